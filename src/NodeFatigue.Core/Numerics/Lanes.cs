using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NodeFatigue.Core.Numerics;

/// <summary>The portable vector: eight lanes on AVX2; four on SSE, on NEON and in software.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes(Vector<float> lanes) : ILanes<Lanes>
{
    /// <summary>For each mask, the lanes that it keeps, in order.</summary>
    private static readonly int* KeptLanes = ListKeptLanes();

    private readonly Vector<float> lanes = lanes;

    public static bool IsSupported => Count is 4 or 8;

    public static int Count => Vector<float>.Count;

    private Vector256<byte> Bytes => lanes.AsVector256().AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(double value) => All(LaneMath.Narrow(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(float value) => All(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes left, Lanes right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes left, Lanes right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes left, Lanes right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator /(Lanes left, Lanes right) => new(left.lanes / right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator &(Lanes left, Lanes right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator |(Lanes left, Lanes right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator ^(Lanes left, Lanes right) => new(left.lanes ^ right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator ~(Lanes mask) => new(~mask.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(float* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes value, float* destination) => value.lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes left, Lanes right, Lanes addend) =>
        new(Vector.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Min(Lanes left, Lanes right) => new(Vector.MinNative(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Max(Lanes left, Lanes right) => new(Vector.MaxNative(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Abs(Lanes value) => new(Vector.Abs(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Round(Lanes value) => new(Vector.Round(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sqrt(Lanes value) => new(Vector.SquareRoot(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Greater(Lanes left, Lanes right) => new(Vector.GreaterThan<float>(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes GreaterOrEqual(Lanes left, Lanes right) =>
        new(Vector.GreaterThanOrEqual<float>(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IfGreater(Lanes left, Lanes right, Lanes then, Lanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan<float>(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Positions(int start) =>
        new((Vector<int>.Indices + Vector.Create(start)).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exponent(Lanes value) =>
        new(Vector.ConvertToSingle((value.lanes.As<float, int>() - Vector.Create(LaneMath.RootHalfBits)) >> 23));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Scale(Lanes value, Lanes exponent) =>
        new((value.lanes.As<float, int>() + (Vector.ConvertToInt32Native(exponent.lanes) << 23)).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log2(Lanes value) => LaneMath.Log2(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp2(Lanes value) => LaneMath.Exp2(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes LogInverse(PowerSum sum, Lanes logValue) => sum.Interpolate(logValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Lanes value) => Vector.Sum(value.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes mask) => Count == 8
        ? mask.lanes.AsVector256().ExtractMostSignificantBits()
        : mask.lanes.AsVector128().ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Compress(Lanes value, Lanes signs, float* destination)
    {
        nuint bits = Bits(signs);
        if (Count == 8)
            Vector256.ShuffleNative(value.lanes.AsVector256(), Vector256.Load(KeptLanes + bits * 8)).Store(destination);
        else
            Vector128.ShuffleNative(value.lanes.AsVector128(), Vector128.Load(KeptLanes + bits * 4)).Store(destination);
        return (nint)nuint.PopCount(bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Pick(float* table, Lanes index)
    {
        var at = Vector.ConvertToInt32Native(index.lanes) & new Vector<int>(31);
        return new(Count == 8
            ? Avx2.GatherVector256(table, at.AsVector256(), sizeof(float)).AsVector()
            : Vector128.Create(table[at[0]], table[at[1]], table[at[2]], table[at[3]]).AsVector());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Evens(Lanes first, Lanes second) =>
        new(Vector.Narrow(first.lanes.As<float, ulong>(), second.lanes.As<float, ulong>()).As<uint, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Odds(Lanes first, Lanes second) => new(
        Vector.Narrow(first.lanes.As<float, ulong>() >> 32, second.lanes.As<float, ulong>() >> 32).As<uint, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Previous(Lanes first, Lanes second) => Count == 8
        ? Of(Avx2.AlignRight(second.Bytes, Middle(first, second), 12))
        : From(first, second, Count - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Next(Lanes first, Lanes second) =>
        Count == 8 ? Of(Avx2.AlignRight(Middle(first, second), first.Bytes, 4)) : From(first, second, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes AfterNext(Lanes first, Lanes second) =>
        Count == 8 ? Of(Avx2.AlignRight(Middle(first, second), first.Bytes, 8)) : From(first, second, 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Lanes value) =>
        Count == 8 ? Across.Least(value.lanes.AsVector256()) : Across.Least(value.lanes.AsVector128());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Greatest(Lanes value) =>
        Count == 8 ? Across.Greatest(value.lanes.AsVector256()) : Across.Greatest(value.lanes.AsVector128());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Of(Vector256<byte> bytes) => new(bytes.AsSingle().AsVector());

    /// <summary>The two inner halves of consecutive vectors, as AVX2 shifts bytes only within a half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Middle(Lanes first, Lanes second) =>
        Avx2.Permute2x128(first.Bytes, second.Bytes, 0x21);

    /// <summary>Of two consecutive vectors of four, the lanes from a constant one on: a blend and a rotation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes From(Lanes first, Lanes second, int lane)
    {
        var mixed = Vector.ConditionalSelect(
            Vector.LessThan(Vector<int>.Indices, new Vector<int>(lane)), second.lanes, first.lanes);
        var order = (Vector<int>.Indices + new Vector<int>(lane)) & new Vector<int>(Count - 1);
        return new(Vector128.ShuffleNative(mixed.AsVector128(), order.AsVector128()).AsVector());
    }

    private static int* ListKeptLanes()
    {
        int* table = (int*)RuntimeHelpers.AllocateTypeAssociatedMemory(typeof(Lanes), (Count << Count) * sizeof(int));
        for (int mask = 0; mask < 1 << Count; mask++)
        {
            int* row = table + mask * Count;
            for (int rest = mask; rest != 0; rest &= rest - 1)
                *row++ = BitOperations.TrailingZeroCount(rest);
        }

        return table;
    }
}
