namespace NodeFatigue.Cli.Jobs;

/// <summary>Adds up what a job will hold, and refuses it before it allocates more than there is.</summary>
/// <param name="available">In bytes.</param>
internal sealed class MemoryBudget(long available)
{
    /// <summary>About what the runtime and the libraries take, outside the heap that the budget is for.</summary>
    public const long Runtime = 100_000_000;

    // The readers' buffers, and the report's histories and page.
    private const long Buffers = 60_000_000;

    private long divisible;
    private long common = Buffers;

    /// <summary>The machine's memory, or the heap's limit under a container or control group.</summary>
    public static long OfThisMachine => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public long Needed => divisible + common;

    /// <summary>Reserves memory that shards would divide among them.</summary>
    public void ReserveForNodes(long bytes) => Reserve(ref divisible, bytes);

    /// <summary>Reserves memory that every shard needs whole.</summary>
    public void ReserveForLoads(long bytes) => Reserve(ref common, bytes);

    private void Reserve(ref long account, long bytes)
    {
        Interlocked.Add(ref account, bytes);
        if (Needed <= available)
            return;

        // A quarter is left spare, since the loads or the solver may not have reserved theirs yet.
        double room = 0.75 * available - common;
        double shards = Math.Max(2, Math.Ceiling(divisible / room));
        string remedy = room > 0
            ? $"Split it into at least {shards} times as many shards: 'run --shard I/{shards}' for each I and then "
                + $"'merge', or 'submit --shards {shards}'."
            : "Shards would not help, as each holds all the loads: use fewer threads, shorter events or more memory.";
        throw new RunFailure(
            $"the job needs at least {Wording.Bytes(Needed)} of memory, and {Wording.Bytes(available)} is "
            + $"available. {remedy}");
    }
}
