using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>A high-cycle criterion: the fully reversed amplitude that does a cycle's damage, in MPa.</summary>
internal interface IEquivalentStress
{
    /// <summary>Not positive for no damage; +∞ where the mean stress leaves no strength.</summary>
    T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T>;
}

internal static class StressLifeFormula
{
    /// <summary>Reads the criterion's amplitude on a curve.</summary>
    /// <param name="criterion">Gives the amplitude.</param>
    /// <param name="curve">Gives its life.</param>
    /// <param name="toAxial">The factor from the curve's amplitudes to axial ones.</param>
    public static DamageLaw On<TCriterion>(this TCriterion criterion, StressLifeCurve curve, double toAxial = 1)
        where TCriterion : struct, IEquivalentStress =>
        DamageLaw.Of(
            new Formula<TCriterion>(criterion, Lines(curve), toAxial), curve.Segments.Max(segment => segment.Slope));

    private static Line[] Lines(StressLifeCurve curve) =>
    [
        .. curve.Segments.Reverse().Select(s => new Line(s.From, Math.Log2(s.Amplitude), Math.Log2(s.Damage), s.Slope)),
    ];

    private readonly record struct Line(double From, double LogAmplitude, double LogDamage, double Slope);

    private readonly struct Formula<TCriterion>(TCriterion criterion, Line[] rising, double toAxial) : IDamageFormula
        where TCriterion : struct, IEquivalentStress
    {
        // A curve of one line is the common case; as fields, its constants are loaded once for a whole loop.
        private readonly bool straight = rising is [{ From: 0 }];
        private readonly double logAmplitude = rising[0].LogAmplitude, logDamage = rising[0].LogDamage;
        private readonly double slope = rising[0].Slope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LogDamage<T>(in Cycle<T> cycle, in Notch notch) where T : struct, IReal<T>
        {
            T amplitude = criterion.Of(cycle), log = T.Log2(amplitude), damage = float.NegativeInfinity;
            if (straight)
                return (log - logAmplitude) * slope + logDamage;
            foreach (ref readonly var line in rising.AsSpan())
            {
                damage =
                    T.IfGreater(line.From, amplitude, damage, (log - line.LogAmplitude) * line.Slope + line.LogDamage);
            }

            return damage;
        }

        public double EquivalentAmplitude(in Cycle<Real> cycle, in Notch notch) => toAxial * criterion.Of(cycle).Value;
    }
}
