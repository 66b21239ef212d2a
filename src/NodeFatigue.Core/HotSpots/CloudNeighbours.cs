namespace NodeFatigue.Core.HotSpots;

/// <summary>
/// Guesses from coordinates alone which nodes a mesh would join: of a node's nearest few, those that no nearer one
/// stands in front of, unless a wide gap lies between.
/// </summary>
internal sealed class CloudNeighbours
{
    /// <summary>Enough to reach along elements ten times as long as they are wide.</summary>
    private const int Candidates = 24;
    private const int QuickCandidates = 5;

    /// <summary>cos 30°: a node hides those behind it within this angle, so that no valley is jumped.</summary>
    private const double Shadow = 0.866;

    /// <summary>A gap of more than this many node spacings parts two nodes.</summary>
    private const double Gap = 12;

    private readonly PlacedResults results;
    private readonly KdTree tree;
    private readonly double usualSpacing;

    public CloudNeighbours(PlacedResults results)
    {
        this.results = results;
        int[] nodes = Array.FindAll(results.NodeOf, node => node >= 0);
        Array.Sort(nodes);
        tree = new KdTree(results.Mesh.Coordinates, nodes);

        var spacings = new List<double>();
        for (int i = 0; i < nodes.Length; i += 1 + nodes.Length / 200)
            spacings.Add(Spacing(tree.Nearest(nodes[i], Candidates)));
        spacings.Sort();
        usualSpacing = spacings[(spacings.Count - 1) / 2];
    }

    public void AddNeighbours(int node, List<int> found)
    {
        foreach (var candidate in InReach(node, Candidates))
        {
            if (!IsHidden(node, candidate, found))
                found.Add(candidate.Node);
        }
    }

    public bool IsPlainlyBesideWorse(int node)
    {
        // Only a direct neighbour counts: a worse node behind a nearer one may lie across a valley.
        var near = InReach(node, QuickCandidates);
        for (int i = 0; i < near.Length; i++)
        {
            bool hidden = results.RowOf[near[i].Node] >= results.RowOf[node];
            for (int j = 0; j < i && !hidden; j++)
                hidden = Hides(node, near[j].Node, near[i]);
            if (!hidden)
                return true;
        }

        return false;
    }

    private ReadOnlySpan<NearNode> InReach(int node, int count)
    {
        var near = tree.Nearest(node, count);
        double reach = Gap * Math.Max(usualSpacing, Spacing(near));
        while (near[^1].Squared > reach * reach)
            near = near[..^1];
        return near;
    }

    private static double Spacing(ReadOnlySpan<NearNode> near)
    {
        foreach (var other in near)
        {
            if (other.Squared > 0)
                return Math.Sqrt(other.Squared);
        }

        return 0;
    }

    private bool IsHidden(int node, NearNode candidate, List<int> nearer)
    {
        foreach (int other in nearer)
        {
            if (Hides(node, other, candidate))
                return true;
        }

        return false;
    }

    /// <summary>Nodes at one position, as on the two sides of a seam, do not hide each other.</summary>
    private bool Hides(int node, int nearer, NearNode candidate)
    {
        double[] xyz = results.Mesh.Coordinates;
        double dot = 0, squared = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            double step = xyz[3 * nearer + axis] - xyz[3 * node + axis];
            dot += step * (xyz[3 * candidate.Node + axis] - xyz[3 * node + axis]);
            squared += step * step;
        }

        return squared < candidate.Squared && dot > Shadow * Math.Sqrt(squared * candidate.Squared);
    }
}
