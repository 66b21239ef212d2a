namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>A strain amplitude at which a model's life is too long by <paramref name="Factor"/>.</summary>
/// <param name="Strain">Plain strain amplitude.</param>
/// <param name="Factor">The model's life over the tests' mean, or below the tests over the recommended model's.</param>
/// <param name="Tested">Whether specimens failed at this amplitude.</param>
internal readonly record struct UnsafeStrain(double Strain, double Factor, bool Tested);

/// <summary>One strain-life model, judged against the lives at each total strain.</summary>
internal sealed class ModelFit
{
    private const double UnsafeFactor = 1.5, ExtrapolatedShare = 2.0 / 3;
    private readonly IReadOnlyList<LifePoint> points;
    private readonly double youngsModulus;

    /// <param name="curve">With this model's constants.</param>
    /// <param name="lines">The lines that it is made of.</param>
    /// <param name="points">Every failure, by total strain.</param>
    /// <param name="youngsModulus">In MPa.</param>
    public ModelFit(
        StrainLifeCurve curve, IReadOnlyList<LifeLine> lines, IReadOnlyList<LifePoint> points, double youngsModulus)
    {
        (Curve, Lines, this.points, this.youngsModulus) = (curve, lines, points, youngsModulus);
        int constants = 2 * lines.Count;
        double squares = points.Sum(point => Math.Pow(point.LogLife - LogLifeAt(point.Amplitude), 2));
        Scatter = points.Count > constants ? Math.Sqrt(squares / (points.Count - constants)) : null;
        LackOfFit = LackOfFit.Test(points, LogLifeAt, constants);
    }

    public StrainLifeCurve Curve { get; }

    public IReadOnlyList<LifeLine> Lines { get; }

    /// <summary>
    /// The standard deviation of log10(life) about the curve; null with no more points than constants.
    /// </summary>
    public double? Scatter { get; }

    /// <summary>Of the whole curve; null with no more levels than constants, or without replicates.</summary>
    public LackOfFit? LackOfFit { get; }

    /// <summary>Whether the curve or one of its lines fails its F test.</summary>
    public bool Rejected => LackOfFit?.Rejects == true || Lines.Any(line => line.Linearity?.Rejects == true);

    /// <summary>
    /// The simplest model whose scatter is within a tenth of the least. Rejected models take part only if all are.
    /// </summary>
    public static ModelFit? Best(IReadOnlyList<ModelFit> models)
    {
        var judged = models.Where(model => model.Scatter is not null).ToList();
        var candidates = judged.TrueForAll(model => model.Rejected) ? judged : judged.FindAll(model => !model.Rejected);
        double? least = candidates.Min(model => model.Scatter);
        return candidates.Where(model => model.Scatter <= 1.1 * least).MinBy(model => model.Lines.Count);
    }

    /// <summary>Where this model promises too long a life, by more than the scatter explains.</summary>
    public IEnumerable<UnsafeStrain> UnsafeStrains(ModelFit recommended)
    {
        foreach (var level in points.GroupBy(point => point.Level).OrderByDescending(level => level.Key))
        {
            double excess = level.Average(point => LogLifeAt(point.Amplitude) - point.LogLife);
            if (excess > Math.Log10(UnsafeFactor) && excess > 2 * recommended.Scatter / Math.Sqrt(level.Count()))
                yield return new(level.Key, Math.Pow(10, excess), Tested: true);
        }

        double below = ExtrapolatedShare * points.Min(point => point.Amplitude);
        double factor = Math.Pow(10, LogLifeAt(below) - recommended.LogLifeAt(below));
        if (factor > UnsafeFactor)
            yield return new(below, factor, Tested: false);
    }

    private double LogLifeAt(double strain) => Math.Log10(Curve.ReversalsAt(strain, youngsModulus));
}
