using System.Text.Json;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Running;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Results;

/// <summary>The content of run.json.</summary>
internal sealed class RunRecord
{
    public const int FormatVersion = 1;

    private readonly RunSession session;
    private readonly SolvedJob solved;
    private readonly RankedNodes ranked;
    private readonly int overloaded;
    private readonly int screened;

    public RunRecord(RunSession session, SolvedJob solved, RankedNodes ranked)
    {
        (this.session, this.solved, this.ranked) = (session, solved, ranked);
        double required = session.Job.Settings.RequiredLife ?? 0;
        foreach (ref readonly var node in ranked.Nodes.AsSpan())
        {
            overloaded += node.Status == NodeStatus.Overloaded ? 1 : 0;
            screened += node.Status == NodeStatus.Screened ? 1 : 0;
            NodesTooShort += node.Life < required ? 1 : 0;
        }
    }

    /// <summary>How many nodes fall short of the required life.</summary>
    public int NodesTooShort { get; }

    public string ToJson(IReadOnlyList<string> files) => JsonText.Of(json =>
    {
        json.WriteNumber("format_version", FormatVersion);
        json.WriteString("program_version", ProgramVersion.Release);
        json.WriteString("solver_version", ProgramVersion.Solver);
        json.WriteString("finished", DateTime.UtcNow);
        json.WriteString("job_file", Path.GetFullPath(session.Job.Path));
        json.WritePropertyName("job");
        session.Job.Resolved().WriteTo(json);
        json.WriteObjects("inputs", solved.Inputs, input =>
        {
            json.WriteString("role", input.Role);
            json.WriteString("path", input.Path);
            json.WriteNumber("bytes", input.Bytes);
            json.WriteString("xxh128", input.Hash);
        });
        json.WriteTexts("files", files);
        json.WriteTexts("warnings", session.Warnings);
        json.WriteBoolean("per_element", solved.Prepared.PerElement);
        WriteCounts(json);
        json.WriteStartObject("seconds");
        session.Progress.ForEachPhase((phase, seconds) => json.WriteNumber(phase, Math.Round(seconds, 3)));
        json.WriteNumber("checkpoint", Math.Round(session.Checkpoint?.Seconds ?? 0, 3));
        json.WriteEndObject();
        int rank = 0;
        json.WriteObjects("top", ranked.Top, node => WriteNode(json, ++rank, node));
    });

    private void WriteCounts(Utf8JsonWriter json)
    {
        json.WriteStartObject("counts");
        json.WriteNumber("nodes", ranked.Nodes.Length);
        json.WriteNumber("points", solved.Points.Length);
        json.WriteNumber("modes", solved.Prepared.Model.Stresses.Modes.Count);
        json.WriteNumber("events", session.Job.Events.Count);
        json.WriteNumber("samples", solved.Prepared.Samples);
        json.WriteNumber("overloaded", overloaded);
        json.WriteNumber("screened", screened);
        json.WriteNumber("below_required_life", NodesTooShort);
        json.WriteNumber("interior_left_out", solved.Prepared.InteriorNodes);
        json.WriteNumber("restored_points", solved.RestoredPoints);
        json.WriteNumber("shards", solved.Shards);
        json.WriteNumber("threads", session.Options.Threads);
        json.WriteEndObject();
    }

    private void WriteNode(Utf8JsonWriter json, int rank, NodeAnalysis node)
    {
        var result = node.Result;
        json.WriteNumber("rank", rank);
        json.WriteNumber("node_id", result.Point.NodeId);
        json.WriteString("layer", result.Point.Layer);
        json.WriteFinite("damage", result.Damage);
        json.WriteFinite("life", result.Life);
        json.WriteFinite("life_in_unit", result.Life * session.Job.LifeUnit?.PerPass);
        json.WriteString("status", Keyword.Of(result.Status));
        json.WriteString("method", Keyword.Of(result.Method));
        json.WriteFinite("peak_stress", result.PeakStress);
        json.WriteFinite("load_factor", node.LoadFactor);
        json.WriteString("notch_verdict", ResultTables.NotchVerdictOf(session.Job, node));
    }
}
