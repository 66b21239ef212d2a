using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.HotSpots;

/// <summary>
/// The nodes with results that lie next to a node. Sharing an element is enough, so mid-side and inner nodes need
/// no result. A node that is on no element goes by distance.
/// </summary>
internal sealed class Neighbours
{
    private readonly PlacedResults results;

    /// <summary>Where each node's elements start in <see cref="elements"/>, and then its length.</summary>
    private readonly int[] starts;
    private readonly int[] elements;
    private CloudNeighbours? cloud;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Neighbours(PlacedResults results)
    {
        this.results = results;
        var mesh = results.Mesh;
        starts = new int[mesh.NodeIds.Length + 1];
        foreach (int node in mesh.Connectivity)
            starts[node]++;
        for (int node = 1; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        elements = new int[mesh.Connectivity.Length];
        for (int element = 0; element < mesh.Shapes.Length; element++)
        {
            foreach (int node in mesh.NodesOf(element))
                elements[--starts[node]] = element;
        }
    }

    private CloudNeighbours Cloud => cloud ??= new CloudNeighbours(results);

    /// <summary>
    /// Replaces the list's content with the node's neighbours, which may repeat and include the node.
    /// </summary>
    public void Find(int node, List<int> found)
    {
        found.Clear();
        if (IsLoose(node))
            Cloud.AddNeighbours(node, found);
        for (int i = starts[node]; i < starts[node + 1]; i++)
        {
            foreach (int other in results.Mesh.NodesOf(elements[i]))
            {
                if (results.RowOf[other] >= 0)
                    found.Add(other);
            }
        }
    }

    /// <summary>A quick test that spares most nodes of a point cloud the full search. False proves nothing.</summary>
    public bool IsPlainlyBesideWorse(int node) => IsLoose(node) && Cloud.IsPlainlyBesideWorse(node);

    private bool IsLoose(int node) => starts[node] == starts[node + 1];
}
