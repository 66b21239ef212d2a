using NodeFatigue.Core;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Tests;

/// <summary>Flat meshes of quadrilaterals with made-up damage, to group and draw.</summary>
internal static class Plate
{
    /// <summary>Nodes a unit apart in x, numbered from 1 row by row.</summary>
    public static Mesh Of(int columns, int rows, bool withElements = true, double rowSpacing = 1)
    {
        var nodes = Enumerable.Range(0, columns * rows).ToList();
        var corners = nodes.FindAll(node => withElements && node % columns < columns - 1 && node / columns < rows - 1);
        return new Mesh
        {
            NodeIds = [.. nodes.Select(node => node + 1L)],
            Coordinates = [.. nodes.SelectMany(node => new[] { node % columns, node / columns * rowSpacing, 0 })],
            Shapes = [.. corners.Select(_ => ElementShape.Quad4)],
            Offsets = [.. Enumerable.Range(0, corners.Count + 1).Select(element => 4 * element)],
            Connectivity = [.. corners.SelectMany(n => new[] { n, n + 1, n + columns + 1, n + columns })],
        };
    }

    /// <summary>Results at the nodes whose damage, by x and y, is not NaN.</summary>
    public static PlacedResults With(this Mesh mesh, Func<double, double, double> damageAt) => mesh.With(
        mesh.NodeIds
            .Select((id, node) => Result(id, damageAt(mesh.Coordinates[3 * node], mesh.Coordinates[3 * node + 1])))
            .Where(result => !double.IsNaN(result.Damage)));

    public static PlacedResults With(this Mesh mesh, IEnumerable<NodeResult> results) =>
        new([.. results.OrderByDescending(result => result.Damage).ThenBy(result => result.Point.NodeId)], mesh);

    public static NodeResult Result(long nodeId, double damage) => new(new StressPoint(nodeId))
    {
        Damage = damage,
        Status = double.IsInfinity(damage) ? NodeStatus.Overloaded : NodeStatus.Ok,
    };

    /// <summary>1 at the origin, and a tenth of that at a distance of 3.</summary>
    public static double Bump(double x, double y) => Math.Pow(10, -Math.Sqrt(x * x + y * y) / 3);
}
