using System.Diagnostics;
using System.Globalization;
using NodeFatigue.Cli.Report;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Bench.Report;

/// <summary>
/// Solves a large torus whose stress has many peaks, and writes the files that are there to be looked at.
/// </summary>
internal sealed class ReportSizeCommand : IBenchCommand
{
    public string Name => "report-size";

    public string Usage => "NODES FOLDER [--points]: the report's size and time for a large mesh, or bare coordinates";

    public int Run(string[] args)
    {
        if (args is not [var nodes, var folder, ..])
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        int side = (int)Math.Ceiling(Math.Sqrt(int.Parse(nodes, CultureInfo.InvariantCulture)));
        var outcome = Solve(Torus(side, withElements: !args.Contains("--points")), side);
        Directory.CreateDirectory(folder);

        // hotspots.parquet is first, so that its time is the time to group the nodes.
        foreach (var file in RunReport.Files(outcome, true).OrderBy(file => file.Name != "hotspots.parquet"))
        {
            var clock = Stopwatch.StartNew();
            using var stream = File.Create(Path.Combine(folder, file.Name));
            file.Write(stream);
            Console.WriteLine($"{file.Name}: {stream.Length / 1e6:F1} MB in {clock.Elapsed.TotalSeconds:F2} s");
        }

        return 0;
    }

    private static (double Around, double Along) Angles(int node, int side) =>
        (Math.Tau * (node % side) / side, Math.Tau * (node / side) / side);

    private static Mesh Torus(int side, bool withElements)
    {
        var nodes = Enumerable.Range(0, side * side);
        var elements = withElements ? nodes : [];
        return new Mesh
        {
            NodeIds = [.. nodes.Select(node => node + 1L)],
            Coordinates = [.. nodes.Select(node => Angles(node, side)).SelectMany(at => new[]
            {
                (500 + 200 * Math.Cos(at.Around)) * Math.Cos(at.Along),
                (500 + 200 * Math.Cos(at.Around)) * Math.Sin(at.Along),
                200 * Math.Sin(at.Around),
            })],
            Shapes = [.. elements.Select(_ => ElementShape.Quad4)],
            Offsets = [.. elements.Select(element => 4 * element + 4).Prepend(0)],
            Connectivity = [.. elements.SelectMany(n => new[] { n, Next(n, 1, 0), Next(n, 1, 1), Next(n, 0, 1) })],
        };

        int Next(int node, int around, int along) => (node / side + along) % side * side + (node + around) % side;
    }

    private static RunOutcome Solve(Mesh mesh, int side)
    {
        var stresses = new ModalStresses([.. mesh.NodeIds.Select(id => new StressPoint(id))], [1], ModalStresses.Plane);
        for (int node = 0; node < stresses.Count; node++)
        {
            var (around, along) = Angles(node, side);
            double ripples = 120 + 50 * Math.Cos(4 * around) * Math.Cos(7 * along);
            stresses[node][0] = (float)(ripples * (1 + Math.Cos(along - 1) / 4));
        }

        double[] load = [.. Enumerable.Range(0, 256).Select(i => Math.Sin(0.7 * i) * Math.Sin(0.05 * i))];
        var settings = new AnalysisSettings { Method = Method.SignedVonMises };
        var solver = new ModelSolver(new FatigueModel(
            stresses, [new("beats", [new("mode_1", load)])], [new("all", BuiltInMaterials.Saph45)], settings));
        var (analyst, control) = (new NodeAnalyst(solver), new SolveControl());
        return new RunOutcome
        {
            Title = "torus",
            ResolvedJob = "",
            Inputs = [],
            Ranked = Ranking.Finish(solver.Solve(control), settings, _ => analyst, control),
            AnalystFor = _ => analyst,
            Settings = settings,
            Control = control,
            Warnings = [],
            Mesh = mesh,
        };
    }
}
