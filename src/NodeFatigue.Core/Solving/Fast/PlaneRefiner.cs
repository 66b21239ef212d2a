using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// Narrows the bounds on one plane's damage. It reads the spans of the most damaging cycles first, and stops when the
/// bounds on the others are close enough, or when the plane cannot be the critical one.
/// </summary>
internal sealed unsafe class PlaneRefiner<T>(Counting<T> counting, double tolerance, Arena arena)
    where T : struct, ILanes<T>
{
    /// <summary>
    /// The shares of the tolerance for the cycles whose spans are not read: their own, or else with all others.
    /// </summary>
    private const double LeastUnread = 0.2, MostInAll = 0.8;

    private readonly SpanReader<T> spans = new(counting.Schedule.Length, arena);
    private readonly float* lowers = arena.Take<float>(counting.Cycles.Capacity);
    private readonly float* uppers = arena.Take<float>(counting.Cycles.Capacity);
    private readonly float* chosen = arena.Take<float>(CycleColumns.Capacity);

    /// <summary>The bounds on the damage of the plane's counted cycles.</summary>
    /// <param name="attempt">The point.</param>
    /// <param name="plane">The plane.</param>
    /// <param name="envelope">What is known of its own signal's cycles.</param>
    /// <param name="beaten">Bounds whose top is at or below this need not be narrowed.</param>
    public Interval Refine(Attempt<T> attempt, Plane plane, in Envelope envelope, double beaten)
    {
        var cycles = counting.Cycles;
        spans.Resolve(attempt.History, plane, attempt.Method.Criterion.UsesStrainRange);
        cycles.Clear();
        foreach (var stretch in counting.Schedule.Stretches)
        {
            counting.PlacedReversals.Find(new StoredSignal<T>(spans.Signal), stretch.Start, stretch.End);
            counting.Add(counting.PlacedReversals, stretch);
        }

        foreach (var run in cycles.Runs)
        {
            var own = attempt.WithErrors(envelope, plane, run.Stretch.Event);
            counting.Bounds.Each(cycles.Pairs, run, own, Bound.Lower, lowers);
            counting.Bounds.Each(cycles.Pairs, run, own, Bound.Upper, uppers);
        }

        double unit = ToShares(cycles.Count);
        Interval read = default;
        float firstLevel = attempt.Method.UsesSpans ? 1f / 16 : float.PositiveInfinity;
        for (float level = firstLevel; ; level = level > 1e-12 ? level / 6 : 0)
        {
            Interval unread = default;
            foreach (ref readonly var run in CollectionsMarshal.AsSpan(cycles.Runs))
            {
                unread +=
                    unit * ReadAbove(level, run, attempt.WithErrors(envelope, plane, run.Stretch.Event), ref read);
            }

            var total = read + unread;
            if (!attempt.Method.UsesSpans || level == 0 || total.High <= beaten || double.IsInfinity(total.Low)
                || Math.Min(unread.Width / LeastUnread, total.Width / MostInAll) <= 2 * tolerance * total.Low)
            {
                return total;
            }
        }
    }

    /// <summary>Turns the logarithms into shares of the largest finite bound, which it returns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ToShares(int count)
    {
        T largest = -1000;
        for (nint i = 0; i < count; i += T.Count)
        {
            largest = T.Max(largest, T.IfGreater(T.Load(uppers + i), 1000, largest, T.Load(uppers + i)));
            largest = T.Max(largest, T.IfGreater(T.Load(lowers + i), 1000, largest, T.Load(lowers + i)));
        }

        float unit = T.Greatest(largest);
        for (nint i = 0; i < count; i += T.Count)
        {
            T.Store(T.Exp2(T.Load(lowers + i) - T.All(unit)), lowers + i);
            T.Store(T.Exp2(T.Load(uppers + i) - T.All(unit)), uppers + i);
        }

        return Real.Exp2(unit).Value;
    }

    /// <summary>
    /// Reads the spans of a run's cycles whose share may be above a level. Returns the shares still unread.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Interval ReadAbove(float level, in CycleRun run, in Envelope envelope, ref Interval read)
    {
        Interval unread = default;
        for (int i = run.First, end = run.First + run.Count; i < end;)
        {
            // Float32 sums are kept short, or the smallest shares would vanish in them.
            T low = default, high = default;
            float* into = chosen, full = chosen + CycleColumns.Capacity - T.Count;
            for (int stop = Math.Min(end, i + 512 * T.Count); i < stop && into <= full; i += T.Count)
            {
                T upper = T.Load(uppers + i);
                into += T.Compress(T.Positions(i), T.Greater(upper, T.All(level)), into);
                T lower = T.IfGreater(upper, T.All(level), default, T.Load(lowers + i));
                upper = T.IfGreater(upper, T.All(level), default, upper);
                T.Store(lower, lowers + i);
                T.Store(upper, uppers + i);
                (low, high) = (low + lower, high + upper);
            }

            unread += new Interval(T.Sum(low), T.Sum(high));
            spans.Read(counting.Cycles, run, (int*)chosen, (int)(into - chosen), counting.Bounds.Columns);
            read += run.Weight * counting.Bounds.OfColumns((int)(into - chosen), envelope);
        }

        return unread;
    }
}
