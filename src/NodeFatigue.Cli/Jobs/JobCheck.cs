using System.Numerics.Tensors;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Cli.Jobs;

/// <summary>What can be known of a job without solving it.</summary>
internal sealed class JobCheck
{
    private const int NodesProbed = 4;
    private readonly PreparedJob prepared;
    private readonly int threads;
    private readonly int nodes;
    private readonly double seconds;

    public JobCheck(Job job, int threads)
    {
        (prepared, this.threads) = (JobLoader.Load(job, threads: threads), threads);
        var solver = prepared.CreateSolver();
        long[] nodeIds = prepared.NodeIds();
        (nodes, seconds) = (nodeIds.Length, solver.EstimateSeconds(threads));
        var analyst = new NodeAnalyst(solver);
        Warnings =
        [
            .. prepared.Warnings, .. solver.Warnings, .. JobWarnings.OfNodes(job, prepared.Mesh, nodeIds),
            .. JobWarnings.OfUnits(job, [.. LoudestNodes().Select(id => analyst.Analyse(id).Result)]),
        ];
    }

    public IReadOnlyList<string> Warnings { get; }

    private FatigueModel Model => prepared.Model;

    public void Print(TextWriter output)
    {
        var (stresses, settings, mesh) = (Model.Stresses, Model.Settings, prepared.Mesh);
        string available = Wording.Bytes(MemoryBudget.OfThisMachine);
        new ConsoleTable("job", prepared.Job.Path)
            .Add(
                prepared.PerElement ? "elements" : "nodes",
                $"{nodes} ({Wording.Count(stresses.Count, "point")}, counting layers)")
            .Add("stress", StressKind())
            .Add("modes", $"{stresses.Modes.Count}")
            .Add("mesh", mesh is null ? "none" : $"{mesh.NodeIds.Length} nodes, {mesh.Shapes.Length} elements")
            .Add("materials", Wording.List(Model.Regions.Select(region => region.Material.Name).Distinct()))
            .Add("method", $"{Keyword.Of(settings.Method)}, {Keyword.Of(settings.Life)}-life")
            .Add("mean stress", settings.MeanStressInUse is { } rule ? Keyword.Of(rule) : "the method's own")
            .Add("expected time", $"about {Wording.Duration(seconds)} to solve on {Wording.Count(threads, "thread")}")
            .Add("expected memory", $"about {Wording.Bytes(prepared.Memory)} of {available}")
            .Write(output);
        foreach (var loadEvent in Model.Events)
        {
            output.WriteLine();
            output.WriteLine(ConsoleTable.Printable(
                $"Event {loadEvent.Name}: {loadEvent.Samples} samples, repeats {loadEvent.Repeats}, scale "
                + $"{loadEvent.Scale}"));
            var table = new ConsoleTable("mode", "channel", "unit");
            foreach (var (mode, channel) in stresses.Modes.Zip(loadEvent.Channels))
                table.Add($"{mode}", channel?.Name ?? "(no load)", channel?.Unit ?? "");
            table.Write(output);
        }
    }

    public string ToJson() => JsonText.Of(json =>
    {
        json.WriteNumber("nodes", nodes);
        json.WriteNumber("points", Model.Stresses.Count);
        json.WriteNumber("interior_left_out", prepared.InteriorNodes);
        json.WriteBoolean("per_element", prepared.PerElement);
        json.WriteNumber("modes", Model.Stresses.Modes.Count);
        json.WriteNumber("components", Model.Stresses.Components);
        json.WriteNumber("samples", prepared.Samples);
        json.WriteObjects("events", Model.Events, loadEvent =>
        {
            json.WriteString("name", loadEvent.Name);
            json.WriteNumber("samples", loadEvent.Samples);
            json.WriteStartObject("channels");
            foreach (var (mode, channel) in Model.Stresses.Modes.Zip(loadEvent.Channels))
                json.WriteString($"{mode}", channel?.Name);
            json.WriteEndObject();
        });
        json.WriteNumber("threads", threads);
        json.WriteFinite("expected_seconds", seconds);
        json.WriteNumber("expected_bytes", prepared.Memory);
        json.WriteTexts("warnings", Warnings);
        json.WritePropertyName("job");
        prepared.Job.Resolved().WriteTo(json);
    });

    private string StressKind() => Model.Stresses switch
    {
        { Components: ModalStresses.Plane } => "plane stress",
        { Normals: null } => "full tensors with no normals, solved in 3D",
        _ => $"full tensors resolved to the surface; {prepared.InteriorNodes} interior nodes left out",
    };

    /// <summary>The nodes whose stress could be highest, from each mode's stress and its greatest load.</summary>
    private IEnumerable<long> LoudestNodes()
    {
        var stresses = Model.Stresses;
        double[] loads = [.. stresses.Modes.Select(
            (_, mode) => Model.Events.Max(e => Greatest(e.Channels[mode]) * Math.Abs(e.Scale)))];
        return Enumerable.Range(0, stresses.Count).OrderByDescending(Bound).Take(NodesProbed)
            .Select(point => stresses.Points[point].NodeId);

        double Bound(int point)
        {
            double sum = 0;
            for (int mode = 0; mode < loads.Length; mode++)
                sum += loads[mode] * TensorPrimitives.SumOfMagnitudes(stresses[point, mode]);
            return sum;
        }
    }

    private static double Greatest(LoadChannel? channel)
    {
        double greatest = 0;
        for (int i = 0; i < channel?.Length; i++)
            greatest = Math.Max(greatest, Math.Abs(channel[i]));
        return greatest;
    }
}
