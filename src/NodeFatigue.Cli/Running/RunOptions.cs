using NodeFatigue.Cli.Jobs;

namespace NodeFatigue.Cli.Running;

/// <summary>What the command line asks of the solver worker.</summary>
internal sealed record RunOptions
{
    /// <summary>The job, which is read while the host starts.</summary>
    public required Task<Job> Job { get; init; }

    /// <summary>Solves or merges, and returns the exit code.</summary>
    public required Func<RunSession, int> Work { get; init; }

    /// <summary>The output folder, if the command line names it.</summary>
    public string? Folder { get; init; }

    public required int Threads { get; init; }

    public Shard? Shard { get; init; }

    /// <summary>Whether to ignore a checkpoint or finished shard.</summary>
    public bool Fresh { get; init; }

    /// <summary>Standard output.</summary>
    public required TextWriter Output { get; init; }

    public bool Json { get; init; }
}
