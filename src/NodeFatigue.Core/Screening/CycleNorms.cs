using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Screening;

/// <summary>
/// Bounds on the sizes of a signal's cycles: the greatest amplitude, and (Σ amplitude^k)^(1/k) for three exponents.
/// Each is a seminorm of the signal, so the bounds of a sum are the sums of the bounds.
/// </summary>
internal readonly record struct CycleNorms(double Greatest, double Steep, double Medium, double Shallow)
{
    public static CycleNorms operator +(in CycleNorms a, in CycleNorms b) =>
        new(a.Greatest + b.Greatest, a.Steep + b.Steep, a.Medium + b.Medium, a.Shallow + b.Shallow);

    public static CycleNorms operator *(double f, in CycleNorms a) =>
        new(f * a.Greatest, f * a.Steep, f * a.Medium, f * a.Shallow);

    public double this[int order] => order == 0 ? Steep : order == 1 ? Medium : Shallow;

    /// <summary>
    /// The law's slope, and its half and quarter for knees and for parameters that take a root; never below 1.
    /// </summary>
    public static double Exponent(double slope, int order) => Math.Max(slope / (1 << order), 1);

    /// <summary>The norms of so many cycles of one amplitude.</summary>
    public static CycleNorms Of(double amplitude, double count, double slope) =>
        new CycleNorms(amplitude, amplitude, amplitude, amplitude).Times(count, slope);

    /// <summary>The norms of a list's cycles, each as often as it occurs per pass.</summary>
    public static unsafe CycleNorms Of<T>(CycleList cycles, double slope, float* scratch) where T : struct, ILanes<T>
    {
        CycleNorms all = default;
        foreach (var run in cycles.Runs)
        {
            for (int i = 0; i < run.Count; i += T.Count)
            {
                float* pairs = cycles.Pairs + 2L * (run.First + i);
                T one = T.Load(pairs), other = T.Load(pairs + T.Count);
                T.Store((T.Evens(one, other) - T.Odds(one, other)) * T.All(0.5f), scratch + i);
            }

            all = all.Beside(Of<T>(scratch, run.Count, run.Weight, slope), slope);
        }

        return all;
    }

    /// <summary>
    /// The norms of amplitudes of either sign, padded with zeros to whole vectors, that each occur so often.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe CycleNorms Of<T>(float* amplitudes, int count, double weight, double slope)
        where T : struct, ILanes<T>
    {
        double greatest = LaneMath.Extremes<T>(amplitudes, count).Magnitude, steep = 0, medium = 0, shallow = 0;
        if (!(greatest > 0))
            return default;
        T unit = Math.Log2(greatest), k0 = Exponent(slope, 0), k1 = Exponent(slope, 1), k2 = Exponent(slope, 2);
        for (int i = 0; i < count; i += T.Count)
        {
            T log = T.Log2(T.Abs(T.Load(amplitudes + i))) - unit;
            steep += T.Sum(T.Exp2(log * k0));
            medium += T.Sum(T.Exp2(log * k1));
            shallow += T.Sum(T.Exp2(log * k2));
        }

        return greatest * new CycleNorms(
            1, Root(weight * steep, slope, 0), Root(weight * medium, slope, 1), Root(weight * shallow, slope, 2));
    }

    /// <summary>The norms of these cycles repeated.</summary>
    public CycleNorms Times(double repeats, double slope) =>
        new(
            Greatest,
            Steep * Root(repeats, slope, 0),
            Medium * Root(repeats, slope, 1),
            Shallow * Root(repeats, slope, 2));

    /// <summary>The norms of these cycles and some others together.</summary>
    public CycleNorms Beside(in CycleNorms other, double slope)
    {
        if (Greatest == 0 || other.Greatest == 0)
            return this + other;
        double unit = Math.Max(Greatest, other.Greatest);
        Span<double> roots = stackalloc double[3];
        for (int order = 0; order < roots.Length; order++)
        {
            double k = Exponent(slope, order);
            roots[order] = Root(Math.Pow(this[order] / unit, k) + Math.Pow(other[order] / unit, k), slope, order);
        }

        return unit * new CycleNorms(1, roots[0], roots[1], roots[2]);
    }

    private static double Root(double sum, double slope, int order) => Math.Pow(sum, 1 / Exponent(slope, order));
}
