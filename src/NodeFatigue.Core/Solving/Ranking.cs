using NodeFatigue.Core.Analysis;

namespace NodeFatigue.Core.Solving;

/// <summary>Every node once, worst first.</summary>
/// <param name="Nodes">The rows of the result, each for the node's worse layer.</param>
/// <param name="Top">The first rows again, in float64 and with their diagnostics.</param>
/// <param name="Warnings">What undermines the top list.</param>
internal sealed record RankedNodes(NodeResult[] Nodes, IReadOnlyList<NodeAnalysis> Top, IReadOnlyList<string> Warnings);

/// <summary>Turns the points' results, from any number of shards, into the final order.</summary>
internal static class Ranking
{
    /// <summary>Ranks the nodes, and recomputes in float64 those that could be in the top list.</summary>
    /// <param name="points">Every point of the model, in any order.</param>
    /// <param name="settings">The model's settings.</param>
    /// <param name="analystFor">Gives an analyst whose model holds at least these nodes; called a few times at most.</param>
    /// <param name="control">Gives the threads and the cancellation.</param>
    public static RankedNodes Finish(
        NodeResult[] points, AnalysisSettings settings, Func<IReadOnlyCollection<long>, NodeAnalyst> analystFor, SolveControl control) =>
        throw new NotImplementedException();
}
