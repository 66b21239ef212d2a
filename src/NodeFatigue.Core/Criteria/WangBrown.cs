using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>
/// (Δγ/2 + S·δεn)/(1 + ν + S(1 − ν)) = (σf′ − 2σm)(2N)^b/E (Lee et al. 2003). The counted signal is the shear stress
/// Gγ.
/// </summary>
internal readonly struct WangBrown(double s, double poisson, double coefficient) : IEquivalentStress
{
    public static DamageLaw Law(Constants constants) =>
        new WangBrown(constants.WangBrownS, constants.PoissonsRatio, constants.FatigueCoefficient).On(
            constants.StressLife);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T> => MeanStressCorrection.Over(
        (cycle.Amplitude * (2 + 2 * poisson) + cycle.StrainRange * s) / (1 + poisson + s * (1 - poisson)),
        1 - cycle.Mean * 2 / coefficient);
}
