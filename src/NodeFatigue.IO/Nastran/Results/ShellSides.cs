using System.Numerics;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>One shell element's corner at a node.</summary>
/// <param name="Index">The caller's number for it.</param>
/// <param name="Next">The element's next corner node.</param>
/// <param name="Previous">The element's corner node before this one.</param>
/// <param name="Axes">The axes of its stresses there.</param>
/// <param name="Thickness">The distance between its fibres.</param>
internal readonly record struct ShellCorner(int Index, int Next, int Previous, ShellAxes Axes, float Thickness)
{
    /// <summary>Whether its top is the node's bottom.</summary>
    public bool IsFlipped { get; init; }

    /// <summary>Its axes, with the normal on the node's top.</summary>
    public ShellAxes Upright => IsFlipped ? Axes.Flipped : Axes;
}

/// <summary>
/// Parts the shells at a node into sides, within which stress is continuous and may be averaged. Two shells are on
/// one side if they alone share an edge, without a fold or a step in thickness.
/// </summary>
internal static class ShellSides
{
    /// <summary>Cosine of 20°, beyond which two shells meet in a fold.</summary>
    private const float FoldCosine = 0.9396f;

    private const float ThicknessStep = 1.1f;

    /// <summary>The sides, in the order of their first corners. A side's top is that of most of its shells.</summary>
    public static IEnumerable<List<ShellCorner>> Split(List<ShellCorner> corners)
    {
        var edges = corners.Index()
            .SelectMany(corner => new[] { (corner.Item.Next, corner.Index), (corner.Item.Previous, corner.Index) })
            .ToLookup(edge => edge.Item1, edge => edge.Index);
        bool[] taken = new bool[corners.Count];
        for (int first = 0; first < corners.Count; first++)
        {
            if (taken[first])
                continue;
            taken[first] = true;
            List<ShellCorner> side = [corners[first]];
            for (int i = 0; i < side.Count; i++)
            {
                Cross(side, side[i], side[i].Next);
                Cross(side, side[i], side[i].Previous);
            }

            yield return 2 * side.Count(corner => corner.IsFlipped) <= side.Count
                ? side
                : side.ConvertAll(corner => corner with { IsFlipped = !corner.IsFlipped });
        }

        void Cross(List<ShellCorner> side, ShellCorner from, int edge)
        {
            if (edges[edge].Count() != 2)
                return;
            foreach (int other in edges[edge].Where(other => !taken[other]))
            {
                // Shells numbered alike run along their common edge in opposite directions. Their normals alone
                // could not tell a flipped neighbour from a hem.
                bool reversed = from.Next == edge == (corners[other].Next == edge);
                var neighbour = corners[other] with { IsFlipped = from.IsFlipped != reversed };
                taken[other] = IsSmooth(from, neighbour);
                if (taken[other])
                    side.Add(neighbour);
            }
        }
    }

    public static ShellAxes CommonAxes(List<ShellCorner> side)
    {
        var normal = side.Aggregate(Vector3.Zero, (sum, corner) => sum + corner.Upright.Z).Unit();
        return ShellAxes.AtNode(normal == Vector3.Zero ? side[0].Upright.Z : normal);
    }

    private static bool IsSmooth(ShellCorner a, ShellCorner b) =>
        Vector3.Dot(a.Upright.Z, b.Upright.Z) >= FoldCosine
        && Math.Max(a.Thickness, b.Thickness) <= ThicknessStep * Math.Min(a.Thickness, b.Thickness);
}
