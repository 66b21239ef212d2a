using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace NodeFatigue.Core.Numerics;

/// <summary>
/// A smooth function that bends near one place and is straight far from it, as 32 polynomials: few enough for a vector
/// register to hold a coefficient of each. The pieces widen with the square root of the distance from the bend.
/// </summary>
internal sealed class PolynomialTable
{
    private const int Pieces = 32, HighestDegree = 12;

    /// <summary>How far the table may be from the function, before rounding to float32.</summary>
    private const double Error = 3e-6;

    private readonly Interval span;
    private readonly double bend, slopeBelow, slopeAbove;

    /// <summary>A row of <see cref="Pieces"/> for each power, the highest first.</summary>
    private float[] coefficients = [];

    private PolynomialTable(Func<double, double> function, Interval span, double bend) =>
        (this.span, this.bend, slopeBelow, slopeAbove) =
            (span, bend, function(span.Low) - function(span.Low - 1), function(span.High + 1) - function(span.High));

    /// <summary>The table of least degree that is close enough, or null if there is none.</summary>
    /// <param name="function">Straight outside the span.</param>
    /// <param name="span">What the pieces cover.</param>
    /// <param name="bend">Inside the span.</param>
    public static PolynomialTable? Fit(Func<double, double> function, Interval span, double bend)
    {
        var table = new PolynomialTable(function, span, bend);
        for (int degree = 4; degree <= HighestDegree; degree += 2)
        {
            double[][] pieces =
            [
                .. Enumerable.Range(0, Pieces)
                    .Select(piece => Interpolate(along => function(table.ArgumentAt(piece, along)), degree)),
            ];

            // An interpolant at Chebyshev's nodes errs most near the ends of its piece.
            if (pieces.Index().All(piece => ((double[])[-0.5, -0.25, 0.1, 0.5]).All(along =>
                Math.Abs(Polynomial.Evaluate(along, piece.Item) - function(table.ArgumentAt(piece.Index, along)))
                    <= Error)))
            {
                table.coefficients =
                [
                    .. Enumerable.Range(0, degree + 1)
                        .SelectMany(row => pieces.Select(piece => (float)piece[degree - row])),
                ];
                return table;
            }
        }

        return null;
    }

    public double At(double argument)
    {
        double inside = Math.Clamp(argument, span.Low, span.High), offset = inside - bend;
        double position = Pieces / 2
            * (offset > 0 ? 1 + Math.Sqrt(offset / (span.High - bend)) : 1 - Math.Sqrt(offset / (span.Low - bend)));
        int piece = Math.Min((int)position, Pieces - 1);
        double value = 0;
        for (int at = piece; at < coefficients.Length; at += Pieces)
            value = value * (position - piece - 0.5) + coefficients[at];
        return value + (argument - inside) * (offset > 0 ? slopeAbove : slopeBelow);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe T At<T>(T argument) where T : struct, ILanes<T>
    {
        T inside = T.Min(T.Max(argument, span.Low), span.High), offset = inside - bend;
        T reach = T.Sqrt(offset / T.IfGreater(offset, 0, span.High - bend, span.Low - bend)) * (Pieces / 2);

        // Each side's pieces are counted outwards from the bend, which keeps the digits of the position.
        T outwards = T.Min(T.Max(T.Round(reach - 0.5), 0), Pieces / 2 - 1), along = reach - outwards - 0.5;
        T piece = T.IfGreater(offset, 0, Pieces / 2 + outwards, Pieces / 2 - 1 - outwards), value = 0;
        along = T.IfGreater(offset, 0, along, 0 - along);
        fixed (float* rows = coefficients)
        {
            for (int row = 0; row < coefficients.Length; row += Pieces)
                value = T.MultiplyAdd(value, along, T.Pick(rows + row, piece));
        }

        return T.MultiplyAdd(argument - inside, T.IfGreater(offset, 0, slopeAbove, slopeBelow), value);
    }

    /// <summary>
    /// The coefficients, lowest power first, through Chebyshev's nodes from −½ to ½, by divided differences.
    /// </summary>
    private static double[] Interpolate(Func<double, double> function, int degree)
    {
        double[] nodes = [.. Enumerable.Range(0, degree + 1).Select(i => 0.5 * double.CosPi((i + 0.5) / (degree + 1)))];
        double[] terms = Array.ConvertAll(nodes, node => function(node));
        for (int order = 1; order <= degree; order++)
        {
            for (int i = degree; i >= order; i--)
                terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
        }

        for (int node = degree - 1; node >= 0; node--)
        {
            for (int i = node; i < degree; i++)
                terms[i] -= nodes[node] * terms[i + 1];
        }

        return terms;
    }

    private double ArgumentAt(int piece, double along)
    {
        double root = (piece + 0.5 + along) / (Pieces / 2) - 1;
        return bend + root * root * ((root > 0 ? span.High : span.Low) - bend);
    }
}
