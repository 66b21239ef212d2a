using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Cli.Cracks;

/// <summary>Reads a crack job's <c>material</c>: the built-in name, or constants, maybe on top of it.</summary>
internal static class GrowthMaterialReader
{
    public static GrowthMaterial Read(YamlValue value, Retardation retardation)
    {
        var material = value.Scalar is null ? Constants(value, retardation.Zone) : BuiltIn(value, retardation.Zone);
        if (material.Threshold >= material.Toughness)
        {
            throw value.Fault(
                "the threshold is not below the toughness", "Check whether the two are swapped; both are in MPa√m.");
        }

        return retardation.Model != RetardationModel.None && material.YieldStrength is null
            ? throw value.Fault(
                "retardation needs the yield strength, for the plastic zone", "Add yield_strength, in MPa.")
            : material;
    }

    private static GrowthMaterial BuiltIn(YamlValue name, PlasticZone zone) =>
        name.Text().Equals(GrowthMaterial.Aluminium7075Name, StringComparison.OrdinalIgnoreCase)
            ? GrowthMaterial.Aluminium7075(zone)
            : throw name.Fault(
                $"'{name.Text()}' has no built-in crack growth constants",
                $"Name {GrowthMaterial.Aluminium7075Name}, or give paris: {{coefficient: ..., exponent: ...}}.");

    private static GrowthMaterial Constants(YamlValue value, PlasticZone zone)
    {
        value.Section("base", "name", "paris", "threshold", "toughness", "walker_gamma", "yield_strength");
        var material = value["base"] is { } name ? BuiltIn(name, zone) : null;
        if (material is null || value["paris"] is not null)
        {
            var paris = value.Required("paris").Section("coefficient", "exponent");
            double coefficient =
                paris.Required("coefficient").Number(1e-40, 1e-3, "It is in m per cycle, with K in MPa√m.");
            double exponent = paris.Required("exponent").Number(0.5, 20);
            material = (material ?? new(coefficient, exponent)) with { Coefficient = coefficient, Exponent = exponent };
        }

        return material with
        {
            Name = value["name"]?.Text() ?? material.Name,
            Threshold = value["threshold"]?.Number(0, 100, "It is a range of K in MPa√m.") ?? material.Threshold,
            Toughness = value["toughness"]?.Number(0.1, 500, "It is in MPa√m.") ?? material.Toughness,
            WalkerGamma = value["walker_gamma"]?.Number(0.01, 1) ?? material.WalkerGamma,
            YieldStrength = value["yield_strength"]?.Number(1, 1e4, "It is in MPa.") ?? material.YieldStrength,
        };
    }
}
