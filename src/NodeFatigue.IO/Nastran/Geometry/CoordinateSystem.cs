using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Geometry;

internal enum SystemKind
{
    Rectangular,
    Cylindrical,
    Spherical,
}

/// <summary>A Nastran coordinate system, with its origin and unit axes given in the basic system.</summary>
internal sealed record CoordinateSystem(SystemKind Kind, Point Origin, Point X, Point Y, Point Z)
{
    public static CoordinateSystem Basic { get; } =
        new(SystemKind.Rectangular, default, new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>From its origin, a point on its z axis, and one in its xz plane; null if they are in line.</summary>
    public static CoordinateSystem? Through(SystemKind kind, Point origin, Point onZ, Point inXz)
    {
        var z = (onZ - origin).Unit();
        var y = z.Cross(inXz - origin).Unit();
        return y.IsFinite ? new(kind, origin, y.Cross(z), y, z) : null;
    }

    /// <summary>The basic position of (x, y, z), (r, θ, z) or (r, θ, φ), with angles in degrees.</summary>
    public Point ToBasic(Point at)
    {
        var local = Kind switch
        {
            SystemKind.Cylindrical => Point.Cylindrical(at.X, at.Y, at.Z),
            SystemKind.Spherical => Point.Spherical(at.X, at.Y, at.Z),
            _ => at,
        };
        return Origin + local.X * X + local.Y * Y + local.Z * Z;
    }

    /// <summary>Turns sxx, syy, szz, sxy, syz and sxz from these axes to the basic ones.</summary>
    public void TensorToBasic(Span<double> s)
    {
        // Column k of R·S, where the columns of R are the axes.
        var a = s[0] * X + s[3] * Y + s[5] * Z;
        var b = s[3] * X + s[1] * Y + s[4] * Z;
        var c = s[5] * X + s[4] * Y + s[2] * Z;
        (s[0], s[3], s[5]) = X.X * a + Y.X * b + Z.X * c;
        (_, s[1], s[4]) = X.Y * a + Y.Y * b + Z.Y * c;
        s[2] = X.Z * a.Z + Y.Z * b.Z + Z.Z * c.Z;
    }
}
