using System.Diagnostics;
using System.Numerics;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Screening;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Profiling;

/// <summary>
/// Measures run time against accuracy over methods and settings, on the worst points and a sample of the rest.
/// </summary>
internal sealed class Profiler(ModelSolver solver, SolveControl control, Action<string> note)
{
    /// <summary>How long each setting is timed for, in seconds.</summary>
    private const double Timing = 0.15;

    private readonly int[] all = [.. Enumerable.Range(0, solver.Model.Stresses.Count)];

    private AnalysisSettings Job => solver.Model.Settings;

    /// <summary>Whether some point searches the hemisphere, where a fine grid has very many planes.</summary>
    private bool HasInterior => solver.Model.Stresses is { Components: ModalStresses.Full } stresses
        && stresses.Normals?.Contains(Vector3.Zero) != false;

    public static bool HasPlanes(Method method) =>
        method == Method.Auto || Criterion.Of(method).Signal != Signal.Signed;

    public Profile Run()
    {
        // The references cost in proportion to the samples, so long histories get fewer points.
        int size = HasInterior ? 4 : Math.Clamp(1_600_000 / solver.Problem.Schedule.Length, 4, 200);
        double fine = Math.Min(HasInterior ? 7.5 : 2, Job.PlaneStep);
        int[] byBound = ByFallingBound();
        int[] likely = byBound[..Math.Min(byBound.Length, 30 * Math.Max(Math.Min(Job.Top, 200), size))];
        var worst = likely.Zip(solver.Solve(solver.Problem, likely, control))
            .OrderByDescending(pair => pair.Second.Damage).ToList();

        // One point from each stratum of the rest, from loud to quiet.
        int[] sample = [.. worst.Take(size).Select(pair => pair.First)
            .Union(Enumerable.Range(0, size).Select(i => byBound[(int)((i + 0.5) / size * byBound.Length)]))];
        var rows = new List<ProfileRow>();
        var skipped = new List<string>();
        double[]? own = null;
        foreach (var method in Enum.GetValues<Method>().Where(m => m != Method.SignedTrescaAsPrinted)
            .Prepend(Job.Method).Distinct())
        {
            var settings = Job with { Method = method, Screen = false };
            try
            {
                var reference = ProblemFor(settings with { PlaneStep = fine, Tolerance = 0 });
                note($"Profiling {Keyword.Of(method)}.");
                double[] damage = DamageOf(solver.Solve(reference, sample, control));
                double finest = method == Job.Method ? fine : Job.PlaneStep;
                rows.AddRange(RowsOf(settings, finest, new(sample, likely, damage, own ??= damage)));
            }
            catch (InputException fault) when (method != Job.Method)
            {
                skipped.Add($"{Keyword.Of(method)} is left out. {fault.Message}");
            }
        }

        return new(rows, [.. worst.Select(pair => pair.Second)], sample.Length, fine, skipped);
    }

    private static double[] DamageOf(NodeResult[] results) => Array.ConvertAll(results, result => result.Damage);

    private Problem ProblemFor(AnalysisSettings settings) => new(solver.Model with { Settings = settings });

    /// <summary>Orders the points by a bound that needs nothing of the job but its loads.</summary>
    private int[] ByFallingBound()
    {
        var material = new Material
        {
            UltimateStrength = double.PositiveInfinity,
            StressLife = StressLifeCurve.Basquin(1000, -0.125),
        };
        var plain = new Problem(solver.Model with
        {
            Settings = new() { Method = Method.NormalStress, MeanStress = MeanStress.None },
            Regions = [.. solver.Model.Regions.Select(region => region with { Material = material })],
        });
        double[] bounds = solver.DamageBounds(Job.Life == LifeModel.Stress ? solver.Problem : plain, control);
        double[] sizes = Job.Life == LifeModel.Stress ? solver.DamageBounds(plain, control) : bounds;

        // A point that might be overloaded has no finite bound of its own.
        return [.. all.OrderByDescending(point => bounds[point]).ThenByDescending(point => sizes[point])];
    }

    private List<ProfileRow> RowsOf(AnalysisSettings settings, double finest, Sample sample)
    {
        double[] steps = !HasPlanes(settings.Method)
            ? [Job.PlaneStep]
            : HasInterior ? [30, 15, Job.PlaneStep] : [30, 10, 5, Job.PlaneStep, finest];
        var rows = new List<ProfileRow>();
        Survivors? survivors = null;
        foreach (double step in steps.Distinct().OrderDescending())
        {
            // A float64 solve is timed once for each step, as the top list takes it too.
            var exact = ProblemFor(settings with { PlaneStep = step, Tolerance = 0 });
            double perExact = solver.SecondsPerPoint(exact, all, Timing / 2, control);
            double[] tolerances = step == Job.PlaneStep ? [0.01, 0.001, Job.Tolerance, 0] : [Job.Tolerance];
            foreach (double tolerance in tolerances.Distinct().OrderDescending())
            {
                var problem = ProblemFor(exact.Settings with { Tolerance = tolerance });
                double fixedSeconds = solver.Prepare(problem, control) + 1.2 * Math.Min(Job.Top, all.Length) * perExact;
                double perPoint = tolerance == 0 ? perExact : solver.SecondsPerPoint(problem, all, Timing, control);
                var row = Measure(problem, sample, fixedSeconds + all.Length * perPoint);
                rows.Add(row);
                if (Job.Life != LifeModel.Stress)
                    continue;
                survivors ??=
                    Screen(ProblemFor(settings with { Tolerance = Math.Max(Job.Tolerance, 0.001) }), sample.Likely);
                double perSurvivor = tolerance == 0
                    ? perExact
                    : solver.SecondsPerPoint(problem, survivors.Points, Timing / 2, control);
                rows.Add(row with
                {
                    Settings = row.Settings with { Screen = true },
                    SolveSeconds = fixedSeconds + survivors.Seconds + survivors.Points.Length * perSurvivor,
                    SolvedShare = survivors.Points.Length / (double)all.Length,
                });
            }
        }

        return rows;
    }

    private ProfileRow Measure(Problem problem, Sample sample, double seconds)
    {
        double[] damage = DamageOf(solver.Solve(problem, sample.Points, control));
        int top = Math.Min(Job.Top, (damage.Length + 2) / 3);
        return new(
            problem.Settings,
            seconds,
            1,
            LifeErrors.Of(damage, sample.Reference, top),
            LifeErrors.Of(sample.Reference, sample.JobReference, top),
            LifeErrors.Of(damage, sample.JobReference, top));
    }

    /// <summary>The points that screening leaves, taking the top list to be among the likely ones.</summary>
    private Survivors Screen(Problem problem, int[] likely)
    {
        var clock = Stopwatch.StartNew();
        double[] bounds = solver.DamageBounds(problem, control);
        double seconds = clock.Elapsed.TotalSeconds;
        var cutoff = new Cutoff(problem.Settings);
        foreach (var result in solver.Solve(problem, likely, control))
            cutoff.Add(result);
        return new([.. all.Where(point => bounds[point] >= cutoff.OfScreening)], seconds);
    }

    private sealed record Sample(int[] Points, int[] Likely, double[] Reference, double[] JobReference);

    private sealed record Survivors(int[] Points, double Seconds);
}
