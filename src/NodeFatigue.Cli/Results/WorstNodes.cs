using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Results;

/// <summary>The table and verdict that a run prints.</summary>
internal static class WorstNodes
{
    private const int MostRows = 20;

    public static void Print(TextWriter output, PreparedJob prepared, RankedNodes ranked, int nodesTooShort)
    {
        var job = prepared.Job;
        var rows = ranked.Top.Take(MostRows).ToList();
        var columns = ColumnsOf(prepared, rows).FindAll(column => rows.Exists(row => column.Cell(row) is not null));
        var table = new ConsoleTable([.. columns.Select(column => column.Heading)]);
        foreach (var row in rows)
            table.Add([.. columns.Select(column => column.Cell(row) ?? "")]);
        table.Write(output);

        if (prepared.InteriorNodes > 0)
        {
            output.WriteLine(
                $"Solved {ranked.Nodes.Length} surface nodes, and left out {prepared.InteriorNodes} interior nodes.");
        }

        if (job.Settings.RequiredLife is { } required)
        {
            output.WriteLine(nodesTooShort == 0
                ? $"Every node meets the required life of {Wording.Number(required)} passes."
                : $"{nodesTooShort} of {ranked.Nodes.Length} nodes fall short of the required life of "
                    + $"{Wording.Number(required)} passes.");
        }
    }

    private static List<Column> ColumnsOf(PreparedJob prepared, List<NodeAnalysis> rows)
    {
        var (job, unit) = (prepared.Job, prepared.Job.LifeUnit);
        return
        [
            new("rank", node => $"{rows.IndexOf(node) + 1}"),
            new(prepared.PerElement ? "element" : "node", node => $"{node.Result.Point.NodeId}"),
            new("layer", node => node.Result.Point.Layer),
            new("damage", node => Wording.Number(node.Result.Damage)),
            new("life (passes)", node => Wording.Number(node.Result.Life)),
            new($"life ({unit?.Name})", node => unit is null ? null : Wording.Number(node.Result.Life * unit.PerPass)),
            new("peak (MPa)", node => Wording.Number(node.Result.PeakStress)),
            new("method", node => Keyword.Of(node.Result.Method)),
            new("status", node => Keyword.Of(node.Result.Status)),
            new("load factor", node => double.IsNaN(node.LoadFactor) ? null : Wording.Number(node.LoadFactor)),
            new("notch", node => ResultTables.NotchVerdictOf(job, node)),
        ];
    }

    /// <summary>A column that is left out if all its cells are null.</summary>
    private sealed record Column(string Heading, Func<NodeAnalysis, string?> Cell);
}
