using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NodeFatigue.Core.HotSpots;

namespace NodeFatigue.Cli.Report.View;

/// <summary>
/// Brings a large skin down to a size that can be mailed and turned, by merging the nodes in each cell of a grid
/// (Rossignac and Borrel's vertex clustering). A cell keeps its worst node, so no damage is hidden.
/// </summary>
internal static class SkinThinning
{
    /// <summary>With up to three triangles a node, the page takes at most 86 bytes for each.</summary>
    public const int MostNodes = 200_000;

    /// <param name="skin">It is returned as it is if it is small enough.</param>
    /// <param name="results">The worst tenth of <paramref name="mostNodes"/> is never merged.</param>
    /// <param name="kept">Nor are these nodes.</param>
    /// <param name="mostNodes">Well above the number kept.</param>
    public static Skin Thin(Skin skin, PlacedResults results, IEnumerable<int> kept, int mostNodes = MostNodes)
    {
        bool[] drawn = skin.Drawn(results.RowOf.Length);
        if (Excess(skin, drawn, mostNodes) <= 1)
            return skin;
        var bounds = new Bounds(results.Mesh.Coordinates, drawn);
        foreach (int node in kept.Concat(results.NodeOf.Take(mostNodes / 10)).Where(node => node >= 0))
            drawn[node] = false;

        // No surface that spans the box fits in cells much finer than this, unless it is a slender one.
        double cell = Math.Max(bounds.Extent.Max(), double.Epsilon) / Math.Sqrt(mostNodes) / 4;
        while (true)
        {
            var thinned = skin.Merged(WorstInCells(results, drawn, bounds, cell));
            double excess = Excess(thinned, thinned.Drawn(drawn.Length), mostNodes);
            if (excess <= 1 || cell > bounds.Extent.Max())
                return thinned;
            cell *= 1.1 * Math.Sqrt(excess);
        }
    }

    private static double Excess(Skin skin, bool[] drawn, int mostNodes) =>
        Math.Max(drawn.AsSpan().Count(true), skin.Edges.Count / 3.0) / mostNodes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] WorstInCells(PlacedResults results, bool[] merging, Bounds bounds, double cell)
    {
        var worstIn = new Dictionary<long, int>();
        int[] into = new int[merging.Length];

        // Worst first, and then the nodes with no result, so that the first node to reach a cell is the one it keeps.
        foreach (int node in results.NodeOf)
        {
            if (node >= 0)
                into[node] = Keeper(node);
        }

        for (int node = 0; node < into.Length; node++)
        {
            if (results.RowOf[node] < 0)
                into[node] = Keeper(node);
        }

        return into;

        int Keeper(int node)
        {
            if (!merging[node])
                return node;
            long key = 0;
            for (int axis = 0; axis < 3; axis++)
                key = key * 1_000_003 + (long)((results.Mesh.Coordinates[3 * node + axis] - bounds.Low[axis]) / cell);
            ref int keeper = ref CollectionsMarshal.GetValueRefOrAddDefault(worstIn, key, out bool taken);
            return taken ? keeper : keeper = node;
        }
    }
}
