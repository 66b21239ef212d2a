using System.Diagnostics;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Superposition;

/// <summary>Every event's loads, ready for the kernel. Shared by all threads.</summary>
internal sealed class PackedLoads : IDisposable
{
    /// <summary>
    /// A packed copy up to this size is always made. Of larger loads, it takes at most half their size.
    /// </summary>
    private const long FreeBytes = 200_000_000;

    private readonly Arena arena = new();

    /// <param name="schedule">The events.</param>
    /// <param name="panelWidth">The samples that the kernel takes at once.</param>
    /// <param name="parallel">The threads to use.</param>
    public PackedLoads(Schedule schedule, int panelWidth, ParallelOptions parallel)
    {
        var clock = Stopwatch.StartNew();
        long whole = schedule.Events.Sum(
            e => (long)e.Channels.Count(channel => channel is not null) * e.Samples * sizeof(float));
        double share = (double)BytesFor(whole) / whole;
        IsLarge = share < 1;

        // The collector does not see this memory being taken, so it would hold on to its garbage beside it.
        if (IsLarge)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        Reduced = new LoadBasis[schedule.Events.Length];
        Complete = new LoadBasis[schedule.Events.Length];
        for (int i = 0; i < Reduced.Length; i++)
        {
            var channels = new VaryingChannels(schedule.Events[i], parallel);
            double scale = schedule.Events[i].Scale;
            Reduced[i] = LoadBasis.Packed(channels, scale, (int)(share * channels.Count), panelWidth, arena, parallel);
            Complete[i] = Reduced[i].Stored == channels.Count
                ? Reduced[i]
                : LoadBasis.Direct(channels, scale, panelWidth, arena);
        }

        Seconds = clock.Elapsed.TotalSeconds;
    }

    /// <summary>For each event, its principal components; of very large loads, only the leading ones.</summary>
    public LoadBasis[] Reduced { get; }

    /// <summary>For each event, a basis that has every coordinate.</summary>
    public LoadBasis[] Complete { get; }

    /// <summary>How long the packing took.</summary>
    public double Seconds { get; }

    public bool IsLarge { get; }

    /// <summary>The most that packing loads of this float32 size takes.</summary>
    public static long BytesFor(long loadBytes) => Math.Min(loadBytes, Math.Max(FreeBytes, loadBytes / 2));

    public void Dispose() => arena.Dispose();
}
