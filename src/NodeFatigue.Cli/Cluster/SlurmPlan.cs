using System.IO.Hashing;
using System.Text;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Cluster;

/// <summary>What is given to sbatch: its arguments, and the script on its standard input.</summary>
internal sealed record BatchJob(IReadOnlyList<string> Arguments, string Script);

/// <summary>The array of shards and the merge that run one job on Slurm.</summary>
/// <param name="Folder">The output folder.</param>
/// <param name="JobArguments">The job file and the options that both <c>run</c> and <c>merge</c> take.</param>
/// <param name="Resources">Arguments of sbatch for both jobs.</param>
/// <param name="Shards">How many the job is split into.</param>
/// <param name="Missing">The indices, ascending, of the shards to run.</param>
internal sealed record SlurmPlan(
    RunFolder Folder, IReadOnlyList<string> JobArguments, IReadOnlyList<string> Resources, int Shards,
    IReadOnlyList<int> Missing)
{
    private const string After = "--dependency=afterany:";
    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    /// <summary>The same for every submission to this folder, so that one still in the queue can be found.</summary>
    public string JobName => $"nodefatigue-{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(Folder.Root)):x8}";

    public BatchJob Array => new(
        [.. Common, $"--array={Ranges(Missing)}", LogTo("slurm-%A_%a.log")],
        Script("run", $"--shard \"$SLURM_ARRAY_TASK_ID/{Shards}\" {Threads}"));

    private IEnumerable<string> Common =>
    [
        "--parsable", $"--job-name={JobName}", "--nodes=1", "--ntasks=1", "--requeue", "--open-mode=append",
        $"--chdir={Folder.Shards}", .. Resources,
    ];

    /// <summary>
    /// It runs even after a failed shard, so that status.json ends up naming that shard and its fault.
    /// </summary>
    public BatchJob Merge(string? arrayId) => new(
        [.. Common, LogTo("slurm-%j-merge.log"), .. arrayId is null ? [] : (string[])[After + arrayId]],
        Script("merge", Threads));

    /// <summary>A shell script that submits both jobs.</summary>
    public string ToShellScript()
    {
        string start = $"#!/bin/sh\nset -e\nmkdir -p {Shell.Quote(Folder.Shards)}\n";
        return Missing.Count == 0
            ? start + Function("merge", Merge(null)) + "merge\n"
            : start + Function("shards", Array) + Function("merge", Merge(null))
                + "array=$(shards)\nmerge \"" + After + "${array%%;*}\"\n";
    }

    private static string Function(string name, BatchJob job)
    {
        string end = "END";
        while (job.Script.Contains(end, StringComparison.Ordinal))
            end += "_";
        return $"\n{name}() {{\n  sbatch {Shell.Line(job.Arguments)} \"$@\" <<'{end}'\n{job.Script}{end}\n}}\n";
    }

    // Slurm expands % in the whole path and drops backslashes. The run's own log does not depend on this one.
    private string LogTo(string pattern) => Folder.Shards.Contains('\\')
        ? "--output=/dev/null"
        : $"--output={Folder.Shards.Replace("%", "%%")}/{pattern}";

    // With exec the solver is the batch process, so Slurm's signals reach it and it saves its checkpoint.
    private string Script(string command, string options) =>
        $"#!/bin/sh\nexec {Shell.Line([.. ThisProgram(), command, .. JobArguments])} {options}\n";

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(SlurmPlan).Assembly.Location]
            : [Environment.ProcessPath!];

    private static string Ranges(IReadOnlyList<int> indices) => string.Join(',', indices
        .Select((index, position) => (index, Run: index - position))
        .GroupBy(item => item.Run, item => item.index)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
