using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.Cli.Checkpoints;

/// <summary>
/// Everything that a point's result depends on, by content, in named parts so that a change can be told.
/// </summary>
internal sealed record Fingerprint(IReadOnlyDictionary<string, string> Parts)
{
    public static Fingerprint Of(PreparedJob prepared, IReadOnlyList<InputRecord> inputs)
    {
        var resolved = prepared.Job.Resolved();
        var parts = new Dictionary<string, string>
        {
            ["the solver version"] = ProgramVersion.Solver,
            ["output.top"] = HashOf(resolved["output"]?["top"]),
        };
        foreach (string section in (string[])["stress", "nodes", "events", "material", "sets"])
            parts[$"the job's '{section}'"] = HashOf(resolved[section]);
        foreach (var (key, value) in resolved.Required("analysis").Entries())
            parts[$"analysis.{key}"] = HashOf(value);
        foreach (var input in inputs)
        {
            string name = $"the content of the {input.Role} input";
            parts[name] = HashOf(parts.GetValueOrDefault(name) + input.Hash);
        }

        // A deck's includes are not among the inputs, so what was read from them stands for them.
        if (prepared is { Job.Mesh.File: not null, Mesh: { } mesh })
            parts["the mesh"] = HashOf(mesh);
        return new Fingerprint(parts);
    }

    /// <summary>The names of the parts that differ; none if results may be mixed.</summary>
    public List<string> Differences(Fingerprint other) =>
        [.. Parts.Keys.Union(other.Parts.Keys)
            .Where(name => Parts.GetValueOrDefault(name) != other.Parts.GetValueOrDefault(name))];

    private static string HashOf(YamlValue? value) => HashOf(value is null ? "" : WithoutPaths(value).ToFlow());

    // Files count by content, so a job can move, or be mounted elsewhere on another machine.
    private static YamlValue WithoutPaths(YamlValue value) => value with
    {
        List = value.List?.Select(WithoutPaths).ToList(),
        Map = value.Map is null ? null : new(value.Map
            .Where(entry => entry.Key is not ("file" or "files"))
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => KeyValuePair.Create(entry.Key, WithoutPaths(entry.Value)))),
    };

    private static string HashOf(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    private static string HashOf(Mesh mesh)
    {
        var hash = new XxHash128();
        hash.Append(MemoryMarshal.AsBytes(mesh.NodeIds.AsSpan()));
        hash.Append(MemoryMarshal.AsBytes(mesh.Coordinates.AsSpan()));
        hash.Append(MemoryMarshal.AsBytes(mesh.ElementIds.AsSpan()));
        hash.Append(MemoryMarshal.AsBytes(mesh.Shapes.AsSpan()));
        hash.Append(MemoryMarshal.AsBytes(mesh.Connectivity.AsSpan()));
        return InputHashes.Hex(hash);
    }
}
