using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Superposition;

/// <summary>Where a kernel gets a signal from, a vector at a time.</summary>
internal interface ISignal<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// Whether the positions of its reversals are ever wanted; only a stored signal can be read again there.
    /// </summary>
    static abstract bool MayBePlaced { get; }

    T At(nint position);
}

/// <summary>A signal that is in memory.</summary>
internal readonly unsafe struct StoredSignal<T>(float* samples) : ISignal<T> where T : struct, ILanes<T>
{
    public static bool MayBePlaced => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(nint position) => T.Load(samples + position);
}

/// <summary>A weighted sum of three rows of a stress history, formed in registers.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct SurfaceSignal<T>(float* rows, nint stride, double first, double second, double third)
    : ISignal<T>
    where T : struct, ILanes<T>
{
    private readonly T a = first, b = second, c = third;
    private readonly float* rowA = rows, rowB = rows + stride, rowC = rows + 2 * stride;

    public static bool MayBePlaced => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(nint position) =>
        T.MultiplyAdd(
            a, T.Load(rowA + position), T.MultiplyAdd(b, T.Load(rowB + position), c * T.Load(rowC + position)));
}

/// <summary>A linear function of a history of plane or full stress.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ResolvedSignal<T>(float* rows, nint stride, int components, in Tensor weights)
    : ISignal<T>
    where T : struct, ILanes<T>
{
    private readonly SurfaceSignal<T> inPlane = new(rows, stride, weights.Centre, weights.Half, weights.Xy);
    private readonly SurfaceSignal<T> outOfPlane = new(rows + 3 * stride, stride, weights.Zz, weights.Yz, weights.Xz);

    public static bool MayBePlaced => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(nint position) =>
        components == ModalStresses.Plane ? inPlane.At(position) : inPlane.At(position) + outOfPlane.At(position);
}
