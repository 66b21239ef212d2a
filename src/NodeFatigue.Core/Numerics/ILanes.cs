namespace NodeFatigue.Core.Numerics;

/// <summary>
/// A SIMD vector of float32. The kernels are written once against this, and the JIT compiles them for the width in
/// use. A comparison gives a mask: all bits set in the lanes where it holds.
/// </summary>
internal unsafe interface ILanes<T> : IReal<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    // Declared again because C# does not look for conversions in a base interface.
    static abstract implicit operator T(double value);

    static abstract implicit operator T(float value);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T operator ~(T mask);

    static abstract T All(float value);

    static abstract T Load(float* source);

    static abstract void Store(T value, float* destination);

    /// <summary>left·right + addend, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Abs(T value);

    static abstract T Round(T value);

    static abstract T Greater(T left, T right);

    static abstract T GreaterOrEqual(T left, T right);

    /// <summary>A mask as one bit per lane, the first lane lowest.</summary>
    static abstract uint Bits(T mask);

    /// <summary>
    /// Writes the lanes whose sign bit in <paramref name="signs"/> is set one after another, and returns how many. The
    /// rest of a vector's length is overwritten with anything.
    /// </summary>
    static abstract nint Compress(T value, T signs, float* destination);

    /// <summary>For each lane's whole number from 0 to 31, that entry of a table.</summary>
    static abstract T Pick(float* table, T index);

    /// <summary>The even lanes of two consecutive vectors.</summary>
    static abstract T Evens(T first, T second);

    /// <summary>The odd lanes of two consecutive vectors.</summary>
    static abstract T Odds(T first, T second);

    /// <summary>Of two consecutive vectors, the lanes that start one before the second.</summary>
    static abstract T Previous(T first, T second);

    /// <summary>Those that start one after the first.</summary>
    static abstract T Next(T first, T second);

    /// <summary>Those that start two after the first.</summary>
    static abstract T AfterNext(T first, T second);

    /// <summary>The 32-bit integers from <paramref name="start"/> on, as the lanes' bits.</summary>
    static abstract T Positions(int start);

    /// <summary>The whole number e for which a positive value is 2^e times a number between √½ and √2.</summary>
    static abstract T Exponent(T value);

    /// <summary>
    /// value·2^exponent for a whole exponent, by adding to the bits; the result must be a normal number.
    /// </summary>
    static abstract T Scale(T value, T exponent);

    static abstract float Sum(T value);

    static abstract float Least(T value);

    static abstract float Greatest(T value);
}
