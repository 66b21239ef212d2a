using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NJsonSchema;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Tests.Jobs;

/// <summary>Holds the schema and the manual to the reader, by what the reader says when it refuses a job.</summary>
public sealed partial class JobSchemaTests : IDisposable
{
    private static readonly string SchemaText = File.ReadAllText(Folders.InRepository("docs/job.schema.json"));
    private static readonly JsonNode Schema = JsonNode.Parse(SchemaText)!;

    private static readonly string[] EverySection =
    [
        "mesh.nodes=stress.csv", "sets=[{name: a, nodes: 1, notch_radius: 1}]",
        "output.life_unit={name: km, per_pass: 2}",
        "material={base: A356, fatigue_limit: 90, crack_threshold: 3, micro_crack: 0.1}",
        "material.stress_life={coefficient: 900, exponent: -0.1, knee: {cycles: 1e6, below: haibach}}",
        "material.torsion_life={coefficient: 600, exponent: -0.1, knee: {cycles: 1e6, below: haibach}}",
    ];

    private readonly JobFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EverySectionHasExactlyTheReadersKeys() => Assert.All(
        Walk(Schema, "").Where(entry => entry.Node["properties"] is not null),
        entry => Assert.Equal(
            entry.Node["properties"]!.AsObject().Select(key => key.Key).Order(),
            Listed($"{entry.Path}.zzz=1".TrimStart('.'), "The keys here are ").Order()));

    [Fact]
    public void EveryChoiceIsTheReaders() => Assert.All(
        Walk(Schema, "").Where(entry => entry.Node["enum"] is not null),
        entry => Assert.Equal(
            entry.Node["enum"]!.AsArray().Select(value => (string?)value).Where(value => value?.Length > 1).Order(),
            Listed($"{entry.Path}=zzz", "The choices are ").Order()));

    [Fact]
    public void EveryRangeIsTheReaders() => Assert.All(
        Walk(Schema, "").Where(
            entry => entry.Node["maximum"] is not null && !entry.Path.EndsWith("version", StringComparison.Ordinal)),
        entry =>
        {
            string other = entry.Path.Contains("knee.", StringComparison.Ordinal)
                ? OtherOfKnee(entry.Path)
                : "version=1";
            var range = RangeInRemedy().Match(Refusal(other, $"{entry.Path}=-1e30").Remedy);
            Assert.Equal(((double)entry.Node["minimum"]!, (double)entry.Node["maximum"]!), (End(1), End(2)));
            double End(int group) => (double)JsonNode.Parse(range.Groups[group].Value)!;
        });

    [Fact]
    public void TheManualNamesEveryKey()
    {
        string manual = File.ReadAllText(Folders.InRepository("docs/job.md"));
        Assert.All(
            Walk(Schema, "").Skip(1),
            entry => Assert.Contains($"`{entry.Path.Split('.').Last(key => key != "0")}`", manual));
    }

    [Fact]
    public async Task ShippedAndResolvedJobsAreValidAndAMisspeltOneIsNot()
    {
        var schema = await JsonSchema.FromJsonAsync(SchemaText);
        (await Tool.RunAsync("init", folder["new/job.yaml"])).Succeeded();
        Assert.Empty(schema.Validate(JsonOf(YamlFile.Read(folder["new/job.yaml"]))));
        Assert.Empty(schema.Validate(JsonOf(YamlFile.Read(Folders.InRepository("configs/sample.yaml")))));
        Assert.Empty(schema.Validate(JsonOf(JobReader.Read(folder.Job, EverySection).Resolved())));
        Assert.NotEmpty(schema.Validate(JsonOf(YamlFile.Read(folder.Job, ["analysis.methd=swt"]))));
        Assert.Equal(SchemaText, await File.ReadAllTextAsync(folder["new/job.schema.json"]));
    }

    private static string OtherOfKnee(string path) => path.Split('.')[^1] switch
    {
        "amplitude" => path.Replace("amplitude", "cycles="),
        "exponent" => path.Replace("exponent", "below="),
        _ => "version=1",
    };

    private static string JsonOf(YamlValue value) => JsonNode.Parse(JsonText.Of(json =>
    {
        json.WritePropertyName("job");
        value.WriteTo(json);
    }))!["job"]!.ToJsonString();

    private static IEnumerable<(string Path, JsonNode Node)> Walk(JsonNode node, string path)
    {
        if (node["$ref"] is { } reference)
            node = Schema["definitions"]![((string)reference!).Split('/')[^1]]!;
        if (node["items"]?["properties"] is not null)
            (node, path) = (node["items"]!, path + ".0");
        var children = node["properties"]?.AsObject() ?? [];
        return path is "material.base" or "sets.0.material"
            ? [(path, new JsonObject())]
            : children.SelectMany(child => Walk(child.Value!, $"{path}.{child.Key}".TrimStart('.')))
                .Prepend((path, node));
    }

    [GeneratedRegex(@"from (\S+) to (\S+?)\.( |$)")]
    private static partial Regex RangeInRemedy();

    private InputException Refusal(params string[] overrides) =>
        Assert.Throws<InputException>(() => JobReader.Read(folder.Job, [.. EverySection, .. overrides]));

    private string[] Listed(string assignment, string lead) =>
        Refusal(assignment).Remedy.Split(lead)[1].TrimEnd('.').Split(", ");
}
