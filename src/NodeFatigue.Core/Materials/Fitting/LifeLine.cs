namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>amplitude = coefficient·(2N)^exponent, fitted by ASTM E739: life is the dependent variable.</summary>
internal sealed class LifeLine
{
    // Flatter or steeper than any metal; beyond them the coefficient overflows, or the curve cannot be inverted.
    private const double FlattestExponent = -0.002, SteepestExponent = -3;

    private LifeLine(IReadOnlyList<LifePoint> points)
    {
        Line = new LogLine([.. points.Select(point => (point.Amplitude, point.Reversals))]);
        Levels = points.DistinctBy(point => point.Level).Count();
        Linearity = LackOfFit.Test(points, Line.LogAt, constants: 2);
    }

    /// <summary>Reversals against amplitude.</summary>
    public LogLine Line { get; }

    public int Levels { get; }

    /// <summary>Null with fewer than three levels, or without replicates.</summary>
    public LackOfFit? Linearity { get; }

    public PowerLaw Law => new(Math.Pow(10, -Line.Intercept / Line.Slope), 1 / Line.Slope);

    /// <summary>
    /// The exponent's 95% interval. Its steep end is infinite if life may not depend on amplitude at all.
    /// </summary>
    public (double Steep, double Flat) ExponentInterval => (
        Line.Slope + Line.SlopeMargin < 0 ? 1 / (Line.Slope + Line.SlopeMargin) : double.NegativeInfinity,
        1 / (Line.Slope - Line.SlopeMargin));

    /// <summary>The line, or null after telling <paramref name="refuse"/> why these points give none.</summary>
    public static LifeLine? TryFit(IReadOnlyList<LifePoint> points, Action<string> refuse)
    {
        int levels = points.DistinctBy(point => point.Level).Count();
        if (points.Count < LogLine.FewestPoints || levels < 2)
        {
            refuse(
                $"too few points: it needs {LogLine.FewestPoints} failures on 2 levels, and has "
                + $"{points.Count} on {levels}");
            return null;
        }

        if (points.DistinctBy(point => point.Amplitude).Count() > 1
            && new LifeLine(points) is { Law.Exponent: >= SteepestExponent and <= FlattestExponent } line)
        {
            return line;
        }

        refuse("life does not fall steadily as the amplitude rises");
        return null;
    }
}
