using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>
/// The criterion of the signed methods, normal stress and normal strain: the amplitude corrected for its mean.
/// </summary>
internal static class MeanStressCorrection
{
    public static DamageLaw Law(Constants constants) => constants.MeanStress switch
    {
        MeanStress.None => default(Amplitude).On(constants.StressLife),
        MeanStress.Goodman => new Line(constants.UltimateStrength, 0).On(constants.StressLife),
        MeanStress.Soderberg => new Line(constants.YieldStrength, 0).On(constants.StressLife),
        MeanStress.Morrow => new Line(constants.FatigueCoefficient, double.NegativeInfinity).On(constants.StressLife),
        MeanStress.Gerber => new Gerber(constants.UltimateStrength).On(constants.StressLife),
        MeanStress.Swt => new Walker(0.5).On(constants.StressLife),
        MeanStress.Walker => new Walker(constants.WalkerGamma).On(constants.StressLife),
        _ => new Fkm(constants.FkmSensitivity).On(constants.StressLife),
    };

    /// <summary>
    /// The amplitude over the share of the strength that the mean leaves; infinite if it leaves none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Over<T>(T amplitude, T share) where T : struct, IReal<T> =>
        T.IfGreater(share, 0, amplitude / share, float.PositiveInfinity);

    private readonly struct Amplitude : IEquivalentStress
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T> => cycle.Amplitude;
    }

    /// <summary>σa/(1 − σm/strength), with no more credit for compression than at the least mean.</summary>
    private readonly struct Line(double strength, double leastMean) : IEquivalentStress
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T> =>
            Over(cycle.Amplitude * strength, strength - T.Max(cycle.Mean, leastMean));
    }

    /// <summary>σa/(1 − (σm/ultimate)²), with no penalty for compression.</summary>
    private readonly struct Gerber(double ultimate) : IEquivalentStress
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T>
        {
            T share = T.Max(cycle.Mean, 0) / ultimate;
            return Over(cycle.Amplitude, 1 - share * share);
        }
    }

    /// <summary>σmax^(1 − γ)·σa^γ, and no damage without tension.</summary>
    private readonly struct Walker(double gamma) : IEquivalentStress
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T>
        {
            T peak = cycle.Mean + cycle.Amplitude;
            return T.IfGreater(peak, 0, cycle.Amplitude * T.Exp2(T.Log2(peak / cycle.Amplitude) * (1 - gamma)), 0);
        }
    }

    /// <summary>
    /// The FKM guideline's Haigh diagram: slope M for R ≤ 0, M/3 up to R = 0.5, and level beyond both ends.
    /// </summary>
    private readonly struct Fkm(double m) : IEquivalentStress
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T>
        {
            T amplitude = cycle.Amplitude;
            T tensile = (amplitude + T.Min(cycle.Mean, amplitude * 3) * (m / 3)) * ((1 + m) / (1 + m / 3));
            return T.Max(amplitude * (1 - m), T.Min(amplitude + cycle.Mean * m, tensile));
        }
    }
}
