using System.Runtime.CompilerServices;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.IO.StressTables;

/// <summary>Collects the distinct pairs of node and layer, and then numbers them in ascending order.</summary>
internal sealed class PointIndex
{
    // A table of unaveraged stresses has a layer per element, each with a few nodes; bits would be wasted on those.
    private const int DenseLayers = 4;
    private readonly Dictionary<string, Layer> layers = new(StringComparer.Ordinal);

    /// <summary>The points in ascending order, once sealed.</summary>
    public StressPoint[] Points { get; private set; } = [];

    /// <param name="ids">Each row's node.</param>
    /// <param name="names">Each row's layer; empty if the table has none.</param>
    public void Add(ReadOnlySpan<long> ids, ReadOnlySpan<string?> names)
    {
        for (int start = 0, end; start < ids.Length; start = end)
        {
            end = EndOfRun(names, start, ids.Length, out string name);
            if (!layers.TryGetValue(name, out var layer))
                layers[name] = layer = new Layer(layers.Count < DenseLayers ? new IdSet() : new IdSet(denseLimit: 0));
            layer.Nodes.Add(ids[start..end]);
        }
    }

    public void Seal()
    {
        int count = 0;
        foreach (var layer in layers.Values)
        {
            layer.Nodes.Seal();
            count = checked(count + layer.Nodes.Ids.Length);
        }

        Points = new StressPoint[count];
        count = 0;
        foreach (var (name, layer) in layers)
        {
            foreach (long id in layer.Nodes.Ids)
                Points[count++] = new StressPoint(id, name.Length > 0 ? name : null);
        }

        if (layers.Count > 1)
            Interleave();
    }

    /// <summary>Finds each row's position in <see cref="Points"/>; false if one is not there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(ReadOnlySpan<long> ids, ReadOnlySpan<string?> names, Span<int> points)
    {
        for (int start = 0, end; start < ids.Length; start = end)
        {
            end = EndOfRun(names, start, ids.Length, out string name);
            if (!layers.TryGetValue(name, out var layer))
                return false;
            for (int row = start; row < end; row++)
            {
                int rank = layer.Nodes.RankOf(ids[row]);
                if (rank < 0)
                    return false;
                points[row] = layer.PointOfRank is { } map ? map[rank] : rank;
            }
        }

        return true;
    }

    private static int EndOfRun(ReadOnlySpan<string?> names, int start, int rows, out string name)
    {
        name = names.IsEmpty ? "" : names[start] ?? "";
        int end = names.IsEmpty ? rows : start + 1;
        while (end < rows && names[end] == names[start])
            end++;
        return end;
    }

    private void Interleave()
    {
        Array.Sort(Points);
        for (int point = 0; point < Points.Length; point++)
        {
            var layer = layers[Points[point].Layer ?? ""];
            (layer.PointOfRank ??= new int[layer.Nodes.Ids.Length])[layer.Nodes.RankOf(Points[point].NodeId)] = point;
        }
    }

    private sealed class Layer(IdSet nodes)
    {
        public IdSet Nodes => nodes;

        /// <summary>Null while this is the only layer, whose ranks are the points.</summary>
        public int[]? PointOfRank { get; set; }
    }
}
