using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Loads;

/// <summary>One load history. Every sample is finite.</summary>
internal sealed class LoadChannel
{
    private readonly float[]? singles;
    private readonly double[]? doubles;
    private readonly double offset;

    /// <summary>Samples of offset + values[i]. An offset keeps a small amplitude exact on a high mean.</summary>
    public LoadChannel(string name, float[] values, double offset = 0) =>
        (Name, singles, this.offset, Length) = (name, values, offset, values.Length);

    public LoadChannel(string name, double[] values) => (Name, doubles, Length) = (name, values, values.Length);

    public string Name { get; }

    public string? Unit { get; init; }

    public int Length { get; }

    public long Bytes => (long)Length * (doubles is null ? sizeof(float) : sizeof(double));

    public Interval Extremes => doubles is null
        ? new(offset + TensorPrimitives.Min(singles), offset + TensorPrimitives.Max(singles))
        : Interval.Of(doubles);

    public double this[int sample]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => doubles is null ? offset + singles![sample] : doubles[sample];
    }

    /// <summary>Fills <paramref name="destination"/> with the samples from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void CopyTo(int start, Span<double> destination)
    {
        if (doubles is not null)
        {
            doubles.AsSpan(start, destination.Length).CopyTo(destination);
            return;
        }

        // Callers go through many channels a tile at a time, which the processor cannot foresee.
        fixed (float* source = singles.AsSpan(start, destination.Length))
        {
            int i = 0;
            Vector<double> shift = new(offset);
            for (; i <= destination.Length - Vector<float>.Count; i += Vector<float>.Count)
            {
                if (Sse.IsSupported)
                    Sse.Prefetch1(source + i + destination.Length);
                Vector.Widen(Vector.Load(source + i), out var low, out var high);
                (low + shift).CopyTo(destination[i..]);
                (high + shift).CopyTo(destination[(i + Vector<double>.Count)..]);
            }

            for (; i < destination.Length; i++)
                destination[i] = offset + source[i];
        }
    }

    /// <summary>The same, with the last sample repeated past the end.</summary>
    public void CopyPadded(int start, Span<double> destination)
    {
        int count = Math.Min(destination.Length, Length - start);
        CopyTo(start, destination[..count]);
        if (count < destination.Length)
            destination[count..].Fill(this[Length - 1]);
    }
}
