using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>The damage of one cycle. A struct, so that each formula is compiled into its own loop.</summary>
internal interface IDamageFormula
{
    /// <summary>log₂(1/N): −∞ for no damage, +∞ where the mean stress leaves no strength.</summary>
    T LogDamage<T>(in Cycle<T> cycle, in Notch notch) where T : struct, IReal<T>;

    /// <summary>The fully reversed axial stress amplitude, in MPa, that the cycle is equivalent to.</summary>
    double EquivalentAmplitude(in Cycle<Real> cycle, in Notch notch);
}

/// <summary>A damage formula, for one cycle in float64 and for many in float32.</summary>
/// <param name="slope">About how many times faster than the amplitude the damage grows.</param>
internal abstract class DamageLaw(double slope)
{
    public double Slope => slope;

    public static DamageLaw Of<TFormula>(TFormula formula, double slope) where TFormula : struct, IDamageFormula =>
        new Compiled<TFormula>(formula, slope);

    public abstract double DamageOf(in Cycle<Real> cycle, in Notch notch);

    /// <inheritdoc cref="IDamageFormula.EquivalentAmplitude"/>
    public abstract double EquivalentAmplitude(in Cycle<Real> cycle, in Notch notch);

    /// <summary>Fills <see cref="CycleColumns.LogDamage"/> for a whole number of vectors.</summary>
    public abstract void Evaluate<T>(CycleColumns cycles, int count, in Notch notch) where T : struct, ILanes<T>;

    private sealed class Compiled<TFormula>(TFormula formula, double slope) : DamageLaw(slope)
        where TFormula : struct, IDamageFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double DamageOf(in Cycle<Real> cycle, in Notch notch) =>
            Real.Exp2(formula.LogDamage(cycle, notch)).Value;

        public override double EquivalentAmplitude(in Cycle<Real> cycle, in Notch notch) =>
            formula.EquivalentAmplitude(cycle, notch);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override unsafe void Evaluate<T>(CycleColumns cycles, int count, in Notch notch)
        {
            var local = formula;
            float* amplitude = cycles.Amplitude, max = cycles.NormalMax, min = cycles.NormalMin;
            float* strain = cycles.StrainRange, logs = cycles.LogDamage;
            for (nint i = 0; i < count; i += T.Count)
            {
                var cycle = new Cycle<T>(T.Load(amplitude + i), T.Load(max + i), T.Load(min + i), T.Load(strain + i));
                T.Store(
                    T.IfGreater(cycle.Amplitude, 0, local.LogDamage(cycle, notch), float.NegativeInfinity), logs + i);
            }
        }
    }
}
