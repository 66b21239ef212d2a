using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NodeFatigue.Core.Numerics;

/// <summary>
/// Sixteen lanes on AVX-512, which <c>Vector&lt;T&gt;</c> leaves unused unless the user sets a variable.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes512(Vector512<float> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<float> lanes = lanes;

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    public static int Count => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes512(double value) => All(LaneMath.Narrow(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes512(float value) => All(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.lanes / right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator ^(Lanes512 left, Lanes512 right) => new(left.lanes ^ right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator ~(Lanes512 mask) => new(~mask.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 All(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes512 value, float* destination) => value.lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.MinNative(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Round(Lanes512 value) => new(Vector512.Round(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Greater(Lanes512 left, Lanes512 right) =>
        new(Vector512.GreaterThan<float>(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 GreaterOrEqual(Lanes512 left, Lanes512 right) =>
        new(Vector512.GreaterThanOrEqual<float>(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 IfGreater(Lanes512 left, Lanes512 right, Lanes512 then, Lanes512 otherwise) =>
        new(
            Vector512.ConditionalSelect(
                Vector512.GreaterThan<float>(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Positions(int start) =>
        new((Vector512<int>.Indices + Vector512.Create(start)).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Exponent(Lanes512 value) =>
        new(Vector512.ConvertToSingle((value.lanes.As<float, int>() - Vector512.Create(LaneMath.RootHalfBits)) >> 23));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Scale(Lanes512 value, Lanes512 exponent) =>
        new((value.lanes.As<float, int>() + (Vector512.ConvertToInt32Native(exponent.lanes) << 23)).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Log2(Lanes512 value) => LaneMath.Log2(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Exp2(Lanes512 value) => LaneMath.Exp2(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LogInverse(PowerSum sum, Lanes512 logValue) => sum.Interpolate(logValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Lanes512 value) => Vector512.Sum(value.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes512 mask) => (uint)mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Compress(Lanes512 value, Lanes512 signs, float* destination)
    {
        // Compressing straight to memory is microcoded, and many times slower, on some processors.
        var mask = Vector512.LessThan(signs.lanes.AsInt32(), Vector512<int>.Zero);
        Avx512F.Compress(Vector512<int>.Zero, mask, value.lanes.AsInt32()).Store((int*)destination);
        return (nint)ulong.PopCount(mask.ExtractMostSignificantBits());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Pick(float* table, Lanes512 index) => new(
        Avx512F.PermuteVar16x32x2(
            Vector512.Load(table), Vector512.ConvertToInt32Native(index.lanes), Vector512.Load(table + 16)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Evens(Lanes512 first, Lanes512 second) =>
        new(Avx512F.PermuteVar16x32x2(first.lanes, Vector512.CreateSequence(0, 2), second.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Odds(Lanes512 first, Lanes512 second) =>
        new(Avx512F.PermuteVar16x32x2(first.lanes, Vector512.CreateSequence(1, 2), second.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Previous(Lanes512 first, Lanes512 second) =>
        new(Avx512F.AlignRight32(second.lanes.AsInt32(), first.lanes.AsInt32(), 15).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Next(Lanes512 first, Lanes512 second) =>
        new(Avx512F.AlignRight32(second.lanes.AsInt32(), first.lanes.AsInt32(), 1).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 AfterNext(Lanes512 first, Lanes512 second) =>
        new(Avx512F.AlignRight32(second.lanes.AsInt32(), first.lanes.AsInt32(), 2).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Lanes512 value) =>
        Across.Least(Vector256.MinNative(value.lanes.GetLower(), value.lanes.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Greatest(Lanes512 value) =>
        Across.Greatest(Vector256.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper()));
}
