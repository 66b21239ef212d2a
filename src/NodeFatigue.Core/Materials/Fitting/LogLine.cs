using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>The least-squares line log y = A + B·log x, with the 95% confidence limits of ASTM E739.</summary>
internal sealed class LogLine
{
    /// <summary>Two points leave nothing to estimate the scatter from.</summary>
    public const int FewestPoints = 3;

    private readonly double meanX, spreadX;

    /// <param name="points">At least <see cref="FewestPoints"/>, all positive, and not all at one x.</param>
    public LogLine(IReadOnlyList<(double X, double Y)> points)
    {
        double[] x = [.. points.Select(point => Math.Log10(point.X))];
        double[] y = [.. points.Select(point => Math.Log10(point.Y))];
        Points = points;
        (Intercept, Slope) = Fit.Line(x, y);
        double[] fitted = Array.ConvertAll(x, value => Intercept + Slope * value);
        Scatter = GoodnessOfFit.StandardError(fitted, y, 2);
        RSquared = GoodnessOfFit.CoefficientOfDetermination(fitted, y);
        meanX = x.Mean();
        spreadX = x.Variance() * (x.Length - 1);
    }

    public IReadOnlyList<(double X, double Y)> Points { get; }

    public double Intercept { get; }

    public double Slope { get; }

    /// <summary>The standard deviation of log10(y) about the line.</summary>
    public double Scatter { get; }

    public double RSquared { get; }

    /// <summary>
    /// Half the width of the interval for <see cref="Slope"/>. Student's t squared is F with one degree.
    /// </summary>
    public double SlopeMargin => Scatter * Math.Sqrt(LackOfFit.Quantile(1, Points.Count - 2) / spreadX);

    public double LogAt(double x) => Intercept + Slope * Math.Log10(x);

    /// <summary>
    /// The median line and the band that holds the whole of it, at evenly spaced x over the points' range.
    /// </summary>
    public IEnumerable<(double X, double Lower, double Median, double Upper)> Band(int count)
    {
        double width = Scatter * Math.Sqrt(2 * LackOfFit.Quantile(2, Points.Count - 2));
        double least = Points.Min(point => point.X), greatest = Points.Max(point => point.X);
        foreach (double logX in Generate.LinearSpaced(count, Math.Log10(least), Math.Log10(greatest)))
        {
            double factor = Math.Pow(10, width * Math.Sqrt(1.0 / Points.Count + Math.Pow(logX - meanX, 2) / spreadX));
            double median = Math.Pow(10, Intercept + Slope * logX);
            yield return (Math.Pow(10, logX), median / factor, median, median * factor);
        }
    }
}
