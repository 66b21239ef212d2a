using System.ComponentModel;
using System.Diagnostics;

namespace NodeFatigue.Cli.Cluster;

/// <summary>Calls Slurm's own commands.</summary>
internal static class Slurm
{
    /// <summary>Queues the job and returns its id.</summary>
    public static string Submit(BatchJob job) => IdIn(Call("sbatch", job.Arguments, job.Script).Output);

    /// <summary>Queues the job, passes on its id, and returns its exit code when it has ended.</summary>
    public static int SubmitAndWait(BatchJob job, Action<string> queued) =>
        Call("sbatch", [.. job.Arguments, "--wait"], job.Script, line => queued(IdIn(line))).Code;

    public static void Cancel(string jobId) => Call("scancel", [jobId]);

    /// <summary>The ids of the jobs with this name that are waiting or running.</summary>
    public static IEnumerable<string> Queued(string jobName) =>
        Call("squeue", ["--noheader", "--format=%F", $"--name={jobName}", "--states=PENDING,RUNNING,SUSPENDED"])
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Distinct();

    // With --parsable, sbatch prints "id" or "id;cluster".
    private static string IdIn(string output) => output.Trim().Split('\n')[^1].Split(';')[0];

    /// <summary>With <paramref name="onFirstLine"/>, a failure after that line is the job's, and is returned.</summary>
    private static (int Code, string Output) Call(
        string program, IEnumerable<string> arguments, string input = "", Action<string>? onFirstLine = null)
    {
        using var process = Start(program, arguments);
        var errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its arguments before reading; its own message follows.
        }

        string? first = process.StandardOutput.ReadLine();
        if (first is not null)
            onFirstLine?.Invoke(first);
        string output = $"{first}\n{process.StandardOutput.ReadToEnd()}";
        process.WaitForExit();
        return process.ExitCode == 0 || (first is not null && onFirstLine is not null)
            ? (process.ExitCode, output)
            : throw new RunFailure(
                $"{program} failed ({errors.GetAwaiter().GetResult().Trim().ReplaceLineEndings("; ")}). "
                + "Check the partition, account and limits.");
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception fault)
        {
            throw new RunFailure(
                $"Slurm's {program} is not on the PATH. Submit from a machine of the cluster, or drive "
                + "'run --shard' and 'merge' from your own scheduler.",
                fault);
        }
    }
}
