using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>
/// Element stresses as they stand, for results with no mesh. Each corner that differs from the centre is a layer of
/// its element, since the centre alone would miss the peak: a brick in bending has no stress there.
/// </summary>
internal static class PerElementStresses
{
    public static ModalStresses Read(ElementRoster roster, StressRequest request)
    {
        int[]?[] corners = CornersThatDiffer(roster);
        var points = new List<StressPoint>();
        var sources = new List<(int Node, bool Top)>();
        int[] firstPoint = new int[corners.Length + 1];
        foreach (var (slot, element) in roster.Elements.Index())
        {
            var layers = request.Keep?.Invoke(element.Id) == false ? [] : LayersOf(element, corners[slot]);
            foreach (var (layer, node, top) in layers)
            {
                points.Add(new StressPoint(element.Id, layer));
                sources.Add((node, top));
            }

            firstPoint[slot + 1] = points.Count;
        }

        int components = roster.HasSolids ? ModalStresses.Full : ModalStresses.Plane;
        var stresses = StressStore.Allocate([.. points], roster.Cases, components, request);
        double unit = request.Unit.InMegapascals();
        roster.Visit((mode, slot, entry) =>
        {
            var layout = roster.Elements[slot].Layout;
            Span<double> tensor = stackalloc double[components];
            for (int point = firstPoint[slot]; point < firstPoint[slot + 1]; point++)
            {
                var (node, top) = sources[point];
                Fill(tensor, layout, entry, node == 0 ? 0 : layout.PointAt(entry, layout.Corners, node), top);
                for (int i = 0; i < tensor.Length; i++)
                    stresses[point, mode][i] = (float)(unit * tensor[i]);
            }
        });
        return stresses;
    }

    private static IEnumerable<(string? Layer, int Node, bool Top)> LayersOf(StressedElement element, int[]? corners) =>
        (from node in (corners ?? []).Prepend(0).Distinct()
         from face in element.Layout.IsShell ? [Layers.Bottom, Layers.Top] : new string?[] { null }
         select (Layer: node == 0 ? face : $"{face ?? "corner"}@{node}", node, face == Layers.Top))
        .OrderBy(point => point.Layer, StringComparer.Ordinal);

    /// <summary>Each element's corner nodes, or null where they only repeat its centre in every mode.</summary>
    private static int[]?[] CornersThatDiffer(ElementRoster roster)
    {
        int[]?[] corners = new int[roster.Elements.Length][];
        if (!Array.Exists(roster.Elements, element => element.HasCorners))
            return corners;
        roster.Visit((_, slot, entry) =>
        {
            var layout = roster.Elements[slot].Layout;
            if (corners[slot] is null && roster.Elements[slot].HasCorners && Varies(layout, entry))
                corners[slot] = [.. Enumerable.Range(1, layout.Corners).Select(point => layout.NodeAt(entry, point))];
        });
        return corners;
    }

    private static bool Varies(ElementLayout layout, ResultEntry entry)
    {
        Span<double> centre = stackalloc double[ModalStresses.Full], corner = stackalloc double[ModalStresses.Full];
        foreach (bool top in (ReadOnlySpan<bool>)[false, true])
        {
            Fill(centre, layout, entry, 0, top);
            for (int point = 1; point <= layout.Corners; point++)
            {
                Fill(corner, layout, entry, point, top);
                if (!corner.SequenceEqual(centre))
                    return true;
            }
        }

        return false;
    }

    private static void Fill(Span<double> tensor, ElementLayout layout, ResultEntry entry, int point, bool top)
    {
        tensor.Clear();
        int shear = tensor.Length == ModalStresses.Full ? 3 : 2;
        if (layout.IsShell)
            (tensor[0], tensor[1], tensor[shear]) = ElementLayout.Fibre(entry, point, top);
        else
            ElementLayout.Tensor(entry, point, tensor);
    }
}
