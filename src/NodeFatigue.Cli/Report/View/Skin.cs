using System.Runtime.CompilerServices;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.Cli.Report.View;

/// <summary>
/// What can be seen of a mesh: triangles, and points for the nodes on no element. Nodes are positions in it.
/// </summary>
internal sealed class Skin
{
    // Three nodes of the face, then which sides are the element's edges: 1 for the first to the second, 2, and 4.
    private static readonly int[] Tri3 = [0, 1, 2, 7];
    private static readonly int[] Quad4 = [0, 1, 2, 3, 0, 2, 3, 6];
    private static readonly int[] Tri6 = [0, 3, 5, 5, 1, 4, 3, 5, 2, 5, 4, 5, 3, 4, 5, 0];
    private static readonly int[] Quad8 = [0, 4, 7, 5, 1, 5, 4, 5, 2, 6, 5, 5, 3, 7, 6, 5, 4, 5, 6, 0, 4, 6, 7, 0];

    /// <summary>Three nodes each.</summary>
    public List<int> Triangles { get; } = [];

    /// <summary>For each triangle, which of its sides are edges of an element.</summary>
    public List<byte> Edges { get; } = [];

    public List<int> Points { get; } = [];

    public static Skin Of(PlacedResults results)
    {
        var skin = new Skin();
        var faces = FreeFaces.Of(results.Mesh);
        int[] buffer = new int[Topology.MaxFaceNodes];
        for (int face = 0; face < faces.Count; face++)
            skin.AddFace(faces.NodesOf(face, buffer), results.RowOf);
        skin.AddLooseNodes(results);
        return skin;
    }

    /// <summary>
    /// The skin with each node replaced by another, less the triangles and points that this makes needless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Skin Merged(int[] into)
    {
        var merged = new Skin();
        bool[] drawn = new bool[into.Length];
        for (int i = 0; i < Edges.Count; i++)
        {
            int a = Triangles[3 * i], b = Triangles[3 * i + 1], c = Triangles[3 * i + 2];
            if (into[a] == into[b] || into[b] == into[c] || into[c] == into[a])
                continue;
            merged.Add(into[a], into[b], into[c], into[a] == a && into[b] == b && into[c] == c ? Edges[i] : 0);
            drawn[into[a]] = drawn[into[b]] = drawn[into[c]] = true;
        }

        // A part so slender that all its triangles collapsed is still drawn, as points.
        foreach (var nodes in (ReadOnlySpan<List<int>>)[Triangles, Points])
        {
            foreach (int node in nodes)
            {
                if (!drawn[into[node]])
                    merged.Points.Add(into[node]);
                drawn[into[node]] = true;
            }
        }

        return merged;
    }

    /// <summary>Marks the nodes that are drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] Drawn(int nodeCount)
    {
        bool[] drawn = new bool[nodeCount];
        foreach (int node in Triangles)
            drawn[node] = true;
        foreach (int node in Points)
            drawn[node] = true;
        return drawn;
    }

    /// <summary>Mid-side nodes are left out unless one of them has a result.</summary>
    private void AddFace(ReadOnlySpan<int> nodes, int[] rowOf)
    {
        bool withSides = false;
        for (int i = nodes.Length / 2; nodes.Length > 4 && i < nodes.Length; i++)
            withSides |= rowOf[nodes[i]] >= 0;
        int[] pattern = nodes.Length % 3 == 0 ? (withSides ? Tri6 : Tri3) : (withSides ? Quad8 : Quad4);
        for (int i = 0; i < pattern.Length; i += 4)
            Add(nodes[pattern[i]], nodes[pattern[i + 1]], nodes[pattern[i + 2]], pattern[i + 3]);
    }

    private void Add(int a, int b, int c, int edges)
    {
        Triangles.Add(a);
        Triangles.Add(b);
        Triangles.Add(c);
        Edges.Add((byte)edges);
    }

    /// <summary>
    /// Beside elements, a node on none and with no result is a mere reference point, and often far off.
    /// </summary>
    private void AddLooseNodes(PlacedResults results)
    {
        bool[] onElement = new bool[results.RowOf.Length];
        foreach (int node in results.Mesh.Connectivity)
            onElement[node] = true;
        for (int node = 0; node < onElement.Length; node++)
        {
            if (!onElement[node] && (results.RowOf[node] >= 0 || Edges.Count == 0))
                Points.Add(node);
        }
    }
}
