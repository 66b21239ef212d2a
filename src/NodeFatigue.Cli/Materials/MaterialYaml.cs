using System.Globalization;
using System.Text.Json.Nodes;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Core.Materials;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace NodeFatigue.Cli.Materials;

/// <summary>Writes a material file that <see cref="MaterialReader"/> reads.</summary>
internal static class MaterialYaml
{
    /// <summary>The file's text, under a comment for each remark.</summary>
    public static string Of(Material material, IEnumerable<string> remarks)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        foreach (string remark in remarks)
            text.WriteLine($"# {Terminal.ConsoleTable.Printable(remark.ReplaceLineEndings(" "))}");
        var json = MaterialJson.Of(material);
        json.Insert(0, "version", (double)MaterialReader.FormatVersion);
        new YamlStream(new YamlDocument(Node(json))).Save(text, assignAnchors: false);
        return text.ToString().TrimEnd().TrimEnd('.');
    }

    private static YamlNode Node(JsonNode json) => json switch
    {
        JsonObject map => new YamlMappingNode(
            map.Select(entry => KeyValuePair.Create((YamlNode)entry.Key, Node(entry.Value!)))),
        JsonArray list => new YamlSequenceNode(list.Select(item => Node(item!)))
        {
            Style = YamlDotNet.Core.Events.SequenceStyle.Flow,
        },
        _ when json.AsValue().TryGetValue(out double number) => number.ToString("G7", CultureInfo.InvariantCulture),
        _ => new YamlScalarNode(json.GetValue<string>()) { Style = ScalarStyle.DoubleQuoted },
    };
}
