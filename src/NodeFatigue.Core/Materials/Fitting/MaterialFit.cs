namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>
/// Every curve that a set of tests supports, by ASTM E739 as Koh (1993) applies it. Run-outs are left out.
/// </summary>
internal sealed class MaterialFit
{
    /// <summary>Below this a loop's width is mostly error, which would tilt the cyclic curve.</summary>
    public const double LeastCyclicPlasticStrain = 0.0005;

    /// <summary>A plastic strain worked out as ε − σ/E is lost in the error of E below this.</summary>
    public const double LeastDerivedPlasticStrain = 0.0001;

    // Machines hold a strain less exactly than a load, and stress levels near the fatigue limit lie close together.
    private const double SameStrain = 0.02, SameStress = 0.005;

    private readonly SortedDictionary<string, string> notFitted = new(StringComparer.Ordinal);
    private readonly List<(string Key, LifeLine Line)> lines = [];
    private readonly List<(FatigueTest Test, double Level)> failures;

    /// <param name="tests">All have a strain, or else all have a stress.</param>
    /// <param name="youngsModulus">In MPa; needed with strains.</param>
    /// <param name="breakStrain">Where the bilinear model's lines meet; found by the F test if null.</param>
    public MaterialFit(IReadOnlyList<FatigueTest> tests, double? youngsModulus, double? breakStrain = null)
    {
        (Tests, YoungsModulus) = (tests, youngsModulus);
        HasStrains = tests.Any(test => test.Strain is not null);
        failures = Levelled(tests.Where(test => !test.RunOut));
        Stress = FitLine("stress_life", Points(test => test.Stress));
        if (!HasStrains)
            return;
        Total = FitLine("total", Points(test => test.Strain));
        Plastic = FitLine("plastic", Points(PlasticStrainOf));
        (Cyclic, CyclicLinearity) = FitCyclic();
        BreakStrain = breakStrain ?? FindBreak();
        if (BreakStrain is { } at)
        {
            ElasticLow = FitLine("elastic_low", StressPoints(level => level <= at * (1 + SameStrain)));
            ElasticHigh = FitLine("elastic_high", StressPoints(level => level >= at / (1 + SameStrain)));
        }

        Models = [.. Enum.GetValues<StrainLifeModel>().Select(Judge).OfType<ModelFit>()];
        Recommended = ModelFit.Best(Models);
    }

    public IReadOnlyList<FatigueTest> Tests { get; }

    public double? YoungsModulus { get; }

    public bool HasStrains { get; }

    /// <summary>Basquin's line, which is also the conventional model's elastic line.</summary>
    public LifeLine? Stress { get; }

    public LifeLine? Plastic { get; }

    public LifeLine? Total { get; }

    public LifeLine? ElasticLow { get; }

    public LifeLine? ElasticHigh { get; }

    public double? BreakStrain { get; }

    /// <summary>Stress against plastic strain; the one fit in which stress is the dependent variable.</summary>
    public LogLine? Cyclic { get; }

    public LackOfFit? CyclicLinearity { get; }

    public RambergOsgood? CyclicCurve => Cyclic is null ? null : new(Math.Pow(10, Cyclic.Intercept), Cyclic.Slope);

    public IReadOnlyList<ModelFit> Models { get; } = [];

    public ModelFit? Recommended { get; }

    /// <summary>The lines that were fitted, by their keys in a material file.</summary>
    public IReadOnlyList<(string Key, LifeLine Line)> Lines => lines;

    /// <summary>Why each missing curve is missing, by its key in a material file.</summary>
    public IReadOnlyDictionary<string, string> NotFitted => notFitted;

    /// <summary>
    /// A stand-in for an unknown ultimate strength: the highest amplitude that lasted 1,000 cycles, which for metals
    /// is at most about 0.9 of it. Shorter tests can harden past the ultimate strength. Null without stresses.
    /// </summary>
    public double? UltimateStandIn =>
        Tests.Where(test => test.Reversals >= 2000).Max(test => test.Stress) ?? 0.75 * Tests.Min(test => test.Stress);

    /// <summary>The Basquin line of the failures whose level passes the test.</summary>
    public LifeLine? StressLineOf(Func<double, bool> level) => LifeLine.TryFit(StressPoints(level), _ => { });

