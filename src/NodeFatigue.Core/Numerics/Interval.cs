using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Numerics;

/// <summary>The numbers from <paramref name="Low"/> to <paramref name="High"/>.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Width => High - Low;

    public double Middle => (Low + High) / 2;

    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public static Interval operator +(Interval left, Interval right) =>
        new(left.Low + right.Low, left.High + right.High);

    public static Interval operator *(double factor, Interval interval) =>
        factor >= 0
            ? new(factor * interval.Low, factor * interval.High)
            : new(factor * interval.High, factor * interval.Low);

    public static Interval Of(ReadOnlySpan<double> values) =>
        new(TensorPrimitives.Min(values), TensorPrimitives.Max(values));

    public static Interval Around(double middle, double radius) => new(middle - radius, middle + radius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval With(double value) => new(double.MinNative(Low, value), double.MaxNative(High, value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval With(Interval other) => new(double.MinNative(Low, other.Low), double.MaxNative(High, other.High));
}
