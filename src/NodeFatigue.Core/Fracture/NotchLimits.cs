using MathNet.Numerics.RootFinding;

namespace NodeFatigue.Core.Fracture;

internal enum NotchVerdict
{
    NoCrack,
    Arrests,
    Propagates,
}

/// <summary>
/// The fatigue limits of a notch, after Lee and Lee (1984): nominal, fully reversed amplitudes in MPa.
/// </summary>
internal sealed class NotchLimits
{
    public NotchLimits(NotchConstants constants, Notch notch)
    {
        (Constants, Notch) = (constants, notch);
        Initiation = constants.FatigueLimit / (notch.Kt * notch.IntensityShare(constants.MicroCrack));
        LongestArrestedCrack = SolveArrest();
        Propagation = constants.FatigueLimit / (notch.Kt * notch.StressShare(LongestArrestedCrack));
    }

    public NotchConstants Constants { get; }

    public Notch Notch { get; }

    /// <summary>σi: above it a crack starts.</summary>
    public double Initiation { get; }

    /// <summary>σp: above it a crack that has started goes on.</summary>
    public double Propagation { get; }

    /// <summary>The length in mm at which a crack stops at σp.</summary>
    public double LongestArrestedCrack { get; }

    public double FatigueLimit => Math.Max(Initiation, Propagation);

    /// <summary>False where the threshold is so low that every crack that starts also propagates.</summary>
    public bool CanArrest => Propagation > Initiation;

    /// <summary>σ0/Kt, the limit if the root's stress alone decided.</summary>
    public double PeakStressEstimate => Constants.FatigueLimit / Notch.Kt;

    /// <summary>The limit of a sharp crack as deep as the notch.</summary>
    public double LongCrackEstimate => Constants.Threshold / EdgeIntensity(Notch.Depth);

    /// <summary>Whether both limits rest on the stress field only where it holds.</summary>
    public bool WithinField => Math.Max(LongestArrestedCrack, Constants.MicroCrack) < Notch.FieldReach;

    public NotchVerdict AtNominal(double amplitude) =>
        amplitude <= Initiation ? NotchVerdict.NoCrack
        : amplitude <= Propagation ? NotchVerdict.Arrests
        : NotchVerdict.Propagates;

    /// <summary>The verdict for an amplitude at the root, such as an FE stress, which holds Kt already.</summary>
    public NotchVerdict AtRoot(double amplitude) => AtNominal(amplitude / Notch.Kt);

    /// <summary>
    /// The length in mm at which a crack stops: where the stress falls to σ0. Null if none starts or stops.
    /// </summary>
    public double? ArrestedCrackAt(double nominalAmplitude) =>
        AtNominal(nominalAmplitude) == NotchVerdict.Arrests
            ? Notch.DistanceTo(PeakStressEstimate / nominalAmplitude)
            : null;

    /// <summary>K per MPa of an edge crack whose length is in mm.</summary>
    private static double EdgeIntensity(double length) => Notch.FreeSurface * CrackGeometry.RootPiA(length);

    /// <summary>
    /// The length at which K is K0 while the stress at the tip is σ0. K rises with length, so there is one.
    /// </summary>
    private double SolveArrest()
    {
        double plain = Math.Pow(Constants.Threshold / (Constants.FatigueLimit * EdgeIntensity(1)), 2);
        double share = Bisection.FindRoot(
            s => Math.Sqrt(s) * Notch.IntensityShare(s * plain) / Notch.StressShare(s * plain) - 1, 0, 1.001, 1e-12);
        return share * plain;
    }
}
