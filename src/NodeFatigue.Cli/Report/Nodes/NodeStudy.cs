using System.Runtime.ExceptionServices;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>What is worked out once for all the nodes that a page looks at closely.</summary>
/// <param name="analyst">Its model holds the nodes.</param>
/// <param name="nodeIds">The nodes.</param>
/// <param name="top">The nodes whose load factor is known. It takes several solves, so the rest get none.</param>
/// <param name="control">Gives the threads and the cancellation.</param>
internal sealed class NodeStudy(
    NodeAnalyst analyst, long[] nodeIds, IReadOnlyList<NodeAnalysis> top, SolveControl control)
{
    /// <summary>What the traces that are alive at one time may take together.</summary>
    private const long TraceBytes = 128 << 20;
    private const int TraceBytesPerSample = 50;

    private readonly Lazy<IReadOnlyList<IReadOnlyList<NodeResult>>> comparison = new(() =>
        analyst.CompareMethods(nodeIds, new() { Threads = control.Threads, Cancellation = control.Cancellation }));

    private readonly NodeAnalyst belowTop = analyst.Model.Settings.RequiredLife is null
        ? analyst
        : new(
            new ModelSolver(analyst.Model with { Settings = analyst.Model.Settings with { RequiredLife = null } }),
            control.Cancellation);

    public FatigueModel Model => analyst.Model;

    public NodeAnalysis Analyse(long nodeId) => InTop(nodeId) ?? belowTop.Analyse(nodeId);

    public NodeTrace Trace(long nodeId) => (InTop(nodeId) is null ? belowTop : analyst).Trace(nodeId);

    public IReadOnlyList<NodeResult> ByEveryMethod(long nodeId) => comparison.Value[Array.IndexOf(nodeIds, nodeId)];

    /// <summary>The same analysis if its method has planes, and otherwise the node's by normal stress.</summary>
    public NodeAnalysis WithPlanes(NodeAnalysis node, NodeTrace trace) =>
        node.Planes.Count > 0 ? node : PlaneSweep.Of(Model, node.Result.Point, trace, control.Cancellation);

    /// <summary>
    /// Starts the tasks in order, after the comparison of methods, on as many threads as memory allows.
    /// </summary>
    public void InParallel(Action[] tasks)
    {
        long bytes = TraceBytesPerSample * Model.Events.Sum(load => (long)load.Samples);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = (int)Math.Clamp(TraceBytes / bytes, 1, control.Threads),
            CancellationToken = control.Cancellation,
        };
        try
        {
            Parallel.Invoke(options, [() => _ = comparison.Value, .. tasks]);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    private NodeAnalysis? InTop(long nodeId) => top.FirstOrDefault(node => node.Result.Point.NodeId == nodeId);
}
