using System.Runtime.ExceptionServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>What is worked out once for all the nodes that a page looks at closely.</summary>
internal sealed class NodeStudy(NodeAnalyst analyst, long[] nodeIds, SolveControl control)
{
    /// <summary>What the traces that are alive at one time may take together.</summary>
    private const long TraceBytes = 128 << 20;
    private const int TraceBytesPerSample = 50;

    private readonly Lazy<IReadOnlyList<IReadOnlyList<NodeResult>>> comparison = new(() =>
        analyst.CompareMethods(nodeIds, new() { Threads = control.Threads, Cancellation = control.Cancellation }));

    private readonly Lazy<NodeAnalyst> byNormalStress = new(() => new(
        new ModelSolver(analyst.Model with
        {
            Settings = analyst.Model.Settings with { Method = Method.NormalStress, PlaneStep = 15, RequiredLife = null },
        }),
        control.Cancellation));

    public NodeAnalyst Analyst => analyst;

    public FatigueModel Model => analyst.Model;

    public IReadOnlyList<NodeResult> ByEveryMethod(long nodeId) => comparison.Value[Array.IndexOf(nodeIds, nodeId)];

    /// <summary>The same analysis if its method has planes, and otherwise the node's by normal stress.</summary>
    public NodeAnalysis WithPlanes(NodeAnalysis node) =>
        node.Planes.Count > 0 ? node : byNormalStress.Value.Analyse(node.Result.Point.NodeId);

    /// <summary>Starts the tasks in order, after the comparison of methods, on as many threads as memory allows.</summary>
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
}
