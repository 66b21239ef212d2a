using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NodeFatigue.Core.Numerics;

/// <summary>Float64 loops that fuse what would be several passes. Lengths are whole tiles.</summary>
internal static unsafe class VectorMath
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ShiftAndScale(Span<double> values, double shift, double scale)
    {
        foreach (ref var lanes in MemoryMarshal.Cast<double, Vector<double>>(values))
            lanes = (lanes + new Vector<double>(shift)) * scale;
    }

    /// <summary>
    /// Adds weight·value² to each sum. Returns the greatest magnitude of a value, and the greatest sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Value, double Sum) AddSquares(double* values, double weight, double* sums, int count)
    {
        Vector<double> squares = default, greatest = default;
        for (nint i = 0; i < count; i += Vector<double>.Count)
        {
            var square = Vector.Load(values + i) * Vector.Load(values + i);
            var sum = Vector.Load(sums + i) + square * weight;
            sum.Store(sums + i);
            (squares, greatest) = (Vector.MaxNative(squares, square), Vector.MaxNative(greatest, sum));
        }

        (double Value, double Sum) result = default;
        for (int i = 0; i < Vector<double>.Count; i++)
            result = (Math.Max(result.Value, squares[i]), Math.Max(result.Sum, greatest[i]));
        return (Math.Sqrt(result.Value), result.Sum);
    }

    /// <summary>
    /// Rounds to float32, writing runs of <paramref name="run"/> values <paramref name="stride"/> apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Narrow(double* values, int count, float* destination, int run, nint stride)
    {
        for (double* end = values + count; values < end; destination += stride)
        {
            for (nint i = 0; i < run; i += Vector<float>.Count, values += Vector<float>.Count)
                Vector.Narrow(Vector.Load(values), Vector.Load(values + Vector<double>.Count)).Store(destination + i);
        }
    }
}
