using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Cli.Cracks;

/// <summary>Reads a crack job's <c>geometry</c>.</summary>
internal static class GeometryReader
{
    private static readonly string[] Types = ["compact-tension", "edge", "centre", "notch", "table"];

    public static CrackGeometry Read(YamlValue value)
    {
        var type =
            value.Section("type", "width", "thickness", "notch_depth", "notch_radius", "factors").Required("type");
        double width = value["width"] is { } stated ? Length(stated) : double.PositiveInfinity;
        (string[] Keys, Func<CrackGeometry> Build) chosen = type.Text().ToLowerInvariant() switch
        {
            "compact-tension" => (["width", "thickness"], () => Compact(value)),
            "edge" => (["width"], () => new EdgeCrack(width)),
            "centre" => (["width"], () => new CentreCrack(width)),
            "notch" => (["width", "notch_depth", "notch_radius"], () => FromNotch(value, width)),
            "table" => (["factors"], () => Table(value.Required("factors"))),
            _ => throw type.NotAmong(Types),
        };
        foreach (var (key, entry) in value.Entries().Where(entry => entry.Key != "type" && !entry.Value.IsNull))
        {
            if (!chosen.Keys.Contains(key))
            {
                throw entry.Fault(
                    $"the {type.Text()} geometry has no {key}", $"Its keys are {string.Join(", ", chosen.Keys)}.");
            }
        }

        return chosen.Build();
    }

    private static double Length(YamlValue value) => value.Number(1e-4, 1e5, "Lengths are in mm.");

    private static CompactTension Compact(YamlValue value) =>
        new(Length(value.Required("width")), Length(value.Required("thickness")));

    private static NotchCrack FromNotch(YamlValue value, double width)
    {
        var notch = new Notch(Length(value.Required("notch_depth")), Length(value.Required("notch_radius")));
        return notch.Depth < width
            ? new NotchCrack(notch, width)
            : throw value.Required("notch_depth")
                .Fault("the notch is as deep as the part is wide", "Check both; they are in mm.");
    }

    private static TabulatedCrack Table(YamlValue value)
    {
        const string Remedy = "Give two or more [crack length in mm, geometry factor], with the lengths rising.";
        List<double> lengths = [], factors = [];
        foreach (var item in value.Items())
        {
            if (item.Items() is not [var length, var factor])
                throw item.Fault("this is not a pair", Remedy);
            if (lengths.Count > 0 && length.Number() <= lengths[^1])
                throw item.Fault("the length is out of order", Remedy);
            lengths.Add(length.Number(0, 1e5, "Lengths are in mm."));
            factors.Add(factor.Positive());
        }

        return lengths.Count >= 2 ? new([.. lengths], [.. factors]) : throw value.Fault("one row is no table", Remedy);
    }
}
