namespace NodeFatigue.Core.Numerics;

/// <summary>
/// The arithmetic of the damage formulas, so that each is written once for float64 and for SIMD lanes.
/// </summary>
internal interface IReal<T> where T : struct, IReal<T>
{
    static abstract implicit operator T(double value);

    /// <summary>For literals, which the JIT then compiles in as vector constants.</summary>
    static abstract implicit operator T(float value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T Sqrt(T value);

    /// <summary><paramref name="then"/> where left exceeds right, and <paramref name="otherwise"/> elsewhere.</summary>
    static abstract T IfGreater(T left, T right, T then, T otherwise);

    /// <summary>−∞ for a value that is not positive.</summary>
    static abstract T Log2(T value);

    static abstract T Exp2(T value);

    /// <summary>The base-2 logarithm of the argument at which the sum has this logarithm.</summary>
    static abstract T LogInverse(PowerSum sum, T logValue);
}
