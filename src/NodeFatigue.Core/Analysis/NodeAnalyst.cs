using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Analysis;

/// <summary>Looks closely at single nodes. Safe to call from several threads.</summary>
internal sealed class NodeAnalyst(ModelSolver solver)
{
    public FatigueModel Model => solver.Model;

    /// <summary>The node's worse layer in float64. The answer is remembered.</summary>
    public NodeAnalysis Analyse(long nodeId) => throw new NotImplementedException();

    /// <summary>The histories and cycles of that layer. They take about 50 bytes a sample, and are not remembered.</summary>
    public NodeTrace Trace(long nodeId) => throw new NotImplementedException();

    /// <summary>For each node, its result by every method that its material allows, on the fast path.</summary>
    public IReadOnlyList<IReadOnlyList<NodeResult>> CompareMethods(IReadOnlyList<long> nodeIds, SolveControl control) =>
        throw new NotImplementedException();
}
