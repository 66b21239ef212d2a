using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Abaqus;

/// <summary>Takes a deck's nodes to global coordinates, by the numbers on a keyword's data lines.</summary>
internal static class InpPlacement
{
    /// <summary>*SYSTEM: an origin, then maybe a point on the x axis, then maybe one in the xy plane.</summary>
    public static Point InSystem(List<double> system, Point local)
    {
        if (system.Count < 6)
            return system.Count == 0 ? local : At(system, 0) + local;
        var origin = At(system, 0);
        var x = At(system, 1) - origin;
        var z = system.Count < 9 ? new Point(0, 0, 1) : x.Cross(At(system, 2) - origin).Unit();
        var y = z.Cross(x).Unit();
        return origin + local.X * y.Cross(z) + local.Y * y + local.Z * z;
    }

    /// <summary>*INSTANCE: maybe a shift, then maybe two points on an axis and the degrees to turn about it.</summary>
    public static Point InAssembly(List<double> placement, Point point)
    {
        point = placement.Count == 0 ? point : point + At(placement, 0);
        if (placement.Count < 10 || placement[9] == 0)
            return point;

        // Rodrigues' formula.
        var origin = At(placement, 1);
        var axis = (At(placement, 2) - origin).Unit();
        var (sin, cos) = double.SinCosPi(placement[9] / 180);
        var arm = point - origin;
        return origin + cos * arm + sin * axis.Cross(arm) + (1 - cos) * axis.Dot(arm) * axis;
    }

    private static Point At(List<double> numbers, int point) =>
        new(numbers[3 * point], numbers[3 * point + 1], numbers[3 * point + 2]);
}
