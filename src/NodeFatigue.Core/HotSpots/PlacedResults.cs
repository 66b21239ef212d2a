using System.Runtime.CompilerServices;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.HotSpots;

/// <summary>Ranked results matched to a mesh's nodes. Either may have nodes that the other lacks.</summary>
internal sealed class PlacedResults
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlacedResults(NodeResult[] ranked, Mesh mesh)
    {
        (Ranked, Mesh) = (ranked, mesh);
        NodeOf = new int[ranked.Length];
        RowOf = new int[mesh.NodeIds.Length];
        Array.Fill(RowOf, -1);
        for (int row = 0; row < ranked.Length; row++)
        {
            NodeOf[row] = mesh.IndexOf(ranked[row].Point.NodeId);
            if (NodeOf[row] >= 0)
                RowOf[NodeOf[row]] = row;
        }
    }

    /// <summary>Worst first.</summary>
    public NodeResult[] Ranked { get; }

    public Mesh Mesh { get; }

    /// <summary>Each result's position in the mesh; negative if it has none.</summary>
    public int[] NodeOf { get; }

    /// <summary>Each mesh node's position in <see cref="Ranked"/>; negative if it has no result.</summary>
    public int[] RowOf { get; }

    public (double X, double Y, double Z) PositionOf(int node) =>
        (Mesh.Coordinates[3 * node], Mesh.Coordinates[3 * node + 1], Mesh.Coordinates[3 * node + 2]);

    public double Distance(int node, int other)
    {
        var (a, b) = (PositionOf(node), PositionOf(other));
        return Math.Sqrt((a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y) + (a.Z - b.Z) * (a.Z - b.Z));
    }
}
