using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Numerics;

/// <summary>
/// y = Σ cᵢ·x^eᵢ, with positive coefficients and exponents of one sign. Neuber's rule and every strain-life equation
/// have this form and need its inverse. All logarithms are to base 2.
/// </summary>
internal sealed class PowerSum
{
    /// <summary>The table ends where one term exceeds the others by this many octaves, and goes on straight.</summary>
    private const double Dominance = 26;

    private readonly (double Log, double Exponent)[] terms;
    private readonly Lazy<PolynomialTable?> table;

    public PowerSum(params (double Coefficient, double Exponent)[] terms)
    {
        this.terms =
            [.. terms.Where(term => term.Coefficient > 0).Select(term => (Math.Log2(term.Coefficient), term.Exponent))];
        table = new(Tabulate);
    }

    /// <summary>log x for this log y, to rounding.</summary>
    public double LogInverse(double logValue) =>
        double.IsFinite(logValue) ? Newton(logValue, table.Value?.At(logValue) ?? 0) : logValue * terms[0].Exponent;

    /// <summary>The same from the table, with no iteration, unless the constants are too extreme for one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Interpolate<T>(T logValue) where T : struct, ILanes<T> =>
        table.Value is { } fitted ? fitted.At(logValue) : Iterate(logValue);

    private unsafe T Iterate<T>(T logValue) where T : struct, ILanes<T>
    {
        float* lanes = stackalloc float[LaneMath.Widest];
        T.Store(logValue, lanes);
        for (int i = 0; i < T.Count; i++)
            lanes[i] = (float)LogInverse(lanes[i]);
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

    private PolynomialTable? Tabulate()
    {
        double LogWhereLeading(double lead, (double Log, double Exponent) one, (double Log, double Exponent) other) =>
            Forward((one.Log - other.Log + lead) / (other.Exponent - one.Exponent)).Log;
        var (least, greatest) = (terms.MinBy(term => term.Exponent), terms.MaxBy(term => term.Exponent));
        double bend = least.Exponent == greatest.Exponent
            ? 0
            : Math.Clamp(LogWhereLeading(0, least, greatest), -150, 150);
        var span = Interval.Around(bend, 1);
        foreach (var one in terms)
        {
            foreach (var other in terms.Where(other => other.Exponent > one.Exponent))
                span = span.With(LogWhereLeading(-Dominance, one, other)).With(LogWhereLeading(Dominance, one, other));
        }

        // A float32 holds nothing beyond 2^±150.
        return PolynomialTable.Fit(
            log => Newton(log, 0), new(Math.Max(span.Low, -160), Math.Min(span.High, 160)), bend);
    }
}
