using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Superposition;

/// <summary>
/// A point's float32 factors on one event's load basis, cut to the rank it needs, and what that costs.
/// </summary>
internal sealed unsafe class Projection(int modes, Arena arena)
{
    /// <summary>Half the spacing of float32 numbers near 1.</summary>
    private const double Rounding = 1.0 / (1 << 24);

    /// <summary>In MPa; the squares of smaller stresses underflow float32.</summary>
    private const double Underflow = 1e-17;

    private readonly float* factors = arena.Take<float>(2 * 3 * (modes + 1));
    private readonly double* rows = arena.Take<double>(ModalStresses.Full * LoadBasis.ColumnsFor(modes));
    private LoadBasis fitted = null!;
    private double centreLeftOut;

    public int Rank { get; private set; }

    /// <summary>For each component, a bound on every sample's error, in MPa.</summary>
    public Tensor Error { get; private set; }

    /// <summary>
    /// The bound on the error of the centre of Mohr's circle within one tile; most tiles are far below the worst.
    /// </summary>
    public double CentreError(int tile) => Error.Centre - centreLeftOut * (1 - fitted.ResidualShare(tile, Rank));

    /// <summary>
    /// The factors of the first (0) or last (1) three components, laid out as a <see cref="Product"/> needs.
    /// </summary>
    public float* Factors(int half) => factors + half * 3 * (modes + 1);

    /// <summary>Returns false if the basis does not store enough coordinates.</summary>
    /// <param name="stress">The point.</param>
    /// <param name="basis">The event's loads.</param>
    /// <param name="allowed">The share of the damaging amplitudes that the coordinates left out may add up to.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Fit(PointStress stress, LoadBasis basis, double allowed)
    {
        basis.Project(stress, rows);
        int columns = LoadBasis.ColumnsFor(basis.Size), components = stress.Components;
        double limit = allowed * DamagingAmplitude(basis, components);
        Span<double> tails = stackalloc double[ModalStresses.Full], errors = stackalloc double[ModalStresses.Full];
        for (Rank = basis.Size; Rank > 0 && limit > 0; Rank--)
        {
            double sum = 0;
            for (int i = 0; i < components; i++)
                sum += Math.Sqrt(tails[i] + Square(rows[i * columns + Rank - 1]) * basis.Weights[Rank - 1]);
            if (!(sum * basis.Residuals[Rank - 1] <= limit))
                break;
            for (int i = 0; i < components; i++)
                tails[i] += Square(rows[i * columns + Rank - 1]) * basis.Weights[Rank - 1];
        }

        for (int i = 0; i < components; i++)
        {
            double* row = rows + i * columns;
            float* into = Factors(i / 3) + i % 3;

            // A term is rounded three times itself, and again in each later addition; those roundings partly cancel.
            double size = 3 * Math.Abs(into[0] = (float)row[basis.Size]);
            for (int k = 0; k < Rank; k++)
                size += (4 + Math.Sqrt(k)) * Math.Abs(into[3 * k + 3] = (float)row[k]) * basis.Peaks[k];
            errors[i] = Math.Sqrt(tails[i]) * basis.Residuals[Rank] + Rounding * size;
            errors[i] += new ReadOnlySpan<double>(row, basis.Size + 1).ContainsAnyExcept(0.0) ? Underflow : 0;
        }

        (Error, fitted, centreLeftOut) = (Tensor.Of(errors), basis, Math.Sqrt(tails[0]) * basis.Residuals[Rank]);
        return Rank <= basis.Stored;
    }

    private static double Square(double value) => value * value;

    /// <summary>A guess, from the deviation and the crest factor. A wrong one costs time, never accuracy.</summary>
    private double DamagingAmplitude(LoadBasis basis, int components)
    {
        double variance = 0;
        for (int i = 0; i < components; i++)
        {
            for (int k = 0; k < basis.Size; k++)
                variance += Square(rows[i * LoadBasis.ColumnsFor(basis.Size) + k]) * basis.Variances[k];
        }

        return variance > 0
            ? Math.Sqrt(variance) * Math.Clamp(0.8 * basis.Peaks[0] / Math.Sqrt(basis.Variances[0]), 1, 3.2)
            : 0;
    }
}