    /// <summary>As recorded, or else ε − σ/E where that is large enough to mean something.</summary>
    public double? PlasticStrainOf(FatigueTest test) => test.PlasticStrain
        ?? (test.Strain - test.Stress / YoungsModulus is >= LeastDerivedPlasticStrain and var rest ? rest : null);

    /// <summary>Gives each test its level: the lowest of the controlled amplitudes that are as good as equal.</summary>
    private List<(FatigueTest, double)> Levelled(IEnumerable<FatigueTest> tests)
    {
        var levelled = new List<(FatigueTest, double)>();
        double level = 0;
        foreach (var test in tests.OrderBy(test => test.Controlled))
        {
            if (test.Controlled > level * (1 + (HasStrains ? SameStrain : SameStress)))
                level = test.Controlled;
            levelled.Add((test, level));
        }

        return levelled;
    }

    private List<LifePoint> Points(Func<FatigueTest, double?> amplitude) =>
    [
        .. failures.Where(failure => amplitude(failure.Test) > 0)
            .Select(failure => new LifePoint(amplitude(failure.Test)!.Value, failure.Test.Reversals, failure.Level)),
    ];

    private List<LifePoint> StressPoints(Func<double, bool> level) =>
        Points(test => test.Stress).FindAll(point => level(point.Level));

    private LifeLine? FitLine(string key, List<LifePoint> points)
    {
        var line = LifeLine.TryFit(points, why => notFitted[key] = why);
        if (line is not null)
            lines.Add((key, line));
        return line;
    }

    private (LogLine?, LackOfFit?) FitCyclic()
    {
        var loops = failures.FindAll(f => f.Test.Stress > 0 && PlasticStrainOf(f.Test) >= LeastCyclicPlasticStrain);
        int levels = loops.DistinctBy(loop => loop.Level).Count();
        if (loops.Count < LogLine.FewestPoints || levels < 2)
        {
            notFitted["cyclic"] = $"too few points: it needs {LogLine.FewestPoints} failures on 2 levels with a "
                + FormattableString.Invariant($"stress and a plastic strain of at least {LeastCyclicPlasticStrain}, ")
                + $"and has {loops.Count} on {levels}";
            return default;
        }

        var line = new LogLine([.. loops.Select(loop => (PlasticStrainOf(loop.Test)!.Value, loop.Test.Stress!.Value))]);
        if (line.Slope is >= 0.005 and <= 1)
            return (line, LackOfFit.Test([.. loops.Select(loop => loop.Level)], line.Points, line.LogAt, constants: 2));
        notFitted["cyclic"] = "stress does not rise steadily with plastic strain";
        return default;
    }

    /// <summary>
    /// Koh's search: drop the highest strain level until the rest of the elastic line passes as straight.
    /// </summary>
    private double? FindBreak()
    {
        var lower = failures.Select(failure => failure.Level).Distinct().OrderDescending().Skip(1);
        double? found = Stress?.Linearity is { Rejects: true }
            ? lower.Cast<double?>()
                .FirstOrDefault(top => StressLineOf(level => level <= top)?.Linearity is { Rejects: false })
            : null;
        if (found is null)
        {
            notFitted["bilinear"] = Stress?.Linearity switch
            {
                null => "the F test that finds the break needs stresses on 3 levels, and replicates",
                { Rejects: true } =>
                    "no lower part of the elastic line passes as straight, so the F test finds no break",
                _ => "the elastic line passes as straight, so it has no break",
            };
        }

        return found;
    }

    private ModelFit? Judge(StrainLifeModel model)
    {
        LifeLine?[] parts = model switch
        {
            StrainLifeModel.LogLinear => [Total],
            StrainLifeModel.Bilinear => [ElasticHigh, ElasticLow, Plastic],
            _ => [Stress, Plastic],
        };
        if (parts.Contains(null))
        {
            notFitted.TryAdd(Keyword.Of(model), "one of its lines could not be fitted");
            return null;
        }

        var points = Points(test => test.Strain);
        var curve = new StrainLifeCurve(model)
        {
            Elastic = Stress?.Law,
            Plastic = Plastic?.Law,
            Total = Total?.Law,
            ElasticHigh = ElasticHigh?.Law,
            ElasticLow = ElasticLow?.Law,
            TestedRange = (points.Min(point => point.Amplitude), points.Max(point => point.Amplitude)),
        };
        return new ModelFit(curve, [.. parts.OfType<LifeLine>()], points, YoungsModulus!.Value);
    }
}
