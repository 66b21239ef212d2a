using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// Bounds the damage of many planes from above by their cycles, without the spans, in one pass over the history. The
/// bounds only have to tell the planes apart, so small cycles are dropped by the thousand and bounded together.
/// </summary>
internal sealed unsafe class PlaneCounter<T>(Counting<T> counting, PlaneEnvelopes<T> envelopes, Arena arena)
    where T : struct, ILanes<T>
{
    public const int MostSignals = 27;

    /// <summary>The signals are formed from this many samples at a time, which stay in the first-level cache.</summary>
    private const int Chunk = 8 * Schedule.Tile;

    /// <summary>
    /// A signal's closed cycles are taken out when it has this many reversals, so that all stay in cache.
    /// </summary>
    private const int Backlog = 3072;

    /// <summary>
    /// The damage that the dropped cycles are meant to add to a bound, as a share of the largest cycle's.
    /// </summary>
    private const double DroppedShare = 0.08;

    private readonly Reversals<T>[] reversals =
    [
        .. Enumerable.Range(0, MostSignals)
            .Select(_ => new Reversals<T>(counting.Schedule.Length, withPositions: false, arena)),
    ];

    private readonly (int Dropped, int Limit, float Gate)[] tallies = new (int, int, float)[MostSignals];
    private Attempt<T> attempt = null!;
    private double[] uppers = [];
    private double gateShare, greatestRange;

    /// <summary>Writes the bound of each plane of these signals at its place.</summary>
    public void Bound(Attempt<T> point, ReadOnlySpan<int> signals, double[] bounds)
    {
        (attempt, uppers) = (point, bounds);
        var set = attempt.Method.PlaneSet!;
        (double Range, int Plane) widest = (-1, 0);
        foreach (int signal in signals)
        {
            foreach (var (plane, _) in set.Signals[signal].Members)
            {
                uppers[plane] = 0;
                if (envelopes.Box.Range(set.Planes[plane].Signal).Width is var range && range > widest.Range)
                    widest = (range, plane);
            }
        }

        var envelope = envelopes.Of(widest.Plane, set.Planes[widest.Plane].Signal, 1);
        foreach (var stretch in counting.Schedule.Stretches)
        {
            // Road loads have about a cycle to every sixteen samples that is small enough to drop.
            gateShare = counting.Bounds.GateShare(envelope, widest.Range / 2, DroppedShare * 16 / stretch.Length);
            greatestRange = 0;
            Pass(set.Signals, signals, stretch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(SharedSignal[] all, ReadOnlySpan<int> signals, in Stretch stretch)
    {
        for (int start = stretch.Start; start < stretch.End; start += Chunk)
        {
            int end = Math.Min(start + Chunk, stretch.End);
            for (int i = 0; i < signals.Length; i++)
            {
                attempt.History.Prefetch(end + Chunk * i / signals.Length, end + Chunk * (i + 1) / signals.Length);
                var weights = all[signals[i]].Signal;
                if (start == stretch.Start)
                {
                    reversals[i].Start(attempt.History.Resolve(weights), start);
                    tallies[i] = (0, Backlog, 0);
                }

                if (attempt.History.Components == ModalStresses.Plane)
                    reversals[i].Feed(attempt.History.ResolveOnSurface(weights), start, end);
                else
                    reversals[i].Feed(attempt.History.Resolve(weights), start, end);
                if (end == stretch.End || reversals[i].Count > tallies[i].Limit)
                    TakeCycles(i, all[signals[i]], stretch, last: end == stretch.End);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeCycles(int i, SharedSignal signal, in Stretch stretch, bool last)
    {
        var (turns, cycles) = (reversals[i], counting.Cycles);
        ref var tally = ref tallies[i];
        if (last)
            turns.Finish(stretch.End);
        tally.Gate = (float)(gateShare * greatestRange / signal.GreatestGain);
        for (int before = int.MaxValue; gateShare > 0 && turns.Count > 256 && turns.Count < before - before / 2;)
        {
            before = turns.Count;
            tally.Dropped += turns.Drop(tally.Gate);
        }

        // The gate follows the greatest range seen so far on any plane, and so only rises.
        greatestRange = Math.Max(greatestRange, signal.GreatestGain * turns.Extremes().Width);
        cycles.Clear();
        if (last)
        {
            counting.Add(turns, stretch);
        }
        else if (turns.Count > Backlog / 3)
        {
            turns.Peel(cycles);
            cycles.EndRun(0, stretch, closed: true);
        }

        tally.Limit = Math.Max(Backlog, 2 * turns.Count);
        for (int member = 0; member < signal.Members.Count && (last || cycles.Count > 0); member++)
        {
            var (plane, gain) = signal.Members[member];
            var envelope = attempt.WithErrors(
                envelopes.Of(plane, signal.Signal, gain), attempt.Method.PlaneSet!.Planes[plane], stretch.Event);
            if (last)
                uppers[plane] += envelope.Hidden(stretch) + envelope.Dropped(stretch, tally.Dropped, tally.Gate);
            foreach (var run in cycles.Runs)
                uppers[plane] += counting.Bounds.Sum(cycles.Pairs, cycles.Pairs, run, envelope, Fast.Bound.Upper);
        }
    }
}
