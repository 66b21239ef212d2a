using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Criteria.StrainLife;

/// <summary>
/// What the notch correction knows of a point or plane besides the cycle. Stress-life formulas ignore it.
/// </summary>
/// <param name="SignalGain">The equivalent stress that yields, per MPa of the counted signal.</param>
internal readonly record struct Notch(double SignalGain)
{
    /// <summary>σ2/σ1 for the Hoffmann–Seeger correction.</summary>
    public double Biaxiality { get; init; }

    /// <summary>On a plane, the equivalent stress per MPa of normal stress.</summary>
    public double NormalGain { get; init; }

    /// <summary>On a plane, the tips of the largest loop of elastic normal stress.</summary>
    public Interval Elastic { get; init; }

    /// <summary>The same tips after yielding.</summary>
    public Interval Local { get; init; }

    /// <summary>For Hoffmann and Seeger's correction, which lets the von Mises stress yield.</summary>
    public static Notch Biaxial(SignedStress signal, double ratio)
    {
        // The in-plane Tresca stress of an equibiaxial state is zero, and so is its damage whatever the gain.
        double perPrincipal = Math.Max(new Principals(1, ratio, 0, 1, 1).Signed(signal), 1e-3);
        return new(Math.Sqrt(1 - ratio + ratio * ratio) / perPrincipal) { Biaxiality = ratio };
    }

    /// <summary>
    /// Takes the plane's stresses to rise and fall with the point's von Mises stress, as in proportional loading.
    /// </summary>
    /// <param name="neuber">The material's rule.</param>
    /// <param name="amplitude">The point's greatest von Mises amplitude.</param>
    /// <param name="peak">Its greatest von Mises stress.</param>
    /// <param name="signal">The extremes of the plane's counted signal.</param>
    /// <param name="normal">The extremes of its normal stress.</param>
    public static Notch OnPlane(Neuber neuber, double amplitude, double peak, Interval signal, Interval normal)
    {
        double gain = Gain(peak, normal.Magnitude);
        double tip = normal.Magnitude * neuber.Relaxation<Real>(gain * normal.Magnitude).Value;
        double range = normal.Width * neuber.Relaxation<Real>(gain * normal.Width / 2).Value;
        return new(Gain(amplitude, signal.Width / 2))
        {
            NormalGain = gain,
            Elastic = normal,
            Local = normal.Middle >= 0 ? new(tip - range, tip) : new(-tip, range - tip),
        };
    }

    private static double Gain(double equivalent, double component) =>
        equivalent / Math.Max(component, 1e-6 * equivalent + 1e-30);
}
