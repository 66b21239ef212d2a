using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Screening;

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
    /// <param name="analystFor">
    /// Gives an analyst whose model holds at least these nodes; called a few times at most.
    /// </param>
    /// <param name="control">Gives the threads and the cancellation.</param>
    public static RankedNodes Finish(
        NodeResult[] points,
        AnalysisSettings settings,
        Func<IReadOnlyCollection<long>, NodeAnalyst> analystFor,
        SolveControl control)
    {
        var nodes = WorseLayers(points);
        var cutoff = new Cutoff(settings);
        foreach (ref readonly var node in nodes.AsSpan())
            cutoff.Add(node);

        // A node is screened by its bound alone, even if it was solved on the way, so that no order of work shows.
        double screened = cutoff.OfScreening, contender = cutoff.OfTopList;
        foreach (ref var node in nodes.AsSpan())
        {
            node = node.DamageBound < screened
                ? new(new(node.Point.NodeId))
                {
                    Status = NodeStatus.Screened,
                    Method = settings.Method,
                    DamageBound = node.DamageBound,
                }
                : node with { DamageBound = double.NaN };
        }

        Sort(nodes);
        int top = Math.Min(settings.Top, nodes.Length), contenders = top;
        while (contenders < nodes.Length && Contends(nodes[contenders], nodes[top - 1], contender))
            contenders++;

        var analysts = new Dictionary<long, NodeAnalyst>();
        for (int[] due = [.. Enumerable.Range(0, contenders)]; due.Length > 0;)
        {
            var analyst = analystFor([.. due.Select(i => nodes[i].Point.NodeId)]);
            Workers.For(
                due.Length, control.Parallel, i => nodes[due[i]] = analyst.Recompute(nodes[due[i]].Point.NodeId));
            foreach (int i in due)
                analysts[nodes[i].Point.NodeId] = analyst;
            Sort(nodes);
            due = [.. Enumerable.Range(0, top).Where(i => !analysts.ContainsKey(nodes[i].Point.NodeId))];
        }

        var analyses = new NodeAnalysis[top];
        Workers.For(
            top, control.Parallel, i => analyses[i] = analysts[nodes[i].Point.NodeId].Analyse(nodes[i].Point.NodeId));
        return new(
            nodes, analyses, [.. ResultWarnings.OfNodes(nodes, analyses, id => analysts[id].MaterialOf(id), settings)]);
    }

    /// <summary>
    /// Orders results worst first: infinite damage by peak stress, then by damage, then the screened by their bound.
    /// </summary>
    public static int Compare(in NodeResult one, in NodeResult other) =>
        KeyOf(one).CompareTo(KeyOf(other)) is var order and not 0 ? order : one.Point.CompareTo(other.Point);

    private static bool Contends(in NodeResult node, in NodeResult last, double cutoff) =>
        double.IsInfinity(last.Damage)
            ? double.IsInfinity(node.Damage) && node.PeakStress >= 0.99 * last.PeakStress
            : node.Damage > 0 && node.Damage >= cutoff;

    private static NodeResult[] WorseLayers(NodeResult[] points)
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        Array.Sort(Array.ConvertAll(points, point => point.Point.NodeId), order);
        var nodes = new NodeResult[points.Length];
        int count = 0;
        foreach (int i in order)
        {
            if (count == 0 || nodes[count - 1].Point.NodeId != points[i].Point.NodeId)
                nodes[count++] = points[i];
            else if (Compare(points[i], nodes[count - 1]) < 0)
                nodes[count - 1] = points[i];
        }

        Array.Resize(ref nodes, count);
        return nodes;
    }

    private static void Sort(NodeResult[] nodes)
    {
        var keys = Array.ConvertAll(nodes, node => KeyOf(node));
        int[] order = [.. Enumerable.Range(0, nodes.Length)];
        Array.Sort(keys, order);

        // Each cycle of the permutation is followed in place, as the results of a large model are large too.
        for (int start = 0; start < order.Length; start++)
        {
            var first = nodes[start];
            int at = start;
            for (int from; (from = order[at]) != start; at = from)
                (nodes[at], order[at]) = (nodes[from], at);
            (nodes[at], order[at]) = (first, at);
        }
    }

    private static Key KeyOf(in NodeResult node) =>
        node.Status == NodeStatus.Screened ? new(2, node.DamageBound, node.Point.NodeId)
        : double.IsInfinity(node.Damage) ? new(0, node.PeakStress, node.Point.NodeId)
        : new(1, node.Damage, node.Point.NodeId);

    private readonly record struct Key(int Group, double Badness, long NodeId) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Group != other.Group ? Group - other.Group
            : Badness != other.Badness ? other.Badness.CompareTo(Badness)
            : NodeId.CompareTo(other.NodeId);
    }
}
