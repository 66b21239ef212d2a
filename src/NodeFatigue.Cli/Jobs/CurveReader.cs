using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Cli.Jobs;

/// <summary>
/// Reads a material's curves. What a section leaves out comes from the base material's curve, if any.
/// </summary>
internal static class CurveReader
{
    private const double FlattestExponent = -0.002;

    public static StressLifeCurve? StressLife(YamlValue? value, StressLifeCurve? basis)
    {
        if (value is null)
            return basis;
        value.Section("coefficient", "exponent", "points", "knee", "scatter");
        Scatter(value);
        var curve = (value["points"], value["coefficient"] ?? value["exponent"]) switch
        {
            ({ } points, null) => Table(points),
            ({ }, { } constant) => throw constant.Fault("the curve has both points and constants", "Keep one of them."),
            (null, null) when basis is not null => basis,
            _ => Basquin(value, basis is { Segments: [{ From: 0 }] } ? basis : null),
        };
        return value["knee"] is { } knee ? WithKnee(curve, knee) : curve;
    }

    public static double? Scatter(YamlValue? curve) =>
        curve?["scatter"]?.Number(0, 2, "It is the standard deviation of log10(life).");

    public static StrainLifeCurve? StrainLife(YamlValue? value, StrainLifeCurve? basis)
    {
        if (value is null)
            return basis;
        value.Section("model", "elastic", "plastic", "total", "elastic_high", "elastic_low", "tested_range", "scatter");
        var model = value["model"]?.Choice<StrainLifeModel>() ?? basis?.Model ?? OnlyModel(value);
        var curve = new StrainLifeCurve(model)
        {
            Elastic = Law(value["elastic"], basis?.Elastic, MaterialReader.Strength),
            Plastic = Law(value["plastic"], basis?.Plastic, StrainCoefficient),
            Total = Law(value["total"], basis?.Total, StrainCoefficient),
            ElasticHigh = Law(value["elastic_high"], basis?.ElasticHigh, MaterialReader.Strength),
            ElasticLow = Law(value["elastic_low"], basis?.ElasticLow, MaterialReader.Strength),
            TestedRange = value["tested_range"] is { } range ? TestedRange(range) : basis?.TestedRange,
        };
        string? missing = model switch
        {
            StrainLifeModel.LogLinear => curve.Total is null ? "total" : null,
            StrainLifeModel.Conventional when curve.Elastic is null => "elastic",
            StrainLifeModel.Bilinear when curve.ElasticHigh is null => "elastic_high",
            StrainLifeModel.Bilinear when curve.ElasticLow is null => "elastic_low",
            _ => curve.Plastic is null ? "plastic" : null,
        };
        return missing is null
            ? curve
            : throw value.Fault(
                $"the {Keyword.Of(model)} model needs '{missing}'",
                $"Add {missing}: {{coefficient: ..., exponent: ...}}.");
    }

    public static RambergOsgood? StressStrain(YamlValue? value, RambergOsgood? basis) =>
        value?.Section("coefficient", "exponent") is null
            ? basis
            : new RambergOsgood(
                Constant(value, "coefficient", basis?.Coefficient, MaterialReader.Strength),
                Constant(value, "exponent", basis?.Exponent, exponent => exponent.Number(0.005, 1)));

    private static StrainLifeModel OnlyModel(YamlValue value) =>
        (value["elastic"], value["total"], value["elastic_high"] ?? value["elastic_low"]) switch
        {
            (_, null, null) => StrainLifeModel.Conventional,
            (null, _, null) => StrainLifeModel.LogLinear,
            (null, null, _) => StrainLifeModel.Bilinear,
            _ => throw value.Fault("the constants of several models are given", "Say which to use with 'model'."),
        };

    private static StressLifeCurve Basquin(YamlValue value, StressLifeCurve? basis) => StressLifeCurve.Basquin(
        Constant(value, "coefficient", basis?.Coefficient, MaterialReader.Strength),
        Constant(value, "exponent", basis?.Exponent, BasquinExponent));

    private static double BasquinExponent(YamlValue value) =>
        value.Number(-1, FlattestExponent, "It is Basquin's b, which is -1/k for an S-N slope k.");

    private static double StrainCoefficient(YamlValue value) =>
        value.Number(1e-6, 100, "Strain is plain, not percent.");

    private static double Constant(YamlValue section, string key, double? basis, Func<YamlValue, double> read) =>
        section[key] is null && basis is { } inherited ? inherited : read(section.Required(key));

    private static PowerLaw? Law(YamlValue? value, PowerLaw? basis, Func<YamlValue, double> coefficient) =>
        value?.Section("coefficient", "exponent") is null
            ? basis
            : new PowerLaw(
                Constant(value, "coefficient", basis?.Coefficient, coefficient),
                Constant(value, "exponent", basis?.Exponent, exponent => exponent.Number(-3, FlattestExponent)));

    private static (double Low, double High) TestedRange(YamlValue range) =>
        range.Items() is [var low, var high] && low.Positive() <= high.Number(0, 1, "Strain is plain, not percent.")
            ? (low.Number(), high.Number())
            : throw range.Fault("this is not a range", "Write [lowest, highest] strain amplitude.");

    private static StressLifeCurve Table(YamlValue value)
    {
        const string Remedy = "Give two or more [cycles, amplitude], with cycles rising and amplitudes falling.";
        var points = new List<(double Cycles, double Amplitude)>();
        foreach (var item in value.Items())
        {
            if (item.Items() is not [var cycles, var amplitude])
                throw item.Fault("this is not a pair", Remedy);
            points.Add((cycles.Positive(), amplitude.Strength()));
            if (points is not [.., var above, var below])
                continue;
            if (below.Cycles <= above.Cycles || below.Amplitude >= above.Amplitude)
            {
                throw item.Fault(
                    "the point is out of order", $"{Remedy} For a flat end, use a knee with below: cut-off.");
            }

            if (above.Amplitude / below.Amplitude > below.Cycles / above.Cycles * (1 + 1e-9))
                throw item.Fault("the curve's slope k is below 1 here", $"Check that cycles come first. {Remedy}");
        }

        return points.Count >= 2 ? StressLifeCurve.Table(points) : throw value.Fault("one point is no curve", Remedy);
    }

    private static StressLifeCurve WithKnee(StressLifeCurve curve, YamlValue knee)
    {
        knee.Section("cycles", "amplitude", "below", "exponent");
        double amplitude = knee.Either("cycles", "amplitude") == "cycles"
            ? curve.AmplitudeAt(knee.Required("cycles").Number(1, 1e15))
            : knee.Required("amplitude").Strength();
        if (amplitude >= curve.Coefficient || amplitude < curve.Segments[^1].From)
        {
            throw knee.Fault(
                "the knee is not on the curve", "Give an amplitude, in MPa, that the curve passes through.");
        }

        return knee.Either("below", "exponent") == "below"
            ? curve.WithKnee(amplitude, knee.Required("below").Choice<BelowKnee>())
            : curve.WithKnee(amplitude, BasquinExponent(knee.Required("exponent")));
    }
}
