using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Screening;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// Finds a point's critical plane by branch and bound. Each plane has an upper bound on its damage, which three ever
/// dearer steps tighten: norms of the stress's main components, the plane's own cycles, and those cycles' spans. The
/// plane with the highest bound takes its next step, until none can beat the best plane found.
/// </summary>
internal sealed unsafe class PlaneSearch<T> where T : struct, ILanes<T>
{
    /// <summary>With fewer signals than this, the first step costs more than it saves.</summary>
    private const int ManySignals = 40;

    /// <summary>The share of the tolerance by which a plane that is passed over may beat the one reported.</summary>
    private const double SkipShare = 0.25;

    private readonly Counting<T> counting;
    private readonly PlaneRefiner<T> refiner;
    private readonly DamageCeiling<T> ceiling;
    private readonly PlaneCounter<T> counter;
    private readonly PlaneEnvelopes<T> envelopes = new();
    private readonly PriorityQueue<int, (double, int)> counted = new();
    private readonly float* scratch;
    private readonly double tolerance;

    private Attempt<T> attempt = null!;
    private PlaneSet set = null!;
    private double[] uppers = [];
    private (double Key, int Signal)[] uncounted = [];

    public PlaneSearch(Counting<T> counting, double tolerance, Arena arena)
    {
        (this.counting, this.tolerance) = (counting, tolerance);
        refiner = new(counting, tolerance, arena);
        ceiling = new(arena);
        counter = new(counting, envelopes, arena);
        scratch = arena.Take<float>(counting.Schedule.Length);
    }

    private StressBox<T> Box => envelopes.Box;

    /// <summary>Null if the errors leave it open which plane has the greatest range.</summary>
    public BoundedFinding? Solve(Attempt<T> point)
    {
        double amplitude = Begin(point);
        counted.Clear();
        if (!attempt.Method.ByRange)
            return Search(OrderSignals(), amplitude);
        return QueueGreatestRange() ? Search(0, amplitude) : null;
    }

    /// <summary>Estimates every plane's damage, to within the tolerance of the greatest.</summary>
    public List<PlaneDamage> Sweep(Attempt<T> point)
    {
        Begin(point);
        double greatest = 0;
        for (int i = 0; i < set.Planes.Length; i++)
        {
            uppers[i] = refiner.Refine(
                attempt, set.Planes[i], envelopes.Of(i, set.Planes[i].Signal, 1), tolerance * greatest).Middle;
            greatest = double.IsFinite(uppers[i]) ? Math.Max(greatest, uppers[i]) : greatest;
        }

        return set.Tabulate(uppers);
    }

    private double Begin(Attempt<T> point)
    {
        (attempt, set) = (point, point.Method.PlaneSet!);
        if (uppers.Length < set.Planes.Length)
            (uppers, uncounted) = (new double[set.Planes.Length], new (double, int)[set.Planes.Length]);
        return envelopes.Prepare(attempt, set.Signals.Length >= ManySignals);
    }

    private BoundedFinding Search(int signals, double amplitude)
    {
        Interval bounds = default;
        (double Damage, int Plane) best = (-1, 0);
        for (int next = 0; ;)
        {
            double beaten = best.Damage * (1 + SkipShare * tolerance);
            double ofUncounted = next < signals ? -uncounted[next].Key : -1;
            double ofCounted = counted.TryPeek(out int index, out _) ? uppers[index] : -1;
            if (Math.Max(ofUncounted, ofCounted) <= Math.Max(beaten, -1))
            {
                bounds = bounds with { High = Math.Max(bounds.High, Math.Max(ofUncounted, ofCounted)) };
                return new(new(attempt.Method, best.Damage, set.Planes[best.Plane], amplitude), bounds);
            }

            if (ofUncounted > ofCounted)
            {
                next += Count(uncounted.AsSpan(next..signals));
                continue;
            }

            var plane = set.Planes[counted.Dequeue()];
            var envelope = envelopes.Of(index, plane.Signal, 1);
            var damage = refiner.Refine(attempt, plane, envelope, beaten);
            double hidden = 0;
            foreach (var stretch in counting.Schedule.Stretches)
                hidden += attempt.WithErrors(envelope, plane, stretch.Event).Hidden(stretch);
            bounds = new(Math.Max(bounds.Low, damage.Low), Math.Max(bounds.High, damage.High + hidden));
            if (damage.High > beaten && damage.Middle > best.Damage)
                best = (damage.Middle, index);
        }
    }

    private void Queue(int plane, double upper) => counted.Enqueue(plane, (-(uppers[plane] = upper), plane));

