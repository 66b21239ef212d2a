using System.Text.Json.Nodes;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Materials;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Materials.Fitting;

namespace NodeFatigue.Cli.Fitting;

/// <summary>Every constant and statistic of a fit.</summary>
internal static class FitJson
{
    private const int BandPoints = 5;

    public static JsonObject Of(MaterialFit fit, Material material) => new()
    {
        ["failures"] = fit.Tests.Count(test => !test.RunOut),
        ["run_outs"] = fit.Tests.Count(test => test.RunOut),
        ["recommended"] = fit.Recommended is { } best ? Keyword.Of(best.Curve.Model) : "basquin",
        ["break"] = fit.BreakStrain,
        ["models"] = Map(fit.Models.Select(model => (Keyword.Of(model.Curve.Model), (JsonNode)Model(fit, model)))),
        ["lines"] = Map(fit.Lines.Select(entry => (entry.Key, (JsonNode)Life(entry.Line)))),
        ["cyclic"] = fit is { Cyclic: { } line, CyclicCurve: { } curve }
            ? Line(
                MaterialJson.Law(curve.Coefficient, curve.Exponent),
                (line.Slope - line.SlopeMargin, line.Slope + line.SlopeMargin),
                line,
                fit.CyclicLinearity)
            : null,
        ["not_fitted"] = Map(fit.NotFitted.Select(entry => (entry.Key, (JsonNode)entry.Value))),
        ["material"] = MaterialJson.Of(material),
    };

    private static JsonObject Model(MaterialFit fit, ModelFit model) => new()
    {
        ["lines"] = Map(fit.Lines.Where(entry => model.Lines.Contains(entry.Line))
            .Select(
                entry => (entry.Key, (JsonNode)MaterialJson.Law(entry.Line.Law.Coefficient, entry.Line.Law.Exponent)))),
        ["scatter"] = model.Scatter,
        ["lack_of_fit"] = Test(model.LackOfFit),
        ["rejected"] = model.Rejected,
        ["unsafe"] = Answer.Array(model.UnsafeStrains(fit.Recommended!).Select(at =>
            new JsonObject
            {
                ["strain"] = at.Strain,
                ["life_factor"] = Answer.Finite(at.Factor),
                ["tested"] = at.Tested,
            })),
    };

    private static JsonObject Life(LifeLine line)
    {
        var json = MaterialJson.Law(line.Law.Coefficient, line.Law.Exponent);
        json["levels"] = line.Levels;
        return Line(json, line.ExponentInterval, line.Line, line.Linearity);
    }

    private static JsonObject Line(JsonObject json, (double Low, double High) interval, LogLine line, LackOfFit? test)
    {
        json["points"] = line.Points.Count;
        json["exponent_interval"] = new JsonArray(Answer.Finite(interval.Low), Answer.Finite(interval.High));
        json["scatter"] = line.Scatter;
        json["r_squared"] = Answer.Finite(line.RSquared);
        json["lack_of_fit"] = Test(test);
        json["band"] = Answer.Array(line.Band(BandPoints).Select(at => new JsonObject
        {
            ["amplitude"] = at.X,
            ["lower"] = Answer.Finite(at.Lower),
            ["median"] = Answer.Finite(at.Median),
            ["upper"] = Answer.Finite(at.Upper),
        }));
        return json;
    }

    private static JsonObject? Test(LackOfFit? test) =>
        test is null ? null : new() { ["f"] = test.F, ["critical"] = test.Critical, ["rejected"] = test.Rejects };

    private static JsonObject Map(IEnumerable<(string Key, JsonNode Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));
}
