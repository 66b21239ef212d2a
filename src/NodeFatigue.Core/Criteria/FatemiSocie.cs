using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>
/// P = GΔγ(1 + n·σn,max/Sy) = x + n·x²/(2Sy), solved for the axial amplitude x (Lee et al. 2003, Eq 13).
/// The counted signal is the shear stress Gγ.
/// </summary>
/// <param name="sensitivity">n/Sy, per MPa.</param>
internal readonly struct FatemiSocie(double sensitivity) : IEquivalentStress
{
    public static DamageLaw Law(Constants constants) =>
        new FatemiSocie(constants.FatemiSocieN / constants.YieldStrength).On(constants.StressLife);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T>
    {
        T twice = T.Max(cycle.Amplitude * 4 * (1 + cycle.NormalMax * sensitivity), 0);
        return twice / (1 + T.Sqrt(1 + twice * sensitivity));
    }
}
