namespace NodeFatigue.Core.Numerics;

/// <summary>One float64 number, with nothing approximated.</summary>
internal readonly record struct Real(double Value) : IReal<Real>
{
    public static implicit operator Real(double value) => new(value);

    public static implicit operator Real(float value) => new(value);

    public static Real operator +(Real left, Real right) => left.Value + right.Value;

    public static Real operator -(Real left, Real right) => left.Value - right.Value;

    public static Real operator *(Real left, Real right) => left.Value * right.Value;

    public static Real operator /(Real left, Real right) => left.Value / right.Value;

    public static Real Min(Real left, Real right) => double.MinNative(left.Value, right.Value);

    public static Real Max(Real left, Real right) => double.MaxNative(left.Value, right.Value);

    public static Real Sqrt(Real value) => Math.Sqrt(value.Value);

    public static Real IfGreater(Real left, Real right, Real then, Real otherwise) =>
        left.Value > right.Value ? then : otherwise;

    public static Real Log2(Real value) => value.Value > 0 ? Math.Log2(value.Value) : double.NegativeInfinity;

    // The runtime's Exp2 goes through Pow, which takes twice as long.
    public static Real Exp2(Real value) => Math.Exp(value.Value * 0.6931471805599453);

    public static Real LogInverse(PowerSum sum, Real logValue) => sum.LogInverse(logValue.Value);
}
