using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO;
using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Cli.Converting;

/// <summary>A file that was written again as a Parquet table.</summary>
/// <param name="Output">The table's path.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Counts">Its sizes, each with its name.</param>
/// <param name="Warnings">What the reader had to say.</param>
internal sealed record Conversion(
    string Output, InputKind Kind, (string Name, int Count)[] Counts, IReadOnlyList<string> Warnings)
{
    public static Conversion Run(string input, string output, InputKind? stated, StressRequest request)
    {
        if (!output.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase) || Directory.Exists(output))
            throw new InputException(output, null, "the output must be a .parquet file", "Give it after the input.");
        if (input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(output))
            throw new InputException(output, null, "the output would replace the input", "Give it another name.");

        bool forStress = request.Columns is not null || request.Unit is not null || request.MeshFile is not null;
        var kind = stated ?? (forStress ? InputKind.Stress : InputFiles.KindOf(input, request.Text))
            ?? throw new InputException(
                input,
                null,
                "the file could hold either stresses or loads",
                "Add --as stress or --as loads. Stresses without headings also need --columns, as programs differ in "
                + "their order.");
        if (kind == InputKind.Loads && forStress)
            throw new InputException(null, null, "--units, --columns and --mesh are for stresses", "Leave them out.");
        var memory = new MemoryBudget(MemoryBudget.OfThisMachine);
        return kind == InputKind.Stress
            ? OfStress(input, output, request with { Reserve = memory.ReserveForLoads })
            : OfLoads(input, output, new LoadRequest { Text = request.Text, Reserve = memory.ReserveForLoads });
    }

    public string Describe() => $"Wrote {Keyword.Of(Kind)} to {Output} "
        + $"({string.Join(", ", Counts.Select(size => $"{size.Name}: {size.Count}"))}).";

    public string ToJson() => JsonText.Of(json =>
    {
        json.WriteString("output", Output);
        json.WriteString("kind", Keyword.Of(Kind));
        foreach (var (name, count) in Counts)
            json.WriteNumber(name, count);
        json.WriteTexts("warnings", Warnings);
    });

    private static Conversion OfStress(string input, string output, StressRequest request)
    {
        var file = InputFiles.ReadStress([input], request);
        var stresses = file.Stresses;
        if (stresses.Count == 0)
        {
            throw new InputException(
                input, null, "the file holds no stresses", "Request stress output and solve again.");
        }

        // The table cannot hold the mesh, but it can hold what the solver wants from it.
        var warnings = file.Warnings.ToList();
        var mesh = file.Mesh ?? (request.MeshFile is { } path ? InputFiles.ReadMesh(path, warnings.Add) : null);
        if (stresses is { Components: ModalStresses.Full, Normals: null } && !file.PerElement
            && mesh is { Shapes.Length: > 0 } && stresses.Points.All(point => mesh.IndexOf(point.NodeId) >= 0))
        {
            stresses.Normals = SurfaceNormals.For(mesh, stresses);
        }

        ResultFile.Save(
            output, stream => InputTables.WriteStress(stream, file, file.DeclaresUnit || request.Unit is not null));
        int ids = stresses.Points.DistinctBy(point => point.NodeId).Count();
        (string, int)[] counts =
        [
            (file.PerElement ? "elements" : "nodes", ids),
            ("modes", stresses.Modes.Count),
            ("components", stresses.Components),
        ];
        return new Conversion(output, InputKind.Stress, counts, warnings);
    }

    private static Conversion OfLoads(string input, string output, LoadRequest request)
    {
        var table = InputFiles.ReadLoads([input], request);
        ResultFile.Save(output, stream => InputTables.WriteLoads(stream, table));
        return new Conversion(
            output, InputKind.Loads, [("channels", table.Channels.Count), ("samples", table.Samples)], table.Warnings);
    }
}
