using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>
/// Findley's parameter τa + k·σn,max. On its worst plane it is √(1 + k²) times a fully reversed torsion amplitude, and
/// (k + √(1 + k²))/2 times an axial one.
/// </summary>
internal readonly struct Findley(double k, double perAmplitude) : IEquivalentStress
{
    /// <summary>The life at which the axial and torsion curves fix k.</summary>
    private const double CalibrationCycles = 1e6;

    /// <summary>
    /// The normal stress adds at most this many shear amplitudes. Without a limit, steady tension would give every
    /// ripple of noise the damage of a real cycle, and the life would depend on the sampling rate.
    /// </summary>
    private const double NormalLimit = 9;

    public static DamageLaw Law(Constants constants)
    {
        double k = constants.Material.FindleyK ?? Calibrate(constants);
        double torsion = Math.Sqrt(1 + k * k), axial = (k + torsion) / 2;
        return constants.Material.TorsionLife is null
            ? new Findley(k, axial).On(constants.StressLife)
            : new Findley(k, torsion).On(constants.TorsionLife, torsion / axial);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T> =>
        (cycle.Amplitude + T.Min(cycle.NormalMax * k, cycle.Amplitude * NormalLimit)) / perAmplitude;

    private static double Calibrate(Constants constants)
    {
        double ratio = constants.TorsionTests.AmplitudeAt(CalibrationCycles)
            / constants.AxialTests.AmplitudeAt(CalibrationCycles);
        double sine = 2 * ratio - 1;
        return sine is > -1e-9 and < 1
            ? Math.Max(sine, 0) / Math.Sqrt(1 - sine * sine)
            : throw constants.Fault(
                "torsion_life",
                $"the torsion strength at 10^6 cycles is {ratio:0.###} of the axial one; Findley fits only 0.5 to 1",
                "Check that torsion_life is in shear stress amplitude, or give findley_k.");
    }
}
