using Microsoft.Extensions.Logging;
using NodeFatigue.Cli.Checkpoints;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Running;

/// <summary>One run or merge, while it holds its folder's lock.</summary>
internal sealed class RunSession(
    Job job, RunFolder folder, RunOptions options, ILogger log, CancellationToken stopping) : IDisposable
{
    private readonly CancellationTokenSource cancel = CancellationTokenSource.CreateLinkedTokenSource(stopping);
    private readonly List<string> warnings = [];

    public Job Job => job;

    public RunFolder Folder => folder;

    public RunOptions Options => options;

    public ILogger Log => log;

    public RunProgress Progress { get; } = new();

    public CancellationToken Cancellation => cancel.Token;

    /// <summary>Set once the solve starts, for the heartbeat to save.</summary>
    public Checkpoint? Checkpoint { get; set; }

    /// <summary>What bears on the result, and so is the same however the run was split or interrupted.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    public SolveControl Control => new() { Threads = options.Threads, Cancellation = Cancellation };

    /// <summary>Logs each new warning, and keeps it for the result.</summary>
    public void Warn(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            if (warnings.Contains(text))
                continue;
            warnings.Add(text);
            log.Warn(text);
        }
    }

    public void Cancel() => cancel.Cancel();

    public void Dispose() => cancel.Dispose();
}
