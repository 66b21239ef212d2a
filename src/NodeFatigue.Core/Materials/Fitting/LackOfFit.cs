using MathNet.Numerics.Distributions;

namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>The F test of ASTM E739: do the levels' mean lives stray from the curve more than replicates scatter?</summary>
/// <param name="F">The statistic.</param>
/// <param name="Critical">Its 95% quantile.</param>
internal sealed record LackOfFit(double F, double Critical)
{
    public bool Rejects => F > Critical;

    /// <summary>Null unless there are more levels than constants, and replicates whose lives differ.</summary>
    /// <param name="points">The failures that were fitted.</param>
    /// <param name="logLifeAt">The fitted log10(2N) at an amplitude.</param>
    /// <param name="constants">How many were fitted.</param>
    public static LackOfFit? Test(IReadOnlyList<LifePoint> points, Func<double, double> logLifeAt, int constants)
    {
        var levels = points.GroupBy(point => point.Level).ToList();
        double between = 0, within = 0;
        foreach (var level in levels)
        {
            double mean = level.Average(point => point.LogLife);
            between += level.Count() * Math.Pow(level.Average(point => logLifeAt(point.Amplitude)) - mean, 2);
            within += level.Sum(point => Math.Pow(point.LogLife - mean, 2));
        }

        int betweenFreedom = levels.Count - constants, withinFreedom = points.Count - levels.Count;
        return betweenFreedom < 1 || within < 1e-20
            ? null
            : new(between / betweenFreedom / (within / withinFreedom), Quantile(betweenFreedom, withinFreedom));
    }

    /// <summary>The 95% quantile of F, through the beta distribution, whose root is always bracketed.</summary>
    public static double Quantile(int numerator, int denominator)
    {
        double x = Beta.InvCDF(numerator / 2.0, denominator / 2.0, 0.95);
        return denominator * x / (numerator * (1 - x));
    }
}
