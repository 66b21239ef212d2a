using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Cli.Report.Nodes;
using NodeFatigue.Cli.Results;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report;

/// <summary>What <c>explain</c> finds at one node: a page, two tables, and a summary.</summary>
internal sealed class Explanation
{
    private readonly PreparedJob prepared;
    private readonly long nodeId;
    private readonly Phrases words;
    private readonly NodeAnalyst analyst;
    private readonly NodeStudy study;
    private readonly NodeAnalysis node;
    private readonly List<string> files = [];

    public Explanation(PreparedJob prepared, long nodeId)
    {
        (this.prepared, this.nodeId) = (prepared, nodeId);
        words = new Phrases(prepared.Job.LifeUnit, prepared.PerElement);
        analyst = new NodeAnalyst(prepared.CreateSolver());
        node = analyst.Analyse(nodeId);
        study = new NodeStudy(analyst, [node.Result], [node], new SolveControl());
        Warnings =
        [
            .. prepared.Warnings,
            .. ResultWarnings.OfNodes([node.Result], [node], analyst.MaterialOf, prepared.Job.Settings),
            .. JobWarnings.OfSurface([node]),
        ];
    }

    public IReadOnlyList<string> Warnings { get; }

    private (double, double, double)? Position => prepared.Mesh is { } mesh && mesh.IndexOf(nodeId) is >= 0 and var at
        ? (mesh.Coordinates[3 * at], mesh.Coordinates[3 * at + 1], mesh.Coordinates[3 * at + 2])
        : null;

    /// <summary>Writes them to the job's output folder, beside a run's results.</summary>
    public void WriteFiles()
    {
        var trace = analyst.Trace(node.Result.Point.NodeId);
        string stem = $"explain-{Numbers.Id(nodeId)}";
        ResultFile[] all =
        [
            new($"{stem}.html", stream => Page(trace).Write(stream)),
            new($"{stem}-history.parquet", stream => NodeTables.WriteHistory(stream, study.Model.Events, trace)),
            new($"{stem}-cycles.parquet", stream => NodeTables.WriteCycles(stream, study.Model.Events, trace)),
        ];
        string folder = prepared.Job.OutputFolder;
        files.AddRange(all.Select(file => Path.Combine(folder, file.Name)));
        study.InParallel([.. all.Select<ResultFile, Action>(file => () => file.SaveIn(folder))]);
    }

    public void Print(TextWriter output)
    {
        var facts = new ConsoleTable(words.CapitalNoun, words.Place(node.Result.Point)[(words.Noun.Length + 1)..]);
        foreach (var (name, value) in NodePanel.Facts(study.Model, node, Position, words))
            facts.Add(name, value);
        facts.Write(output);
        Table("Method", $"Life ({words.Unit})", LifeCharts.Lives(node.Result, study.ByEveryMethod(nodeId), words));
        Table("Event", "Share of damage", LifeCharts.EventShares(study.Model, node));
        Table("Mode", "Share of damaging ranges", LifeCharts.ModeShares(study.Model, node));
        output.WriteLine();
        foreach (string file in files)
            output.WriteLine($"Wrote {ConsoleTable.Printable(file)}");

        void Table(string name, string quantity, List<Bar> bars)
        {
            if (bars.Count == 0)
                return;
            output.WriteLine();
            bars.Aggregate(new ConsoleTable(name, quantity), (table, bar) => table.Add(bar.Name, bar.Text))
                .Write(output);
        }
    }

    public string ToJson() => JsonText.Of(json =>
    {
        var (result, model) = (node.Result, study.Model);
        json.WriteNumber("format_version", ResultTables.FormatVersion);
        json.WriteNumber("node_id", nodeId);
        json.WriteString("layer", result.Point.Layer);
        json.WriteFinite("damage", result.Damage);
        json.WriteFinite("life", result.Life);
        json.WriteString("status", Keyword.Of(result.Status));
        json.WriteString("method", Keyword.Of(result.Method));
        json.WriteFinite("plane_theta", result.PlaneTheta);
        json.WriteFinite("plane_phi", result.PlanePhi);
        json.WriteFinite("peak_stress", result.PeakStress);
        json.WriteFinite("biaxiality_mean", result.BiaxialityMean);
        json.WriteFinite("biaxiality_std", result.BiaxialityStd);
        json.WriteFinite("load_factor", node.LoadFactor);
        json.WriteObjects("methods", study.ByEveryMethod(nodeId), other =>
        {
            json.WriteString("method", Keyword.Of(other.Method));
            json.WriteFinite("damage", other.Damage);
        });
        json.WriteObjects("events", Enumerable.Range(0, node.EventDamage.Count), i =>
        {
            json.WriteString("name", model.Events[i].Name);
            json.WriteFinite("damage", node.EventDamage[i]);
        });
        json.WriteFinite("transition_damage", node.TransitionDamage);
        json.WriteObjects("modes", Enumerable.Range(0, node.ModeShares.Count), i =>
        {
            json.WriteNumber("mode", model.Stresses.Modes[i]);
            json.WriteFinite("share", node.ModeShares[i]);
        });
        json.WriteObjects("planes", node.Planes, plane =>
        {
            json.WriteNumber("theta", plane.Theta);
            json.WriteNumber("phi", plane.Phi);
            json.WriteString("shear", plane.Shear == ShearComponent.None ? null : Keyword.Of(plane.Shear));
            json.WriteFinite("damage", plane.Damage);
        });
        json.WriteTexts("warnings", Warnings);
        json.WriteTexts("files", files);
    });

    private HtmlPage Page(NodeTrace trace) => new(
        $"{Path.GetFileName(prepared.Job.Path)}: {words.Place(node.Result.Point)}",
        Blocks.Warnings(Warnings),
        NodePanel.Of(study, node, trace, Position, words),
        Blocks.Section("The job as resolved", Blocks.Preformatted(prepared.Job.Resolved().ToYaml())))
    {
        Styles = ["report.css"],
    };
}
