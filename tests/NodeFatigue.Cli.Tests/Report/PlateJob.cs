using System.Globalization;

namespace NodeFatigue.Cli.Tests.Report;

/// <summary>A job on a plate of 30 by 20 nodes whose stress peaks at three of them, under two events.</summary>
internal sealed class PlateJob : IDisposable
{
    /// <summary>The peaks, worst first, at (5, 5), (22, 4) and (14, 15).</summary>
    public static readonly long[] Peaks = [156, 143, 465];

    private readonly TempFolder folder = new();

    public PlateJob(string mesh = "{nodes: nodes.csv, elements: elements.csv}", string name = "rough")
    {
        var plate = Plate.Of(30, 20);
        var nodes = plate.NodeIds
            .Select((id, i) => (Id: id, X: plate.Coordinates[3 * i], Y: plate.Coordinates[3 * i + 1]));
        Table("nodes.csv", "node_id,x,y,z", nodes.Select(n => new[] { n.Id, n.X, n.Y, 0 }));
        Table("elements.csv", "element_id,n1,n2,n3,n4", plate.Connectivity.Chunk(4)
            .Select(double[] (corners, i) => [i + 1, .. corners.Select(node => node + 1.0)]));
        Table("stress.csv", "node_id,mode,sxx,syy,sxy", nodes.SelectMany(IEnumerable<double[]> (n) =>
        {
            double stress = 250 * Plate.Bump(n.X - 5, n.Y - 5) + 200 * Plate.Bump(n.X - 22, n.Y - 4)
                + 150 * Plate.Bump(n.X - 14, n.Y - 15);
            return [[n.Id, 1, stress, 0.2 * stress, 0], [n.Id, 2, 0, 0, stress * (n.X > 10 ? 0.4 : 0.01)]];
        }));
        Table("loads.csv", "time,mode_1,mode_2", Enumerable.Range(0, 400)
            .Select(double[] (i) =>
                [i / 100.0, 0.1 + 0.6 * Math.Sin(0.7 * i) + 0.3 * Math.Sin(0.11 * i), Math.Cos(0.31 * i)]));
        string quoted = System.Text.Json.JsonSerializer.Serialize(name);
        Path = folder.Write("job.yaml", $$"""
            stress: {file: stress.csv}
            {{(mesh.Length == 0 ? "" : "mesh: " + mesh)}}
            events:
              - {name: {{quoted}}, file: loads.csv, repeats: 10}
              - {name: smooth, file: loads.csv, repeats: 200, scale: 0.6}
            material: SAPH45
            """);
    }

    public string Path { get; }

    /// <summary>A file in the output folder.</summary>
    public string this[string name] => folder[$"results/{name}"];

    /// <summary>Runs the job with these overrides, and returns the report's path.</summary>
    public async Task<string> RunAsync(params string[] overrides)
    {
        var finished = await Tool.RunAsync(["run", Path, .. overrides.SelectMany(value => new[] { "--set", value })]);
        Assert.True(finished.ExitCode is 0 or 3, finished.Error);
        return this["report.html"];
    }

    public void Dispose() => folder.Dispose();

    private void Table(string name, string headings, IEnumerable<double[]> rows) => folder.Write(
        name,
        string.Join('\n', rows
            .Select(row => string.Join(',', row.Select(value => value.ToString(CultureInfo.InvariantCulture))))
            .Prepend(headings)));
}
