using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NodeFatigue.Core.Numerics;

/// <summary>Functions built from the lanes' own operations.</summary>
internal static unsafe class LaneMath
{
    /// <summary>The lanes of the widest vector; buffers leave this much slack, and more, at both ends.</summary>
    public const int Widest = 16;

    /// <summary>The bits of √½ in float32.</summary>
    public const int RootHalfBits = 0x3F3504F3;

    /// <summary>The series of atanh to the seventh power, which errs by 5e-8 before rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log2<T>(T value) where T : struct, ILanes<T>
    {
        T exponent = T.Exponent(value);
        T mantissa = T.Scale(value, default(T) - exponent);
        T t = (mantissa - 1) / (mantissa + 1);
        T t2 = t * t;
        T series =
            T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(t2, 0.41219858f, 0.57707802f), t2, 0.96179669f), t2, 2.88539008f);
        T log = T.IfGreater(value, float.MaxValue, value, T.MultiplyAdd(series, t, exponent));
        return T.IfGreater(value, 0, log, float.NegativeInfinity);
    }

    /// <summary>Taylor's series to the sixth power, which errs by 2e-7. Zero below 2^−120 and ∞ above 2^120.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp2<T>(T value) where T : struct, ILanes<T>
    {
        T whole = T.Round(value);
        T f = value - whole;
        T series = T.MultiplyAdd(
            T.MultiplyAdd(T.MultiplyAdd(f, 1.5403530e-4f, 1.3333558e-3f), f, 9.6181291e-3f), f, 0.055504109f);
        series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(series, f, 0.24022651f), f, 0.69314718f), f, 1);
        return T.IfGreater(value, 120, float.PositiveInfinity, T.IfGreater(value, -120, T.Scale(series, whole), 0));
    }

    /// <summary>
    /// A cast to float32. The scalar instruction would wait for its register's last value, which inside a loop chains
    /// each turn to the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Narrow(double value) =>
        Sse2.IsSupported ? Sse2.ConvertToVector128Single(Vector128.CreateScalar(value)).ToScalar() : (float)value;

    /// <summary>
    /// 0, 1, 2 and so on. From the bits of 2^23 on, consecutive integers are consecutive whole floats.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Numbers<T>() where T : struct, ILanes<T> => T.Positions(0x4B000000) - T.All(8388608);

    /// <summary>The extremes of a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Interval Extremes<T>(float* values, int count) where T : struct, ILanes<T>
    {
        T low = float.PositiveInfinity, high = float.NegativeInfinity;
        for (nint i = 0; i < count; i += T.Count)
        {
            T value = T.Load(values + i);
            low = T.Min(low, value);
            high = T.Max(high, value);
        }

        return new(T.Least(low), T.Greatest(high));
    }

    /// <summary>
    /// Σ 2^log over a whole number of vectors. The largest term is divided out, as damage underflows float32.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SumOfPowers<T>(float* logs, int count) where T : struct, ILanes<T>
    {
        double largest = Extremes<T>(logs, count).High;
        if (double.IsInfinity(largest))
            return largest > 0 ? largest : 0;
        T sum = 0, unit = largest;
        for (nint i = 0; i < count; i += T.Count)
            sum += T.Exp2(T.Load(logs + i) - unit);
        return T.Sum(sum) * Real.Exp2(largest).Value;
    }

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;
}
