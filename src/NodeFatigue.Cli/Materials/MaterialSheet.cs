using System.Globalization;
using System.Text.Json.Nodes;
using MathNet.Numerics;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Materials;

/// <summary>One material's constants, and what follows from them.</summary>
internal sealed class MaterialSheet(Material material)
{
    private static readonly double[] Strains = [0.001, 0.0015, 0.002, 0.003, 0.004, 0.005, 0.006, 0.008, 0.01, 0.012];
    private static readonly double[] Lives = [1e4, 1e5, 1e6, 1e7];

    public static string TestedRange(Material material) =>
        material.StrainLife?.TestedRange is var (low, high) ? $"{Number(low)} to {Number(high)}" : "not stated";

    private double Modulus => material.YoungsModulus ?? double.NaN;

    private double? Transition =>
        material.YoungsModulus is null ? null : material.StrainLife?.TransitionReversals(Modulus);

    private double? StrengthRatio =>
        double.IsFinite(material.UltimateStrength) ? material.UltimateStrength / material.YieldStrength : null;

    /// <summary>The curve under each model that it has the constants for.</summary>
    private List<StrainLifeCurve> Models => material is { StrainLife: { } curve, YoungsModulus: not null }
        ? [.. Enum.GetValues<StrainLifeModel>().Select(model => curve with { Model = model }).Where(IsComplete)]
        : [];

    private IEnumerable<double> Levels =>
        material.YoungsModulus is null || (Models.Count == 0 && material.Cyclic is null)
        ? []
        : Strains.Where(
            strain => material.StrainLife?.TestedRange is not var (low, high) || (strain >= low && strain <= high));

    public Answer Describe()
    {
        var json = MaterialJson.Of(material);
        var constants = new Listing(material.Name, ["Key", "Value", ""], [.. Rows(json, "")])
        {
            Notes =
                [$"Source: {material.Source ?? "not stated"}. Stresses are in MPa, and strains plain.", .. Findings()],
        };
        json["transition_reversals"] = Answer.Finite(Transition);
        json["cyclic_yield_strength"] = material.Cyclic?.ProofStress();
        json["manson_rule"] = StrengthRatio is { } ratio ? Keyword.Of(CyclicResponses.ByManson(ratio)) : null;
        json["strain_levels"] = Answer.Array(Levels.Select(LevelJson));
        return new Answer([constants, ByStrain(), ByLife()], json);
    }

    public IEnumerable<Html> Figures()
    {
        double[] reversals = Generate.LogSpaced(80, 1, 7.3);
        if (material.StressLife is { } stressLife)
        {
            var line = new Chart(new("Reversals, 2N", Log: true), new("Stress amplitude (MPa)", Log: true))
                .Line(null, reversals.Select(count => (count, stressLife.AmplitudeAt(count / 2))));
            yield return Blocks.Figure("Stress-life curve", line.ToSvg());
        }

        if (Models.Count > 0)
            yield return Blocks.Figure("Strain-life curves", StrainLifeChart(Models, Modulus, reversals).ToSvg());
        if (material.YoungsModulus is null || (material.Cyclic ?? material.Monotonic) is null)
            yield break;
        var chart = new Chart(new("Strain"), new("Stress (MPa)"));
        double[] strains = Generate.LinearSpaced(120, 0, Strains[^1]);
        if (material.Cyclic is { } cyclic)
            chart.Line("cyclic", strains.Select(strain => (strain, cyclic.StressAt(strain, Modulus))));
        if (material.Monotonic is { } monotonic)
            chart.Line("monotonic", strains.Select(strain => (strain, monotonic.StressAt(strain, Modulus))));
        yield return Blocks.Figure("Stress-strain curves", chart.ToSvg());
    }

    public static Chart StrainLifeChart(IEnumerable<StrainLifeCurve> curves, double modulus, double[] reversals) =>
        curves.Aggregate(
            new Chart(new("Reversals, 2N", Log: true), new("Total strain amplitude", Log: true)),
            (chart, curve) => chart.Line(
                Keyword.Of(curve.Model), reversals.Select(count => (count, curve.StrainAt(count, modulus)))));

