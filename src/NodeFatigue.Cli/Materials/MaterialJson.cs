using System.Text.Json.Nodes;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Cli.Materials;

/// <summary>A material under the keys of a material file.</summary>
internal static class MaterialJson
{
    public static JsonObject Of(Material material) => WithoutNulls(new JsonObject
    {
        ["name"] = material.Name,
        ["source"] = material.Source,
        ["assumed"] = Answer.Array(material.Assumed.Select(key => (JsonNode)key)),
        ["youngs_modulus"] = material.YoungsModulus,
        ["poissons_ratio"] = material.PoissonsRatio,
        ["yield_strength"] = material.YieldStrength,
        ["ultimate_strength"] = Answer.Finite(material.UltimateStrength),
        ["stress_life"] = Of(material.StressLife, material.StressLifeScatter),
        ["torsion_life"] = Of(material.TorsionLife, material.TorsionLifeScatter),
        ["strain_life"] = material.StrainLife is { } curve ? Of(curve, material.StrainLifeScatter) : null,
        ["cyclic"] = material.Cyclic is { } cyclic ? Law(cyclic.Coefficient, cyclic.Exponent) : null,
        ["monotonic"] = material.Monotonic is { } monotonic ? Law(monotonic.Coefficient, monotonic.Exponent) : null,
        ["fatemi_socie_n"] = material.FatemiSocieN,
        ["wang_brown_s"] = material.WangBrownS,
        ["findley_k"] = material.FindleyK,
        ["walker_gamma"] = material.WalkerGamma,
        ["fkm_sensitivity"] = material.FkmSensitivity,
        ["fatigue_limit"] = material.FatigueLimit,
        ["crack_threshold"] = material.CrackThreshold,
        ["micro_crack"] = material.MicroCrack,
    });

    public static JsonObject Law(double coefficient, double exponent) =>
        new() { ["coefficient"] = coefficient, ["exponent"] = exponent };

    private static JsonObject? Of(PowerLaw? law) => law is null ? null : Law(law.Coefficient, law.Exponent);

    /// <summary>The first piece of the curve, and the amplitudes at which it bends, if it does.</summary>
    private static JsonObject? Of(StressLifeCurve? curve, double? scatter)
    {
        if (curve is null)
            return null;
        var json = Law(curve.Coefficient, curve.Exponent);
        json["scatter"] = scatter;
        if (curve.Segments[0].From > 0)
        {
            json["bends_at"] =
                Answer.Array(curve.Segments.Where(piece => piece.From > 0).Select(piece => (JsonNode)piece.From));
        }

        return WithoutNulls(json);
    }

    private static JsonObject Of(StrainLifeCurve curve, double? scatter) => WithoutNulls(new JsonObject
    {
        ["model"] = Keyword.Of(curve.Model),
        ["elastic"] = Of(curve.Elastic),
        ["plastic"] = Of(curve.Plastic),
        ["total"] = Of(curve.Total),
        ["elastic_high"] = Of(curve.ElasticHigh),
        ["elastic_low"] = Of(curve.ElasticLow),
        ["tested_range"] = curve.TestedRange is var (low, high) ? new JsonArray(low, high) : null,
        ["scatter"] = scatter,
    });

    private static JsonObject WithoutNulls(JsonObject json)
    {
        foreach (string key in json.Where(entry => entry.Value is null).Select(entry => entry.Key).ToList())
            json.Remove(key);
        return json;
    }
}