    /// <summary>
    /// Bounds the planes of the first few signals by their cycles, and returns how many signals those were.
    /// </summary>
    private int Count(ReadOnlySpan<(double Key, int Signal)> waiting)
    {
        // Where the norms have ordered the signals, a few at a time are counted, as most will never need to be.
        int atOnce = set.Signals.Length < ManySignals ? PlaneCounter<T>.MostSignals : 6;
        Span<int> signals = stackalloc int[Math.Min(waiting.Length, atOnce)];
        for (int i = 0; i < signals.Length; i++)
            signals[i] = waiting[i].Signal;
        counter.Bound(attempt, signals, uppers);
        foreach (int signal in signals)
        {
            foreach (var (plane, _) in set.Signals[signal].Members)
                Queue(plane, double.IsNaN(uppers[plane]) ? double.PositiveInfinity : uppers[plane]);
        }

        return signals.Length;
    }

    /// <summary>
    /// Lists the signals with their bounds negated, the highest bound first, and returns how many there are.
    /// </summary>
    private int OrderSignals()
    {
        for (int i = 0; i < set.Signals.Length; i++)
            uncounted[i] = (double.NegativeInfinity, i);
        if (set.Signals.Length >= ManySignals)
            BoundByNorms();
        return set.Signals.Length;
    }

    private void BoundByNorms()
    {
        double slope = attempt.Method.Law.Slope, cycles = 0;
        Span<CycleNorms> ofAxes = stackalloc CycleNorms[Box.Size];
        foreach (var stretch in counting.Schedule.Stretches)
        {
            cycles += stretch.Weight * stretch.Length / 2;
            for (int i = 0; i < Box.Size; i++)
            {
                counting.Reversals.Find(attempt.History.Resolve(Box.Axes[i]), stretch.Start, stretch.End);
                counting.Count(counting.Reversals, stretch);
                ofAxes[i] = ofAxes[i].Beside(CycleNorms.Of<T>(counting.Cycles, slope, scratch), slope);
            }
        }

        var ofError = CycleNorms.Of(1, cycles, slope);
        for (int signal = 0; signal < set.Signals.Length; signal++)
        {
            double highest = 0;
            foreach (var (index, _) in set.Signals[signal].Members)
            {
                var plane = set.Planes[index];
                var errors = attempt.WithErrors(default, plane, -1);
                var norms = errors.SignalError * ofError;
                for (int i = 0; i < Box.Size; i++)
                    norms += Math.Abs(plane.Signal.Dot(Box.Axes[i])) * ofAxes[i];
                double normal = Box.Range(plane.Normal).High + errors.NormalError;
                double strain = Box.Range(plane.Strain).Width + 2 * errors.StrainError;
                highest = Math.Max(
                    highest,
                    ceiling.Of(attempt.Method.LawOn(plane), envelopes.NotchOn(index), norms, cycles, normal, strain));
            }

            uncounted[signal].Key = -highest;
        }

        uncounted.AsSpan(0, set.Signals.Length).Sort();
    }

    /// <summary>
    /// Queues the planes of greatest range. Returns false if another is within the errors of a tie with them.
    /// </summary>
    private bool QueueGreatestRange()
    {
        var error = attempt.Error(-1);
        (double Range, int Plane) widest = default;
        foreach (var shared in set.Signals)
        {
            var (weights, members) = shared;

            // A signal that the box shows to be far narrower than the widest so far needs no pass of its own.
            double range = Box.Range(weights).Width;
            if (shared.GreatestGain * range > 0.99 * widest.Range)
            {
                range = 0;
                foreach (var stretch in counting.Schedule.Stretches)
                    range = Math.Max(range, attempt.History.Extremes(weights, stretch.Start, stretch.End).Width);
            }

            foreach (var (plane, gain) in members)
            {
                if ((uppers[plane] = Math.Abs(gain) * range) > widest.Range)
                    widest = (uppers[plane], plane);
            }
        }

        var signal = set.Planes[widest.Plane].Signal;
        for (int plane = 0; plane < set.Planes.Length; plane++)
        {
            var other = set.Planes[plane].Signal;
            double doubt = 2 * (signal.Abs() + other.Abs()).Dot(error) + PreparedMethod.RangeTie * widest.Range;
            if (Math.Min((signal - other).Dot(signal - other), (signal + other).Dot(signal + other)) < 1e-20)
                Queue(plane, double.PositiveInfinity);
            else if (uppers[plane] > widest.Range - doubt)
                return false;
        }

        return true;
    }
}
