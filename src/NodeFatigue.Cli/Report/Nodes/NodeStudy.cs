using System.Collections.Concurrent;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>What is worked out once for all the nodes that a page looks at closely.</summary>
internal sealed class NodeStudy
{
    /// <summary>What the traces, or the solvers, that are alive at one time may take together.</summary>
    private const long MostBytes = 128 << 20;
    private const int BytesPerSample = 50;

    private readonly ConcurrentBag<NodeTrace> spent = [];
    private readonly NodeAnalyst analyst;
    private readonly IReadOnlyList<NodeAnalysis> top;
    private readonly SolveControl control;
    private readonly Lazy<Dictionary<long, NodeResult>>[] byMethod;
    private readonly Lazy<Dictionary<long, PlaneSweep>> sweeps;

    /// <param name="analyst">Its model holds the nodes.</param>
    /// <param name="nodes">Their results.</param>
    /// <param name="top">
    /// The nodes that were analysed in float64. The rest keep the run's result, and get no load factor.
    /// </param>
    /// <param name="control">Gives the threads and the cancellation.</param>
    public NodeStudy(NodeAnalyst analyst, NodeResult[] nodes, IReadOnlyList<NodeAnalysis> top, SolveControl control)
    {
        (this.analyst, this.top, this.control) = (analyst, top, control);
        var comparison = new MethodComparison(analyst.Solver, control.Cancellation);
        long[] ids = Array.ConvertAll(nodes, node => node.Point.NodeId);
        byMethod =
        [
            .. MethodComparison.Methods.Select(
                method => new Lazy<Dictionary<long, NodeResult>>(() => comparison.Solve(ids, method))),
        ];
        sweeps = new(() => comparison.Sweep(Array.FindAll(nodes, node => InTop(node) is not { Planes.Count: > 0 })));
    }

    public FatigueModel Model => analyst.Model;

    /// <summary>Describes a node from its trace, whose memory then serves the next node.</summary>
    public TResult Describe<TResult>(NodeResult node, Func<NodeAnalysis, NodeTrace, TResult> describe)
    {
        var (analysis, trace) = analyst.Trace(node, InTop(node), spent.TryTake(out var free) ? free : null);
        var result = describe(analysis, trace);
        spent.Add(trace);
        return result;
    }

    public IReadOnlyList<NodeResult> ByEveryMethod(long nodeId) =>
        [.. byMethod.Where(results => results.Value.ContainsKey(nodeId)).Select(results => results.Value[nodeId])];

    /// <summary>The node's planes by its own method if that has any, and otherwise by normal stress.</summary>
    public PlaneSweep PlanesOf(NodeAnalysis node) =>
        node.Planes.Count > 0 ? new(node.Result.Method, node.Planes) : sweeps.Value[node.Result.Point.NodeId];

    /// <summary>
    /// Runs the tasks in order, after the comparison of methods, on as many threads as memory allows.
    /// </summary>
    public void InParallel(Action[] tasks)
    {
        long bytes = BytesPerSample * Model.Events.Sum(load => (long)load.Samples);
        var parallel = (control with { Threads = (int)Math.Clamp(MostBytes / bytes, 1, control.Threads) }).Parallel;
        void Run(Action[] all) => Workers.For(all.Length, parallel, i => all[i]());
        Action[] comparisons =
            [() => _ = sweeps.Value, .. byMethod.Reverse().Select(results => (Action)(() => _ = results.Value))];
        if (bytes < MostBytes / 2)
        {
            Run([.. comparisons, .. tasks]);
            return;
        }

        // With very long histories, the fast path's memory and the float64 path's take turns.
        analyst.ReleaseHistories();
        Run(comparisons);
        analyst.Solver.ReleaseLargeLoads();
        Run(tasks);
    }

    private NodeAnalysis? InTop(NodeResult node) => top.FirstOrDefault(known => known.Result.Point == node.Point);
}
