using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace NodeFatigue.Cli.Running;

/// <summary>
/// Does the run's work under its folder's lock, and sees that however it ends, the reason is recorded.
/// </summary>
internal sealed class SolverWorker(
    IOptions<RunOptions> options,
    ILogger<SolverWorker> logger,
    RunLog output,
    SignalLifetime signals,
    IHostApplicationLifetime application) : BackgroundService
{
    // Readers cannot be cancelled, so after this long the work is abandoned. It leaves nothing that looks finished.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);
    private readonly TaskCompletionSource<int> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The exit code.</summary>
    public Task<int> Ended => ended.Task;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        int code = ExitCode.Failed;
        try
        {
            var job = await options.Value.Job;
            var folder = new RunFolder(job.OutputFolder, options.Value.Shard);
            using var held = folder.Lock();
            output.AppendTo(folder.Log);
            using var session = new RunSession(job, folder, options.Value, logger, application.ApplicationStopping);
            code = await SuperviseAsync(session);
        }
        catch (Exception fault)
        {
            var ending = Failure(fault);
            code = ending.ExitCode!.Value;
            if (options.Value is { Job.IsFaulted: true, Folder: { } root })
                ReplaceStatus(new RunFolder(root, options.Value.Shard), ending);
        }
        finally
        {
            ended.SetResult(code);
        }
    }

    /// <summary>Keeps an earlier run's "done" from standing for a run whose job file was refused.</summary>
    private static void ReplaceStatus(RunFolder folder, RunStatus ending)
    {
        if (!File.Exists(folder.Status))
            return;
        try
        {
            using (folder.Lock())
                ending.Write(folder);
        }
        catch (RunFailure)
        {
            // The folder is another run's, or cannot be written. The exit code and standard error still tell.
        }
    }

    private async Task<int> SuperviseAsync(RunSession session)
    {
        RunStatus ending;
        using (var heartbeat = new Heartbeat(session, output))
        {
            signals.Warned += heartbeat.SaveSoon;
            ending = await WorkAsync(session, heartbeat);
        }

        (session.Progress.Status(ending.State) with { ExitCode = ending.ExitCode, Message = ending.Message })
            .Write(session.Folder);
        return ending.ExitCode!.Value;
    }

    private async Task<RunStatus> WorkAsync(RunSession session, Heartbeat heartbeat)
    {
        var work = Task.Factory.StartNew(
            () => options.Value.Work(session), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            await Task.WhenAny(work, Task.Delay(Timeout.Infinite, session.Cancellation));
            return new RunStatus("done") { ExitCode = await work.WaitAsync(Grace) };
        }
        catch (Exception fault)
        {
            heartbeat.Save();
            if (!application.ApplicationStopping.IsCancellationRequested)
                return Failure(heartbeat.Fault ?? fault);
            const string Message = "Interrupted. The same command resumes the run.";
            logger.Warn(Message);
            return new RunStatus("interrupted") { ExitCode = signals.StopCode, Message = Message };
        }
    }

    private RunStatus Failure(Exception fault)
    {
        var (code, message) = Faults.Explain(fault);
        logger.Fail(message, code == ExitCode.Failed && fault is not (RunFailure or IOException) ? fault : null);
        return new RunStatus("failed") { ExitCode = code, Message = message };
    }
}
