using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Analysis;

/// <summary>The damage on every plane of a point, by a method.</summary>
internal sealed record PlaneSweep(Method Method, IReadOnlyList<PlaneDamage> Planes);

/// <summary>
/// Looks at a few nodes by other methods than the job's, on the fast path and closely enough to draw.
/// </summary>
internal sealed class MethodComparison(ModelSolver solver, CancellationToken cancellation)
{
    private const double Tolerance = 0.003;

    /// <summary>
    /// A hemisphere of planes this many degrees apart is as much as a chart can show, and quick to search.
    /// </summary>
    private const double SolidStep = 30;

    private readonly SolveControl control = new() { Threads = 1, Cancellation = cancellation };

    public static IReadOnlyList<Method> Methods { get; } =
    [
        .. Criterion.All.Select(criterion => criterion.Method).Where(method => method != Method.SignedTrescaAsPrinted),
    ];

    private FatigueModel Model => solver.Model;

    /// <summary>
    /// Each node's worse layer by a method; nothing for a node whose material lacks a constant for it.
    /// </summary>
    public Dictionary<long, NodeResult> Solve(IReadOnlyList<long> nodeIds, Method method)
    {
        var worst = new Dictionary<long, NodeResult>();
        foreach (var region in nodeIds.GroupBy(Model.RegionOf))
        {
            NodeResult[] results;
            try
            {
                var problem = ProblemFor(region.Key, method, Model.Settings.PlaneStep);
                results = solver.Solve(problem, [.. region.SelectMany(Model.Stresses.PointsOf)], control);
            }
            catch (InputException)
            {
                continue;
            }

            foreach (var result in results)
            {
                if (!worst.TryGetValue(result.Point.NodeId, out var other) || Ranking.Compare(result, other) < 0)
                    worst[result.Point.NodeId] = result;
            }
        }

        return worst;
    }

    /// <summary>Each result's planes, by its own method; for a signed one, by normal stress.</summary>
    public Dictionary<long, PlaneSweep> Sweep(IReadOnlyList<NodeResult> results)
    {
        var sweeps = new Dictionary<long, PlaneSweep>();
        foreach (var alike in results.GroupBy(result => (
            Region: Model.RegionOf(result.Point.NodeId),
            Method: double.IsNaN(result.PlaneTheta) ? Method.NormalStress : result.Method,
            Step: IsInsideSolid(result.Point)
                ? Math.Max(SolidStep, Model.Settings.PlaneStep)
                : Model.Settings.PlaneStep)))
        {
            using var planes =
                solver.CreateSolver(ProblemFor(alike.Key.Region, alike.Key.Method, alike.Key.Step), control);
            foreach (var result in alike)
                sweeps[result.Point.NodeId] = new(alike.Key.Method, planes.Sweep(Model.Stresses.IndexOf(result.Point)));
        }

        return sweeps;
    }

    private bool IsInsideSolid(StressPoint point) => Model.Stresses.Components == ModalStresses.Full
        && (Model.Stresses.Normals?[Model.Stresses.IndexOf(point)] ?? default) == default;

    // Lives side by side compare methods only if they share one mean-stress correction.
    private Problem ProblemFor(int region, Method method, double step) => new(Model with
    {
        Settings = Model.Settings with
        {
            Method = method,
            MeanStress = Model.Settings.MeanStressInUse ?? Model.Settings.MeanStress,
            PlaneStep = step,
            Tolerance = Tolerance,
        },
        Regions = [Model.Regions[region]],
        RegionOf = _ => 0,
    });
}
