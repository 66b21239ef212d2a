using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// Solves points in float32, a batch at a time, and keeps the promise of the tolerance by checking it. Each attempt
/// ends with bounds on the true damage. If they are too far apart, the point is solved again with every mode, and
/// failing that in float64. For one thread.
/// </summary>
internal sealed unsafe class FastSolver<T> : IPointSolver where T : struct, ILanes<T>
{
    private readonly Arena arena = new();
    private readonly List<Request> waiting = [], batch = [];
    private readonly List<StressStatistics> statistics = [new()];
    private readonly Problem problem;
    private readonly PackedLoads loads;
    private readonly Attempt<T>[] attempts;
    private readonly BatchSuperposition<T> superposition;
    private readonly SignedDamage<T> signed;
    private readonly PlaneSearch<T> planes;
    private readonly CancellationToken cancellation;
    private ExactSolver? exact;

    public FastSolver(Problem problem, PackedLoads loads, CancellationToken cancellation)
    {
        (this.problem, this.loads, this.cancellation) = (problem, loads, cancellation);
        var counting = new Counting<T>(problem.Schedule, arena);
        attempts =
        [
            .. Enumerable.Range(0, FastPath.BatchSize(problem.Schedule.Length, 1))
                .Select(_ => new Attempt<T>(problem, arena)),
        ];
        superposition = new(problem.Schedule, problem.Modes, attempts.Length, arena);
        signed = new(counting, problem.Settings.Tolerance, arena);
        planes = new(counting, problem.Settings.Tolerance, arena);
    }

    /// <summary>How many points were solved again with every mode.</summary>
    public int Retried { get; private set; }

    /// <summary>How many were solved in float64.</summary>
    public int SolvedExactly { get; private set; }

    public void Solve(ReadOnlySpan<int> points, Span<NodeResult> results)
    {
        while (statistics.Count < points.Length)
            statistics.Add(new());
        for (int i = 0; i < points.Length; i++)
            waiting.Add(new(i, points[i], problem.MethodsInUse[0], AllModes: false, Gathers: true));
        while (waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var bases = TakeBatch();
            superposition.Run(attempts.AsSpan(0, batch.Count), bases);
            for (int i = 0; i < batch.Count; i++)
            {
                if (Conclude(batch[i], attempts[i]) is { } result)
                    results[batch[i].Slot] = result;
            }
        }
    }

    public IReadOnlyList<PlaneDamage> Sweep(int point)
    {
        waiting.Add(new(0, point, problem.Settings.Method, AllModes: false, Gathers: false));
        for (batch.Clear(); batch.Count == 0;)
        {
            var bases = TakeBatch();
            superposition.Run(attempts.AsSpan(0, batch.Count), bases);
        }

        return planes.Sweep(attempts[0]);
    }

    public void Dispose()
    {
        arena.Dispose();
        exact?.Dispose();
    }

    /// <summary>Makes ready as many waiting points as fit, and returns the load bases that they share.</summary>
    private LoadBasis[] TakeBatch()
    {
        batch.Clear();
        bool allModes = waiting[0].AllModes;
        var bases = allModes ? loads.Complete : loads.Reduced;
        for (int rows = 1; waiting.Count > 0 && waiting[0].AllModes == allModes;)
        {
            var request = waiting[0];
            var attempt = attempts[batch.Count];
            problem.Load(attempt.Stress, request.Point);
            var method = problem.Prepare(problem.RegionOf(request.Point), request.Method, attempt.Stress.Components);
            rows = Math.Max(rows, method.PlaneSet is null ? 1 : attempt.Stress.Components);
            if (batch.Count >= FastPath.BatchSize(problem.Schedule.Length, rows))
                break;
            waiting.RemoveAt(0);
            attempt.Begin(method, statistics[request.Slot], request.Gathers, shortcuts: !allModes);
            if (request.Gathers)
                attempt.Statistics.Reset(problem.UltimateStrengthAt(request.Point), attempt.Stress.Components);

            // Of the tolerance, a plane method keeps a part for its spans and planes; a notch correction magnifies
            // errors.
            double share = allModes ? 0 : (method.PlaneSet is null ? 0.8 : 0.55) / (method.Neuber is null ? 1 : 2.5);
            if (attempt.Fit(bases, share * problem.Settings.Tolerance / method.Law.Slope))
                batch.Add(request);
            else
                Retry(request);
            if (batch.Count == attempts.Length)
                break;
        }

        return bases;
    }

    /// <summary>The point's result, or null if it waits for another attempt.</summary>
    private NodeResult? Conclude(in Request request, Attempt<T> attempt)
    {
        if (attempt.RepairsLeft >= 0 && IsSure(request, attempt))
        {
            var method = problem.Settings.Method == Method.Auto ? MethodChoice.For(attempt.Statistics) : request.Method;
            if (method != request.Method)
            {
                waiting.Add(request with { Method = method, Gathers = false });
                return null;
            }

            var found = attempt.Method.PlaneSet is null ? signed.Solve(attempt) : planes.Solve(attempt);
            if (found is { } bounded && KeepsTolerance(bounded))
                return problem.Describe(request.Point, attempt.Stress, attempt.Statistics, bounded.Finding);
        }

        if (!request.AllModes && (attempt.LeftModesOut(loads.Reduced) || attempt.Method.Neuber is not null))
        {
            Retry(request);
            return null;
        }

        SolvedExactly++;
        return (exact ??= new(problem, cancellation)).Solve(request.Point);
    }

    private void Retry(in Request request)
    {
        Retried++;
        waiting.Add(request with { AllModes = true });
    }

    /// <summary>Whether the errors can change neither the point's status nor the method chosen for it.</summary>
    private bool IsSure(in Request request, Attempt<T> attempt)
    {
        if (!request.Gathers)
            return true;
        double error = attempt.PrincipalError(-1), peak = attempt.Statistics.Peak;

        // Beyond this the squares of the stresses overflow float32.
        return peak < 1e15
            && Math.Abs((attempt.Method.Neuber?.Stress(peak) ?? peak) - problem.UltimateStrengthAt(request.Point))
                > error
            && (problem.Settings.Method != Method.Auto
                || MethodChoice.IsCertain(attempt.Statistics, error / attempt.Statistics.Threshold));
    }

    private bool KeepsTolerance(in BoundedFinding found)
    {
        double damage = found.Finding.Damage;
        double room = problem.Settings.Tolerance - FastPath.Arithmetic(found.Finding.Method);
        return damage <= found.Bounds.Low * (1 + room) && damage >= found.Bounds.High * (1 - room);
    }

    /// <summary>An attempt to be made.</summary>
    /// <param name="Slot">The point's place in the call.</param>
    /// <param name="Point">The point.</param>
    /// <param name="Method">The method to try; <c>auto</c> starts with its choice for a quiet point.</param>
    /// <param name="AllModes">Whether to leave out no coordinate of the loads.</param>
    /// <param name="Gathers">Whether the statistics are still to be gathered.</param>
    private readonly record struct Request(int Slot, int Point, Method Method, bool AllModes, bool Gathers);
}
