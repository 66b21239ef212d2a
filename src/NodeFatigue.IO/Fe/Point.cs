namespace NodeFatigue.IO.Fe;

/// <summary>A position or direction in float64, which <see cref="System.Numerics.Vector3"/> does not offer.</summary>
internal readonly record struct Point(double X, double Y, double Z)
{
    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Point Cylindrical(double radius, double degrees, double z) =>
        new(radius * double.CosPi(degrees / 180), radius * double.SinPi(degrees / 180), z);

    /// <summary>From a radius, degrees down from the z axis, and degrees around it.</summary>
    public static Point Spherical(double radius, double polar, double azimuth) =>
        Cylindrical(radius * double.SinPi(polar / 180), azimuth, radius * double.CosPi(polar / 180));

    public double Dot(Point b) => X * b.X + Y * b.Y + Z * b.Z;

    public Point Cross(Point b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    /// <summary>Of length one; not finite if this has no length.</summary>
    public Point Unit() => 1 / Math.Sqrt(Dot(this)) * this;
}
