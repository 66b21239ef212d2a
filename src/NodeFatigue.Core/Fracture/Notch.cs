namespace NodeFatigue.Core.Fracture;

/// <summary>An edge notch and the elastic field ahead of it, after Lee and Lee (1984). Lengths are in mm.</summary>
/// <param name="Depth">Positive.</param>
/// <param name="Radius">Of the root; positive.</param>
internal readonly record struct Notch(double Depth, double Radius)
{
    /// <summary>The free-surface correction of an edge crack.</summary>
    public const double FreeSurface = 1.12;

    public double Kt => 1 + 2 * Math.Sqrt(Depth / Radius);

    /// <summary>How far ahead of the root the stress field holds.</summary>
    public double FieldReach => Depth / 2;

    /// <summary>The notch of this depth whose Kt, above 1, is given.</summary>
    public static Notch WithKt(double depth, double kt) => new(depth, 4 * depth / ((kt - 1) * (kt - 1)));

    /// <summary>Y(u) = (2/π)∫dt/√(1 + u·sin t) over a quarter turn, with u = 6·length/radius.</summary>
    public static double Y(double u) =>
        // Lee and Lee's two elliptic integrals, for u below and above 1, are one and the same in Carlson's form.
        2 / Math.PI * Math.Sqrt(2 / (1 + u)) * CarlsonRf(0.5, 1 / (1 + u), 1);

    /// <summary>The stress this far ahead of the root, as a share of the stress at the root.</summary>
    public double StressShare(double distance) => 1 / Math.Sqrt(1 + 6 * distance / Radius);

    /// <summary>
    /// Where the stress has fallen to this share of the root's; the inverse of <see cref="StressShare"/>.
    /// </summary>
    public double DistanceTo(double share) => Radius / 6 * (1 / (share * share) - 1);

    /// <summary>
    /// K of a crack from the root, as a share of what the root's stress would give if it did not fall.
    /// </summary>
    public double IntensityShare(double crackLength) => Y(6 * crackLength / Radius);

    /// <summary>Carlson's symmetric integral of the first kind, by duplication, to about 1e-15.</summary>
    private static double CarlsonRf(double x, double y, double z)
    {
        while (true)
        {
            double mean = (x + y + z) / 3, dx = 1 - x / mean, dy = 1 - y / mean, dz = -dx - dy;
            if (!(Math.Abs(dx) + Math.Abs(dy) > 0.002))
            {
                double e2 = dx * dy - dz * dz, e3 = dx * dy * dz;
                return (1 - e2 / 10 + e3 / 14 + e2 * e2 / 24 - 3 * e2 * e3 / 44) / Math.Sqrt(mean);
            }

            double lambda = Math.Sqrt(x * y) + Math.Sqrt(y * z) + Math.Sqrt(z * x);
            (x, y, z) = ((x + lambda) / 4, (y + lambda) / 4, (z + lambda) / 4);
        }
    }
}
