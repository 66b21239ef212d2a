using System.Runtime.CompilerServices;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria.StrainLife;

/// <summary>
/// Neuber's rule σ·ε = S²/E on the cyclic Ramberg–Osgood curve: the local stress σ for an elastic stress S.
/// </summary>
internal sealed class Neuber
{
    // The table of σ/S is indexed by the bits of S: 2^8 steps in each octave from 2^−20 to 2^20 MPa.
    private const int StepBits = 44;
    private const long FirstStep = (1023L - 20) << 8;
    private const int Steps = 40 << 8;

    private readonly PowerSum energy;
    private readonly Lazy<double[]> ratios;
    private readonly double logStrength;

    public Neuber(RambergOsgood cyclic, double youngsModulus)
    {
        // In units of K, which keeps the coefficients finite for a small n: (S/K)² = (σ/K)² + (E/K)(σ/K)^(1 + 1/n).
        energy = new((1, 2), (youngsModulus / cyclic.Coefficient, 1 + 1 / cyclic.Exponent));
        logStrength = Math.Log2(cyclic.Coefficient);
        YoungsModulus = youngsModulus;
        ratios = new(() => [.. Enumerable.Range(0, Steps + 1)
            .Select(i => Relaxation<Real>(BitConverter.Int64BitsToDouble((FirstStep + i) << StepBits)).Value)]);
    }

    public double YoungsModulus { get; }

    /// <summary>σ/S for an elastic stress that is not negative. The local strain is S/E divided by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Relaxation<T>(T elastic) where T : struct, IReal<T>
    {
        T log = T.Log2(T.Max(elastic, 1e-20)) - logStrength;
        return T.Exp2(T.LogInverse(energy, log + log) - log);
    }

    /// <summary>The local stress, with the elastic stress's sign.</summary>
    public double Stress(double elastic) => elastic * Relaxation<Real>(Math.Abs(elastic)).Value;

    public double Strain(double elastic) => elastic / YoungsModulus / Relaxation<Real>(Math.Abs(elastic)).Value;

    /// <summary>The same as <see cref="Stress"/> to 1e-5, with no logarithm or iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TabulatedStress(double elastic)
    {
        long bits = BitConverter.DoubleToInt64Bits(Math.Abs(elastic));
        long step = Math.Max((bits >> StepBits) - FirstStep, 0);
        if (step >= Steps)
            return Stress(elastic);
        double[] table = ratios.Value;
        double along = (bits & ((1L << StepBits) - 1)) * (1.0 / (1L << StepBits));
        return elastic * (table[step] + along * (table[step + 1] - table[step]));
    }
}
