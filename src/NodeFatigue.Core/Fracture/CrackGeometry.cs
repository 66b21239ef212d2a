namespace NodeFatigue.Core.Fracture;

/// <summary>
/// A cracked body. Lengths are in mm; the load is a nominal stress in MPa, or a force in N where stated.
/// </summary>
internal abstract record CrackGeometry
{
    /// <summary>The share of the width up to which the handbook solutions hold.</summary>
    protected const double DeepestShare = 0.95;

    /// <summary>
    /// What a crack in a body of no stated width may reach: a bound on the loop, far beyond any part.
    /// </summary>
    private const double Endless = 1e5;

    /// <summary>The crack length that would sever the body; infinite if no width is stated.</summary>
    public virtual double Span => double.PositiveInfinity;

    /// <summary>The least crack length for which <see cref="Intensity"/> holds.</summary>
    public virtual double Shortest => 0;

    /// <summary>The greatest.</summary>
    public virtual double Longest => Math.Min(DeepestShare * Span, Endless);

    /// <summary>K in MPa√m per unit load.</summary>
    public abstract double Intensity(double length);

    /// <summary>√(πa) in √m, of a length in mm.</summary>
    public static double RootPiA(double length) => Math.Sqrt(Math.PI * length / 1000);
}

/// <summary>The compact specimen of ASTM E647, under a force in N. The crack is measured from the load line.</summary>
internal sealed record CompactTension(double Width, double Thickness) : CrackGeometry
{
    public override double Span => Width;

    public override double Shortest => 0.2 * Width;

    public override double Intensity(double length)
    {
        double x = length / Width;
        double shape = (2 + x) / Math.Pow(1 - x, 1.5) * (0.886 + x * (4.64 + x * (-13.32 + x * (14.72 - 5.6 * x))));
        return shape / (Thickness * Math.Sqrt(1000 * Width));
    }
}

/// <summary>A through crack at one edge of a strip in tension that is free to bend.</summary>
internal sealed record EdgeCrack(double Width) : CrackGeometry
{
    public override double Span => Width;

    public override double Intensity(double length) =>
        Notch.FreeSurface * WidthFactor(length / Width) * RootPiA(length);

    /// <summary>Tada's formula, good to 0.5% at any depth, over its value for a half plane.</summary>
    public static double WidthFactor(double share)
    {
        double angle = Math.PI * share / 2;
        return share == 0
            ? 1
            : Math.Sqrt(Math.Tan(angle) / angle) * (0.752 + 2.02 * share + 0.37 * Math.Pow(1 - Math.Sin(angle), 3))
                / (1.122 * Math.Cos(angle));
    }
}

/// <summary>A through crack of twice the given length in the middle of a strip, with Feddersen's secant.</summary>
internal sealed record CentreCrack(double Width) : CrackGeometry
{
    public override double Span => Width / 2;

    public override double Intensity(double length) => RootPiA(length) / Math.Sqrt(Math.Cos(Math.PI * length / Width));
}

/// <summary>A through crack measured from the root of an edge notch.</summary>
internal sealed record NotchCrack(Notch Notch, double Width) : CrackGeometry
{
    public override double Span => Width - Notch.Depth;

    /// <summary>
    /// The stress at the uncracked root per unit of nominal stress, as <see cref="Intensity"/> implies it.
    /// </summary>
    public double RootStress => Notch.Kt * EdgeCrack.WidthFactor(Notch.Depth / Width);

    /// <summary>
    /// Lee and Lee's K. Beyond their stress field it levels off, so there it is at least the K of an edge crack
    /// as deep as notch and crack together.
    /// </summary>
    public override double Intensity(double length)
    {
        double near = Notch.Kt * Notch.IntensityShare(length) * RootPiA(length);
        double far = length < Notch.FieldReach ? 0 : RootPiA(Notch.Depth + length);
        return Notch.FreeSurface * Math.Max(near, far) * EdgeCrack.WidthFactor((Notch.Depth + length) / Width);
    }
}

/// <summary>K = Y·σ·√(πa), with Y linear between two or more rising lengths.</summary>
internal sealed record TabulatedCrack(double[] Lengths, double[] Factors) : CrackGeometry
{
    public override double Shortest => Lengths[0];

    public override double Longest => Lengths[^1];

    public override double Intensity(double length)
    {
        int found = Array.BinarySearch(Lengths, length);
        int i = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Lengths.Length - 2);
        double share = (length - Lengths[i]) / (Lengths[i + 1] - Lengths[i]);
        return double.Lerp(Factors[i], Factors[i + 1], share) * RootPiA(length);
    }
}
