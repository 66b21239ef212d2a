namespace NodeFatigue.Core.Solving;

/// <summary>How a solve is run and watched. Nothing here changes a result.</summary>
internal sealed record SolveControl
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What <see cref="OnBlock"/> was given by an earlier solve of this model; not solved again.</summary>
    public IReadOnlyList<NodeResult> Restored { get; init; } = [];

    /// <summary>Takes each finished block of points, one call at a time. The span is reused after the call.</summary>
    public Action<ReadOnlySpan<NodeResult>>? OnBlock { get; init; }

    /// <summary>Takes the points done and the points now expected in all, one call at a time.</summary>
    public Action<int, int>? OnProgress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };
}
