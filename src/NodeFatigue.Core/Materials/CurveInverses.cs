using MathNet.Numerics.RootFinding;

namespace NodeFatigue.Core.Materials;

/// <summary>
/// Reads a material's curves backwards, by root finding. For single values, not for the solver's loops.
/// </summary>
internal static class CurveInverses
{
    private const double ProofStrain = 0.002, Decades = 300;

    /// <summary>The reversals that a plain strain amplitude lasts, kept within 10^±300.</summary>
    public static double ReversalsAt(this StrainLifeCurve curve, double strain, double youngsModulus) =>
        Math.Pow(10, Root(log => strain - curve.StrainAt(Math.Pow(10, log), youngsModulus), -Decades, Decades));

    /// <summary>The stress in MPa at a plain strain.</summary>
    public static double StressAt(this RambergOsgood curve, double strain, double youngsModulus) =>
        strain * youngsModulus
        * Root(share => curve.StrainAt(share * strain * youngsModulus, youngsModulus) - strain, 0, 1);

    /// <summary>The stress at 0.2% plastic strain.</summary>
    public static double ProofStress(this RambergOsgood curve) =>
        curve.Coefficient * Math.Pow(ProofStrain, curve.Exponent);

    /// <summary>The reversals at which the conventional model's elastic and plastic strains are equal.</summary>
    public static double? TransitionReversals(this StrainLifeCurve curve, double youngsModulus) =>
        curve is { Elastic: { } elastic, Plastic: { } plastic } && elastic.Exponent > plastic.Exponent
            ? Math.Pow(
                plastic.Coefficient * youngsModulus / elastic.Coefficient, 1 / (elastic.Exponent - plastic.Exponent))
            : null;

    /// <summary>The reversals at which the bilinear model's two elastic lines cross.</summary>
    public static double? KneeReversals(this StrainLifeCurve curve) =>
        curve is { ElasticHigh: { } high, ElasticLow: { } low } && high.Exponent != low.Exponent
            ? Math.Pow(low.Coefficient / high.Coefficient, 1 / (high.Exponent - low.Exponent))
            : null;

    /// <summary>The zero of a rising function, or the end of the interval that it lies beyond.</summary>
    private static double Root(Func<double, double> rising, double low, double high) =>
        rising(low) >= 0 ? low
        : rising(high) <= 0 ? high
        : Bisection.FindRoot(x => Math.Clamp(rising(x), -1, 1), low, high, 1e-12, 200);
}
