using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Exact;

/// <summary>Solves one point at a time in float64, with every mode, cycle and plane. For one thread.</summary>
internal sealed unsafe class ExactSolver : IPointSolver
{
    private readonly Arena arena = new();
    private readonly StressStatistics statistics = new();
    private readonly List<RecordedCycle> cycles = [];
    private readonly Problem problem;
    private readonly ExactCount count;
    private readonly CancellationToken cancellation;
    private Notch[] notches = new Notch[1];
    private double[] damages = [], ranges = [];
    private int critical;

    public ExactSolver(Problem problem, CancellationToken cancellation)
    {
        (this.problem, this.cancellation) = (problem, cancellation);
        Stress = new(problem.Modes, arena);
        History = new(problem.Schedule, problem.Modes, problem.Model.Stresses.Components, arena);
        count = new(problem.Schedule, History, arena);
    }

    /// <summary>The modal stresses of the point last solved.</summary>
    public PointStress Stress { get; }

    /// <summary>Its stress history.</summary>
    public ExactHistory History { get; }

    /// <summary>What was found there.</summary>
    public Finding Finding { get; private set; }

    /// <summary>The damage on each of its planes.</summary>
    public IReadOnlyList<PlaneDamage> PlaneDamages => Finding.Method.PlaneSet?.Tabulate(damages) ?? [];

    /// <summary>After <see cref="Cycles"/>, the signal that was counted.</summary>
    public ReadOnlySpan<double> Signal => new(count.Signal, problem.Schedule.Length);

    public void Solve(ReadOnlySpan<int> points, Span<NodeResult> results)
    {
        for (int i = 0; i < points.Length; i++)
            results[i] = Solve(points[i]);
    }

    public NodeResult Solve(int point, double loadFactor = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        problem.Load(Stress, point, loadFactor);
        History.Superpose(Stress);
        statistics.Reset(problem.UltimateStrengthAt(point), Stress.Components);
        var method = problem.Prepare(problem.RegionOf(point), problem.MethodsInUse[0], Stress.Components);
        Scan(method.SignedStress, statistics);
        if (problem.Settings.Method == Method.Auto && MethodChoice.For(statistics) is var chosen
            && chosen != method.Criterion.Method)
        {
            method = problem.Prepare(problem.RegionOf(point), chosen, Stress.Components);
            if (method.PlaneSet is null)
                Scan(method.SignedStress, null);
        }

        Finding = method.PlaneSet is null ? SolveSigned(method) : SolvePlanes(method, method.PlaneSet.Planes);
        return problem.Describe(point, Stress, statistics, Finding);
    }

    public IReadOnlyList<PlaneDamage> Sweep(int point)
    {
        Solve(point);
        return PlaneDamages;
    }

    /// <summary>Makes a point the one last solved, as far as <see cref="Cycles"/> needs, from its result.</summary>
    public void Recall(int point, NodeResult result)
    {
        problem.Load(Stress, point);
        var method = problem.Prepare(problem.RegionOf(point), result.Method, Stress.Components);
        var planes = method.PlaneSet?.Planes ?? [];
        Predicate<Plane> isCritical =
            p => (p.Theta, p.Phi, p.Shear) == (result.PlaneTheta, result.PlanePhi, result.Shear);
        critical = Array.FindIndex(planes, isCritical);
        if (critical != Array.FindLastIndex(planes, isCritical))
        {
            // Inside a solid, the result does not hold the direction of the shear.
            Solve(point);
            return;
        }

        History.Superpose(Stress);
        MakeRoom(planes.Length);
        method.PlaneNotches?.Prepare(History, notches);
        if (method.PlaneSet is null)
        {
            Scan(method.SignedStress, null);
            notches[critical = 0] = method.SignedNotch(result.BiaxialityMean);
        }

        Finding = new(method, result.Damage, planes.ElementAtOrDefault(critical), 0);
    }

    /// <summary>
    /// The cycles of the point last solved, on its critical plane, until the next call. A cycle's count is per pass.
    /// </summary>
    public List<RecordedCycle> Cycles()
    {
        cycles.Clear();
        cycles.EnsureCapacity(problem.Schedule.Length / 6);
        if (Finding.Plane is { } plane)
            Resolve(plane);
        count.Damage(Finding.Method, Finding.Plane, notches[critical], cycles);
        return cycles;
    }

    public void Dispose() => arena.Dispose();

    /// <summary>Forms a signed stress, and gathers the statistics on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(SignedStress kind, StressStatistics? gather)
    {
        var schedule = problem.Schedule;
        for (int i = 0; i < schedule.Events.Length; i++)
        {
            double repeats = schedule.Events[i].Repeats;
            for (int t = schedule.Starts[i], end = t + schedule.Samples[i]; t < end; t++)
            {
                var stress = History[t];
                var principals = Principals.Of(stress, History.Components);
                count.Signal[t] = principals.Signed(kind);
                gather?.Add(stress, principals, repeats);
            }
        }
    }

    private Finding SolveSigned(PreparedMethod method)
    {
        notches[critical = 0] = method.SignedNotch(statistics.BiaxialityMean);
        double damage = count.Damage(method, null, notches[0], null);
        return new(method, damage, null, notches[0].SignalGain * count.GreatestRange / 2);
    }

    private Finding SolvePlanes(PreparedMethod method, Plane[] planes)
    {
        MakeRoom(planes.Length);
        double amplitude = method.PlaneNotches?.Prepare(History, notches) ?? 0, greatestRange = 0;
        for (int i = 0; i < planes.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Resolve(planes[i]);
            damages[i] = count.Damage(method, planes[i], notches[i], null);
            greatestRange = Math.Max(greatestRange, ranges[i] = count.GreatestRange);
        }

        // Planes that symmetry ties differ by rounding alone; the first of them is taken.
        critical = -1;
        for (int i = 0; i < planes.Length; i++)
        {
            bool eligible = !method.ByRange || ranges[i] >= greatestRange * (1 - PreparedMethod.RangeTie);
            if (eligible && (critical < 0 || damages[i] > damages[critical] * (1 + 1e-12)))
                critical = i;
        }

        return new(method, damages[critical], planes[critical], amplitude);
    }

    private void MakeRoom(int planes)
    {
        if (damages.Length < planes)
            (damages, ranges, notches) = (new double[planes], new double[planes], new Notch[planes]);
    }

    private void Resolve(Plane plane)
    {
        var schedule = problem.Schedule;
        for (int i = 0; i < schedule.Events.Length; i++)
            History.Combine(plane.Signal, schedule.Starts[i], schedule.Samples[i], count.Signal + schedule.Starts[i]);
    }
}
