using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Superposition;

/// <summary>One point's stress history in float32: a row for each component, or a signed stress in the first.</summary>
internal sealed unsafe class FastHistory<T>(int length, int mostComponents, Arena arena) : IStressHistory
    where T : struct, ILanes<T>
{
    // Rows a power of two apart would evict one another from the cache.
    private const int Skew = 5 * 64;

    public float* Rows { get; } = arena.Take<float>((length + (long)Skew) * mostComponents);

    public nint Stride => length + Skew;

    public int Length => length;

    public int Components { get; set; }

    public Tensor this[nint position] => At(Rows + position, Stride, Components);

    public static Tensor At(float* first, nint stride, int components) => components == ModalStresses.Plane
        ? new(first[0], first[stride], first[2 * stride])
        : new(first[0], first[stride], first[2 * stride], first[3 * stride], first[4 * stride], first[5 * stride]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ResolvedSignal<T> Resolve(in Tensor weights) => new(Rows, Stride, Components, weights);

    /// <summary>The same for plane stress alone, which the hottest loop has a copy of its own for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SurfaceSignal<T> ResolveOnSurface(in Tensor weights) =>
        new(Rows, Stride, weights.Centre, weights.Half, weights.Xy);

    /// <summary>Asks for some samples to be brought near. They may lie past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int start, int end)
    {
        for (int row = 0; Sse.IsSupported && row < Components; row++)
        {
            for (int t = start; t < end; t += 16)
                Sse.Prefetch1(Rows + row * Stride + t);
        }
    }

    public Interval Extremes(in Tensor weights) => Extremes(weights, 0, length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval Extremes(in Tensor weights, int start, int end)
    {
        var signal = Resolve(weights);
        T low = float.PositiveInfinity, high = float.NegativeInfinity;
        for (nint t = start; t < end; t += 2 * T.Count)
        {
            T one = signal.At(t), other = signal.At(t + T.Count);
            low = T.Min(low, T.Min(one, other));
            high = T.Max(high, T.Max(one, other));
        }

        return new(T.Least(low), T.Greatest(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GreatestVonMises(in Tensor from)
    {
        T greatest = 0;
        for (float* at = Rows; at < Rows + length; at += T.Count)
        {
            T centre = T.Load(at) - from.Centre, half = T.Load(at + Stride) - from.Half;
            T xy = T.Load(at + 2 * Stride) - from.Xy;
            T shears = half * half + xy * xy;
            if (Components == ModalStresses.Full)
            {
                T yz = T.Load(at + 4 * Stride) - from.Yz, xz = T.Load(at + 5 * Stride) - from.Xz;
                centre -= T.Load(at + 3 * Stride) - from.Zz;
                shears += yz * yz + xz * xz;
            }

            greatest = T.Max(greatest, centre * centre + shears * 3);
        }

        return Math.Sqrt(T.Greatest(greatest));
    }
}
