using MathNet.Numerics.Distributions;

namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>
/// The F test of ASTM E739: do the levels' mean lives stray from the curve more than replicates scatter?
/// </summary>
/// <param name="F">The statistic.</param>
/// <param name="Critical">Its 95% quantile.</param>
internal sealed record LackOfFit(double F, double Critical)
{
    public bool Rejects => F > Critical;

    /// <summary>Null unless there are more levels than constants, and replicates whose lives differ.</summary>
    /// <param name="levelOf">Each point's level.</param>
    /// <param name="points">What was fitted.</param>
    /// <param name="logAt">The fitted log10(y) at an x.</param>
    /// <param name="constants">How many were fitted.</param>
    public static LackOfFit? Test(
        double[] levelOf, IReadOnlyList<(double X, double Y)> points, Func<double, double> logAt, int constants)
    {
        var levels = points.Index().GroupBy(point => levelOf[point.Index], point => point.Item).ToList();
        double between = 0, within = 0;
        foreach (var level in levels)
        {
            double mean = level.Average(point => Math.Log10(point.Y));
            between += level.Count() * Math.Pow(level.Average(point => logAt(point.X)) - mean, 2);
            within += level.Sum(point => Math.Pow(Math.Log10(point.Y) - mean, 2));
        }

        int betweenFreedom = levels.Count - constants, withinFreedom = points.Count - levels.Count;
        return betweenFreedom < 1 || within < 1e-20
            ? null
            : new(between / betweenFreedom / (within / withinFreedom), Quantile(betweenFreedom, withinFreedom));
    }

    /// <summary>The test of a life curve, whose fitted log10(2N) at an amplitude is given.</summary>
    public static LackOfFit? Test(IReadOnlyList<LifePoint> points, Func<double, double> logLifeAt, int constants) =>
        Test(
            [.. points.Select(point => point.Level)],
            [.. points.Select(point => (point.Amplitude, point.Reversals))],
            logLifeAt,
            constants);

    /// <summary>The 95% quantile of F, through the beta distribution, whose root is always bracketed.</summary>
    public static double Quantile(int numerator, int denominator)
    {
        double x = Beta.InvCDF(numerator / 2.0, denominator / 2.0, 0.95);
        return denominator * x / (numerator * (1 - x));
    }
}