    private static bool IsComplete(StrainLifeCurve curve) =>
        curve is { Model: StrainLifeModel.LogLinear, Total: not null }
        or { Model: StrainLifeModel.Conventional, Elastic: not null, Plastic: not null }
        or { Model: StrainLifeModel.Bilinear, ElasticHigh: not null, ElasticLow: not null, Plastic: not null };

    private IEnumerable<string[]> Rows(JsonObject section, string prefix) => section
        .Where(entry => entry.Key is not ("name" or "source" or "assumed"))
        .SelectMany(entry => entry.Value is JsonObject inner
            ? Rows(inner, $"{prefix}{entry.Key}.")
            : [[prefix + entry.Key, Text(entry.Value!), IsAssumed(prefix + entry.Key) ? "assumed" : ""]]);

    private bool IsAssumed(string path) =>
        material.Assumed.Any(key => path == key || path.StartsWith($"{key}.", StringComparison.Ordinal));

    private static string Text(JsonNode value) =>
        value is JsonArray list ? string.Join(", ", list.Select(item => Text(item!)))
        : value.AsValue().TryGetValue(out double number) ? number.ToString("G6", CultureInfo.InvariantCulture)
        : value.GetValue<string>();

    private IEnumerable<string> Findings()
    {
        if (Transition is { } transition)
        {
            yield return $"Transition life: {Numbers.Short(transition)} reversals; in shorter lives plastic strain is "
                + "the greater part.";
        }

        if (material.StrainLife?.KneeReversals() is { } knee)
        {
            yield return "The bilinear model takes the lower of its two lines, which cross at "
                + $"{Numbers.Short(knee)} reversals.";
        }

        if (material.Cyclic is { } cyclic)
            yield return $"Cyclic 0.2% yield strength: {Number(cyclic.ProofStress())} MPa.";
        if (StrengthRatio is { } ratio)
        {
            string expected = CyclicResponses.ByManson(ratio) switch
            {
                CyclicResponse.Hardens => "cyclic hardening (above 1.4)",
                CyclicResponse.Softens => "cyclic softening (below 1.2)",
                _ => "no clear hardening or softening (1.2 to 1.4)",
            };
            yield return $"Manson's rule: ultimate/yield is {Numbers.Short(ratio)}, so expect {expected}.";
        }
    }

    private (double Monotonic, double Cyclic, string? Response) StressesAt(double strain)
    {
        double monotonic = material.Monotonic?.StressAt(strain, Modulus) ?? double.NaN;
        double cyclic = material.Cyclic?.StressAt(strain, Modulus) ?? double.NaN;
        double ratio = cyclic / monotonic;
        return (monotonic, cyclic, double.IsNaN(ratio) ? null : Keyword.Of(CyclicResponses.ByCurves(ratio)));
    }

    private Listing ByStrain() => new(
        "By strain amplitude",
        [
            "Strain", "Monotonic (MPa)", "Cyclic (MPa)", "Response",
            .. Models.Select(curve => $"2N {Keyword.Of(curve.Model)}"),
        ],
        [.. from strain in Levels
            let at = StressesAt(strain)
            select (string[])[Number(strain), Number(at.Monotonic), Number(at.Cyclic), at.Response ?? "-",
                .. Models.Select(curve => Numbers.Short(curve.ReversalsAt(strain, Modulus)))]]);

    private Listing ByLife() => new(
        "Stress-life curve",
        ["Cycles", "Amplitude (MPa)"],
        material.StressLife is { } curve
            ? [.. Lives.Select(life => new[] { Numbers.Short(life), Number(curve.AmplitudeAt(life)) })]
            : []);

    private JsonObject LevelJson(double strain)
    {
        var (monotonic, cyclic, response) = StressesAt(strain);
        return new()
        {
            ["strain"] = strain,
            ["monotonic_stress"] = Answer.Finite(monotonic),
            ["cyclic_stress"] = Answer.Finite(cyclic),
            ["response"] = response,
            ["reversals"] = new JsonObject(Models.Select(curve =>
                KeyValuePair.Create(Keyword.Of(curve.Model), Answer.Finite(curve.ReversalsAt(strain, Modulus))))),
        };
    }
}
