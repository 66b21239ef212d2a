using System.Collections.Concurrent;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Exact;

namespace NodeFatigue.Core.Analysis;

/// <summary>Looks closely at single nodes. Safe to call from several threads.</summary>
internal sealed class NodeAnalyst(ModelSolver solver, CancellationToken cancellation = default)
{
    private readonly ConcurrentDictionary<long, NodeAnalysis> analyses = new();
    private readonly ConcurrentBag<ExactSolver> idle = [];

    public ModelSolver Solver => solver;

    public FatigueModel Model => solver.Model;

    private Schedule Schedule => solver.Problem.Schedule;

    public Material MaterialOf(long nodeId) => Model.Regions[Model.RegionOf(nodeId)].Material;

    /// <summary>The result of the node's worse layer in float64.</summary>
    public NodeResult Recompute(long nodeId) => Diagnose(nodeId).Result;

    /// <summary>The node's worse layer in float64. The answer is remembered.</summary>
    public NodeAnalysis Analyse(long nodeId)
    {
        var analysis = Diagnose(nodeId);
        if (Model.Settings.RequiredLife is not { } life || !double.IsNaN(analysis.LoadFactor))
            return analysis;
        double factor = With(exact => LoadFactor.Find(
            trial => life * Model.Stresses.PointsOf(nodeId).Max(point => exact.Solve(point, trial).Damage),
            life * analysis.Result.Damage));
        return analyses[nodeId] = analysis with { LoadFactor = factor };
    }

    /// <summary>
    /// The histories and cycles of that layer. They take about 50 bytes a sample, and are not remembered.
    /// </summary>
    public NodeTrace Trace(long nodeId) =>
        Recall(Recompute(nodeId), (exact, cycles) => Tracer.Trace(exact, cycles, Schedule, null));

    /// <summary>
    /// The same for a result of the run, on its critical plane, with an analysis that has no other plane.
    /// </summary>
    /// <param name="result">Of a node that was solved.</param>
    /// <param name="known">Its analysis, if the caller has one.</param>
    /// <param name="spent">An earlier trace that may be overwritten, if the caller has one.</param>
    public (NodeAnalysis Analysis, NodeTrace Trace) Trace(NodeResult result, NodeAnalysis? known, NodeTrace? spent) =>
        Recall(result, (exact, cycles) =>
            (known ?? Diagnosis.Of(result, exact, cycles, Schedule), Tracer.Trace(exact, cycles, Schedule, spent)));

    /// <summary>Frees the float64 histories that are kept between calls.</summary>
    public void ReleaseHistories()
    {
        while (idle.TryTake(out var exact))
            exact.Dispose();
    }

    private TResult Recall<TResult>(NodeResult result, Func<ExactSolver, List<RecordedCycle>, TResult> describe) =>
        With(exact =>
        {
            exact.Recall(Model.Stresses.IndexOf(result.Point), result);
            return describe(exact, exact.Cycles());
        });

    private NodeAnalysis Diagnose(long nodeId) => analyses.GetOrAdd(nodeId, id => With(exact =>
    {
        NodeAnalysis? worst = null;
        foreach (int point in Model.Stresses.PointsOf(id))
        {
            var result = exact.Solve(point);
            if (worst is null || Ranking.Compare(result, worst.Result) < 0)
                worst = Diagnosis.Of(result, exact, exact.Cycles(), Schedule) with { Planes = exact.PlaneDamages };
        }

        return worst ?? throw new ArgumentException($"Node {id} is not in the model.", nameof(nodeId));
    }));

    private TResult With<TResult>(Func<ExactSolver, TResult> work)
    {
        var exact = idle.TryTake(out var free) ? free : new(solver.Problem, cancellation);
        var result = work(exact);
        idle.Add(exact);
        return result;
    }
}
