using System.Collections.Concurrent;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Exact;

namespace NodeFatigue.Core.Analysis;

/// <summary>Looks closely at single nodes. Safe to call from several threads.</summary>
internal sealed class NodeAnalyst(ModelSolver solver, CancellationToken cancellation = default)
{
    private readonly ConcurrentDictionary<long, NodeAnalysis> analyses = new();
    private readonly ConcurrentBag<ExactSolver> idle = [];

    public FatigueModel Model => solver.Model;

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
            trial => life * Model.Stresses.PointsOf(nodeId).Max(point => exact.Solve(point, trial).Damage), life * analysis.Result.Damage));
        return analyses[nodeId] = analysis with { LoadFactor = factor };
    }

    /// <summary>The histories and cycles of that layer. They take about 50 bytes a sample, and are not remembered.</summary>
    public NodeTrace Trace(long nodeId)
    {
        var result = Recompute(nodeId);
        return With(exact =>
        {
            exact.Recall(Model.Stresses.PointsOf(nodeId).First(point => Model.Stresses.Points[point] == result.Point), result);
            return Tracer.Trace(exact, solver.Problem.Schedule);
        });
    }

    /// <summary>For each node, its result by every method that its material allows, on the fast path.</summary>
    public IReadOnlyList<IReadOnlyList<NodeResult>> CompareMethods(IReadOnlyList<long> nodeIds, SolveControl control)
    {
        Method[] methods = [.. Criterion.All.Select(criterion => criterion.Method).Where(method => method != Method.SignedTrescaAsPrinted)];
        var results = new Dictionary<long, NodeResult>[methods.Length];
        Workers.For(methods.Length, control.Parallel, i => results[i] = Solve(nodeIds, methods[i], control));
        return [.. nodeIds.Select(id => results.Where(byNode => byNode.ContainsKey(id)).Select(byNode => byNode[id]).ToList())];
    }

    private Dictionary<long, NodeResult> Solve(IReadOnlyList<long> nodeIds, Method method, SolveControl control)
    {
        // Lives side by side compare methods only if they share one mean-stress correction and are close enough to read.
        var settings = Model.Settings with
        {
            Method = method,
            MeanStress = Model.Settings.MeanStressInUse ?? Model.Settings.MeanStress,
            Tolerance = Math.Max(Model.Settings.Tolerance, 0.001),
        };
        var worst = new Dictionary<long, NodeResult>();
        foreach (var region in nodeIds.GroupBy(Model.RegionOf))
        {
            NodeResult[] results;
            try
            {
                var problem = new Problem(Model with { Settings = settings, Regions = [Model.Regions[region.Key]], RegionOf = _ => 0 });
                results = solver.Solve(problem, [.. region.SelectMany(Model.Stresses.PointsOf)], control with { Threads = 1 });
            }
            catch (InputException)
            {
                // The material lacks a constant that this method needs.
                continue;
            }

            foreach (var result in results.Where(r => !worst.TryGetValue(r.Point.NodeId, out var other) || Ranking.Compare(r, other) < 0))
                worst[result.Point.NodeId] = result;
        }

        return worst;
    }

    private NodeAnalysis Diagnose(long nodeId) => analyses.GetOrAdd(nodeId, id => With(exact =>
    {
        NodeAnalysis? worst = null;
        foreach (int point in Model.Stresses.PointsOf(id))
        {
            var result = exact.Solve(point);
            if (worst is null || Ranking.Compare(result, worst.Result) < 0)
                worst = Diagnosis.Of(result, exact, solver.Problem.Schedule);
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
