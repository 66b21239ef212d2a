using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Numerics;

/// <summary>
/// y = Σ cᵢ·x^eᵢ, with positive coefficients and exponents of one sign. Neuber's rule and every strain-life equation
/// have this form and need its inverse. All logarithms are to base 2.
/// </summary>
internal sealed class PowerSum
{
    /// <summary>How far the table may be from the inverse, in log x.</summary>
    private const double TableError = 4e-6;

    /// <summary>The table ends where one term exceeds the others by this many octaves, and goes on straight.</summary>
    private const double Dominance = 26;

    private readonly (double Log, double Exponent)[] terms;
    private readonly Lazy<Table> table;

    public PowerSum(params (double Coefficient, double Exponent)[] terms)
    {
        this.terms = [.. terms.Where(term => term.Coefficient > 0).Select(term => (Math.Log2(term.Coefficient), term.Exponent))];
        table = new(Tabulate);
    }

    /// <summary>log x for this log y, to rounding.</summary>
    public double LogInverse(double logValue) => double.IsFinite(logValue)
        ? Newton(logValue, table.Value.At((float)logValue))
        : logValue * terms[0].Exponent;

    /// <summary>The same from the table, with no iteration.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe T Interpolate<T>(T logValue) where T : struct, ILanes<T>
    {
        var values = table.Value;
        float* lanes = stackalloc float[LaneMath.Widest];
        T.Store(logValue, lanes);
        for (int i = 0; i < T.Count; i++)
            lanes[i] = values.At(lanes[i]);
        return T.Load(lanes);
    }

    private (double Log, double Slope) Forward(double logX)
    {
        double largest = double.NegativeInfinity, sum = 0, moment = 0;
        foreach (var (log, exponent) in terms)
            largest = Math.Max(largest, log + exponent * logX);
        foreach (var (log, exponent) in terms)
        {
            double share = Real.Exp2(log + exponent * logX - largest).Value;
            sum += share;
            moment += share * exponent;
        }

        return (largest + Math.Log2(sum), moment / sum);
    }

    // log y is convex and monotone in log x, so Newton's method converges from any start.
    private double Newton(double logValue, double logX)
    {
        for (int i = 0; i < 100; i++)
        {
            var (log, slope) = Forward(logX);
            double step = (logValue - log) / slope;
            logX += step;
            if (Math.Abs(step) < 2e-6)
                break;
        }

        return logX;
    }

    private Table Tabulate()
    {
        var span = Interval.Empty;
        foreach (var one in terms)
        {
            foreach (var other in terms.Where(other => other.Exponent > one.Exponent))
            {
                foreach (double lead in (ReadOnlySpan<double>)[-Dominance, Dominance])
                    span = span.With(Forward((one.Log - other.Log + lead) / (other.Exponent - one.Exponent)).Log);
            }
        }

        // A float32 holds nothing beyond 2^±128, and a lone power is straight everywhere.
        double start = Math.Floor(Math.Clamp(span.Low, -160, 0)), end = Math.Ceiling(Math.Clamp(span.High, start + 1, 160));
        var nodes = new List<double>();
        for (double at = start; at <= end; at++)
            nodes.Add(Newton(at, nodes.Count > 0 ? nodes[^1] : 0));
        for (double step = 1; ; step /= 2)
        {
            var middles = new double[nodes.Count - 1];
            for (int i = 0; i < middles.Length; i++)
                middles[i] = Newton(start + (i + 0.5) * step, (nodes[i] + nodes[i + 1]) / 2);
            var parabolas = new Table(start, step, nodes, middles);
            if (Enumerable.Range(0, middles.Length).All(i => Fits(start + (i + 0.25) * step, nodes[i], middles[i], nodes[i + 1])))
                return parabolas;
            nodes = [.. middles.SelectMany((middle, i) => new[] { nodes[i], middle }), nodes[^1]];
        }
    }

    /// <summary>Whether the parabola through three nodes is right a quarter of the way along, near its worst.</summary>
    private bool Fits(double logValue, double first, double middle, double last)
    {
        double parabola = (3 * first + 6 * middle - last) / 8;
        return Math.Abs(Newton(logValue, parabola) - parabola) <= TableError;
    }

    /// <summary>A parabola for each step of log y, and a straight line beyond each end.</summary>
    private sealed class Table
    {
        private readonly (float Value, float Slope, float Curvature)[] pieces;
        private readonly float perStep;
        private readonly int first;

        public Table(double start, double step, List<double> nodes, double[] middles)
        {
            (perStep, first) = ((float)(1 / step), (int)(start / step) - 1);
            pieces = new (float, float, float)[middles.Length + 2];
            for (int i = 0; i < middles.Length; i++)
            {
                double curvature = 2 * (nodes[i] + nodes[i + 1] - 2 * middles[i]);
                pieces[i + 1] = ((float)nodes[i], (float)(nodes[i + 1] - nodes[i] - curvature), (float)curvature);
            }

            pieces[0] = ((float)(2 * nodes[0] - nodes[1]), (float)(nodes[1] - nodes[0]), 0);
            pieces[^1] = ((float)nodes[^1], (float)(nodes[^1] - nodes[^2]), 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float At(float logValue)
        {
            // The clamp keeps ±∞ from meeting a zero curvature; the result is then still beyond every float32 power.
            float position = float.ClampNative(logValue, -1e4f, 1e4f) * perStep;
            int piece = Math.Clamp(float.ConvertToIntegerNative<int>(MathF.Floor(position)) - first, 0, pieces.Length - 1);
            var (value, slope, curvature) = pieces[piece];
            float along = position - (piece + first);
            return value + along * (slope + along * curvature);
        }
    }
}
