using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Materials.Fitting;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Bench.Validation;

/// <summary>
/// Every stress-life method against the 7075-T651 tubes of Wang, Shang, Sun and Chen (2018). Each test is a node of
/// a model that the solver runs, and only the axial and torsion tests calibrate the material.
/// </summary>
internal sealed class MethodValidation : IBenchCommand
{
    private const int Samples = 360;

    private static readonly LoadEvent OneCycle =
        new("cycle", [Channel("sine", Math.Sin), Channel("cosine", Math.Cos), Channel("mean", _ => 1)]);

    public string Name => "validate-methods";

    public string Usage => "TESTS.csv: each method's predicted against measured life under tension and torsion";

    public int Run(string[] args)
    {
        if (args is not [var path])
            return Fail.Usage(this);
        var tests = Read(new Columns(path));
        List<Test> simple = tests.FindAll(test => test.Sigma == 0 || test.Tau == 0);
        List<Test> combined = [.. tests.Except(simple)];
        var material = Calibrate(simple);
        Console.WriteLine($"Axial: {material.StressLife!.Coefficient:0.0} (2N)^{material.StressLife.Exponent:0.0000}; "
            + $"torsion: {material.TorsionLife!.Coefficient:0.0} (2N)^{material.TorsionLife.Exponent:0.0000}\n");
        var results =
            Variants(material, simple).Select(variant => (variant, Agreement: Predict(variant, combined))).ToList();
        Markdown.Table(
            [
                "", "Method", "Constant", $"Axial and torsion within 3x (of {simple.Count})",
                $"Combined within 2x (of {combined.Count})", "Within 3x", "Over 3x too long", "Mean ratio", "Range",
            ],
            results.Select(
                (result, i) => Summary(Letter(i), result.variant, Predict(result.variant, simple), result.Agreement)));
        Markdown.Table(
            ["Test", "Phase", "Measured", .. results.Select((_, i) => Letter(i))],
            combined.Select((test, row) => (string[])
                [
                    $"{test.Id}",
                    $"{test.Phase}°",
                    $"{test.Life:N0}",
                    .. results.Select(result => Ratio(result.Agreement.Ratios[row])),
                ]));
        return 0;
    }

    private static string Letter(int index) => $"{(char)('A' + index)}";

    private static string Ratio(double ratio) =>
        ratio >= 10 ? $"{ratio:0}" : Numbers.Short(double.Parse($"{ratio:G2}", null));

    private static string[] Summary(string letter, Variant variant, Agreement simple, Agreement combined) =>
    [
        letter, $"`{Keyword.Of(variant.Method)}`", variant.Constant, $"{simple.Within(3)}", $"{combined.Within(2)}",
        $"{combined.Within(3)}", $"{combined.Beyond(3)}", Ratio(combined.GeometricMean),
        $"{Ratio(combined.Ratios.Min())} to {Ratio(combined.Ratios.Max())}",
    ];

    private static List<Test> Read(Columns table)
    {
        double[] sigma = table["sigma_a"], sigmaMean = table["sigma_m"], tau = table["tau_a"], tauMean = table["tau_m"];
        double[] phase = table["delta"], life = table["N_f"];
        return
        [
            .. table["specimen"]
                .Select((id, i) => new Test((int)id, sigma[i], sigmaMean[i], tau[i], tauMean[i], phase[i], life[i])),
        ];
    }

    /// <summary>The static properties are the authors'; the curves are fitted to the fully reversed tests.</summary>
    private static Material Calibrate(List<Test> simple)
    {
        return new Material
        {
            YoungsModulus = 71700,
            PoissonsRatio = 71700 / (2 * 27500.0) - 1,
            YieldStrength = 501,
            UltimateStrength = 561,
            StressLife = Curve(test => test.Sigma),
            TorsionLife = Curve(test => test.Tau),
        };

        StressLifeCurve Curve(Func<Test, double> amplitude)
        {
            var reversed = simple.Where(test => amplitude(test) > 0 && test is { SigmaMean: 0, TauMean: 0 })
                .Select(test => new FatigueTest(2 * test.Life) { Stress = amplitude(test) });
            var law = new MaterialFit([.. reversed], null).Stress!.Law;
            return StressLifeCurve.Basquin(law.Coefficient, law.Exponent);
        }
    }

    private static IEnumerable<Variant> Variants(Material material, List<Test> simple)
    {
        foreach (var method in Enum.GetValues<Method>().Except([Method.FatemiSocie, Method.WangBrown, Method.Findley]))
            yield return new(method, material, "");
        yield return new(Method.FatemiSocie, material with { FatemiSocieN = 0.6 }, "n = 0.6, customary");
        yield return Fitted(Method.FatemiSocie, "n", n => material with { FatemiSocieN = n });
        yield return new(Method.WangBrown, material with { WangBrownS = 1 }, "S = 1, customary");
        yield return Fitted(Method.WangBrown, "S", s => material with { WangBrownS = s });
        yield return new(Method.Findley, material, "k from the two curves");
        yield return Fitted(Method.Findley, "k", k => material with { FindleyK = k });

        Variant Fitted(Method method, string symbol, Func<double, Material> with)
        {
            double best = Agreement.BestConstant(5, constant => Predict(new(method, with(constant), ""), simple));
            return new(method, with(best), $"{symbol} = {best:0.00}, fitted");
        }
    }

    /// <summary>σ = σm + σa·sin t and τ = τm + τa·sin(t − δ), as three modes.</summary>
    private static Agreement Predict(Variant variant, List<Test> tests)
    {
        var stresses =
            new ModalStresses([.. tests.Select((_, i) => new StressPoint(i))], [1, 2, 3], ModalStresses.Plane);
        foreach (var (i, test) in tests.Index())
        {
            var (sine, cosine) = Math.SinCos(double.DegreesToRadians(test.Phase));
            double[] values =
                [test.Sigma, 0, test.Tau * cosine, 0, 0, -test.Tau * sine, test.SigmaMean, 0, test.TauMean];
            Array.ConvertAll(values, value => (float)value).CopyTo(stresses[i]);
        }

        var model = new FatigueModel(
            stresses,
            [OneCycle],
            [new Region("tube", variant.Material)],
            new AnalysisSettings { Method = variant.Method });
        var results = new ModelSolver(model).Solve(new SolveControl { Threads = 1 });
        return new([.. results.Zip(tests, (result, test) => result.Life / test.Life)]);
    }

    private static LoadChannel Channel(string name, Func<double, double> wave) =>
        new(name, [.. Enumerable.Range(0, Samples).Select(sample => wave(Math.Tau * sample / Samples))]);

    private sealed record Test(
        int Id, double Sigma, double SigmaMean, double Tau, double TauMean, double Phase, double Life);

    private sealed record Variant(Method Method, Material Material, string Constant);
}
