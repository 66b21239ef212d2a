using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.HotSpots;

namespace NodeFatigue.Cli.Report;

/// <summary>The report's table of hot spots, which report.js sorts and listens to.</summary>
internal static class HotSpotTable
{
    public static Html Of(Findings findings, IReadOnlyList<HotSpot> spots)
    {
        var columns = Columns(findings, spots);
        var head = Html.Join(columns.Select(column =>
            Html.Of($"<th class=\"{(column.Value is null ? "text" : "number")}\">{column.Heading}</th>")));
        var rows = Html.Join(spots.Select((spot, i) =>
        {
            bool fails = spot.Peak.Status == NodeStatus.Overloaded
                || spot.Peak.Life < findings.Run.Settings.RequiredLife;
            var state = Html.Of($"class=\"{(fails ? "fails" : "")}\" aria-selected=\"{(i == 0 ? "true" : "false")}\"");
            var cells = Html.Join(columns.Select(column => Cell(column, spot)));
            return Html.Of(
                $"<tr {state} data-radius=\"{spot.Radius}\"><td data-value=\"{i}\">{i + 1}</td>{cells}</tr>\n");
        }));
        return Html.Of($"""
            <div id="spots" class="scroll"><table>
            <thead><tr><th class="number" aria-sort="ascending">#</th>{head}</tr></thead>
            <tbody>
            {rows}</tbody></table></div>

            """);
    }

    private static List<Column> Columns(Findings findings, IReadOnlyList<HotSpot> spots)
    {
        var words = findings.Words;
        var columns = new List<Column> { new(words.CapitalNoun, spot => Numbers.Id(spot.Peak.Point.NodeId)) };
        if (spots.Any(spot => spot.Peak.Point.Layer is not null))
            columns.Add(new("Layer", spot => spot.Peak.Point.Layer));
        columns.Add(new($"Life ({words.Unit})", Value: spot => spot.Peak.Life * words.PerPass));
        columns.Add(new("Damage per pass", Value: spot => spot.Peak.Damage));
        columns.Add(new("Peak stress (MPa)", Value: spot => spot.Peak.PeakStress));
        if (spots.Any(spot => spot.Peak.Status != NodeStatus.Ok))
            columns.Add(new("Status", spot => Keyword.Of(spot.Peak.Status)));
        columns.Add(new("Method", spot => Keyword.Of(spot.Peak.Method)));
        if (findings.Placed is not null)
            columns.Add(new("Nodes", spot => Numbers.Count(spot.NodeCount), spot => spot.NodeCount));
        return columns;
    }

    private static Html Cell(Column column, HotSpot spot)
    {
        if (column.Value is null)
            return Html.Of($"<td>{column.Text!(spot)}</td>");
        double value = column.Value(spot);
        return Html.Of($"<td data-value=\"{value}\">{column.Text?.Invoke(spot) ?? Numbers.Short(value)}</td>");
    }

    /// <summary>A column with a value sorts by it, and shows it to three digits unless it has a text too.</summary>
    private sealed record Column(
        string Heading, Func<HotSpot, string?>? Text = null, Func<HotSpot, double>? Value = null);
}
