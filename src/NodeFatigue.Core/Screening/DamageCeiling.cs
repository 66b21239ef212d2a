using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Screening;

/// <summary>
/// Bounds the damage of cycles that have not been counted. It needs only that the law rises with its inputs.
/// </summary>
internal sealed unsafe class DamageCeiling<T>(Arena arena) where T : struct, ILanes<T>
{
    private const int Steps = 64;
    private const float StepsPerOctave = 8;

    /// <summary>Covers the rounding of the float32 arithmetic here and in the norms.</summary>
    private const double Margin = 1.002;

    private readonly CycleColumns columns = new(arena);

    /// <summary>
    /// On a ladder of amplitudes aⱼ, a cycle between aⱼ₊₁ and aⱼ does at most F(aⱼ)·(a/aⱼ₊₁)^k, where F is the law at
    /// the worst normal stress. So the damage is at most Σ a^k times the greatest F(aⱼ)/aⱼ₊₁^k, plus that of the cycles
    /// below.
    /// </summary>
    /// <param name="law">The law.</param>
    /// <param name="notch">For the law.</param>
    /// <param name="norms">Bounds on the cycles' sizes per pass, for the law's slope.</param>
    /// <param name="cycles">A bound on their number per pass.</param>
    /// <param name="normal">A bound on the normal stress.</param>
    /// <param name="strainRange">A bound on the range of E times the normal strain.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(
        DamageLaw law, in Notch notch, in CycleNorms norms, double cycles, double normal, double strainRange)
    {
        if (norms.Greatest == 0)
            return 0;
        const double Up = 1 + 1e-6;
        T octaves = LaneMath.Numbers<T>() / T.All(StepsPerOctave), greatest = Math.Max(norms.Greatest * Up, 1e-30);
        for (int i = 0; i < Steps; i += T.Count)
        {
            T.Store(greatest * T.Exp2(T.All(-i / StepsPerOctave) - octaves), columns.Amplitude + i);
            T.Store(normal + Math.Abs(normal) * (Up - 1), columns.NormalMax + i);
            T.Store(normal + Math.Abs(normal) * (Up - 1), columns.NormalMin + i);
            T.Store(strainRange * Up, columns.StrainRange + i);
        }

        law.Evaluate<T>(columns, Steps, notch);
        double bound = cycles * Real.Exp2(columns.LogDamage[0]).Value;
        double below = cycles * Real.Exp2(columns.LogDamage[Steps - 1]).Value;
        for (int order = 0; order < 3; order++)
        {
            double k = CycleNorms.Exponent(law.Slope, order);
            T worst = double.NegativeInfinity;
            for (int i = 0; i < Steps; i += T.Count)
                worst = T.Max(worst, T.Load(columns.LogDamage + i) + (octaves + T.All((i + 1) / StepsPerOctave)) * k);
            bound = Math.Min(
                bound, below + Real.Exp2(T.Greatest(worst) + k * Math.Log2(norms[order] / norms.Greatest)).Value);
        }

        return double.IsNaN(bound) ? double.PositiveInfinity : Margin * bound;
    }
}
