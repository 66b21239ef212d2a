using NodeFatigue.Cli.Pages;
using NodeFatigue.Cli.Report.Nodes;
using NodeFatigue.Cli.Report.View;
using NodeFatigue.Core.HotSpots;

namespace NodeFatigue.Cli.Report;

/// <summary>
/// report.html. It holds no time or machine, so a merge of shards gives the same bytes as a single run.
/// </summary>
internal static class ReportPage
{
    // These keep the page under 30 MB however long the top list is.
    private const int MostListed = 2000;
    private const int MostPlotted = 100;

    public static HtmlPage Of(Findings findings)
    {
        var run = findings.Run;
        HotSpot[] listed = [.. findings.Spots.Take(MostListed)];
        HotSpot[] plotted = [.. listed.Take(MostPlotted)];
        var nodes = Array.ConvertAll(plotted, spot => spot.Peak);
        var analyst = run.AnalystFor([.. nodes.DefaultIfEmpty(run.Ranked.Nodes[0]).Select(node => node.Point.NodeId)]);
        var study = new NodeStudy(analyst, nodes, run.Ranked.Top, run.Control);

        ModelView? view = null;
        Html setup = default;
        var panels = new Html[plotted.Length];
        bool drawsModel = findings.Placed is { RowOf.Length: > 0 };
        study.InParallel(
        [
            () => setup = SetupSection.Of(run, study.Model, findings.Words),
            () => view = drawsModel ? ModelView.Of(findings.Placed!, listed, findings.Words) : null,
            .. plotted.Select<HotSpot, Action>((spot, i) => () => panels[i] = Panel(study, spot, i, findings)),
        ]);

        var verdict = new Verdict(findings);
        return new HtmlPage(
            $"Fatigue report: {run.Title}",
            [
                verdict.ToHtml(),
                Blocks.Warnings(run.Warnings),
                Overview(findings, verdict, view?.Markup ?? default, listed),
                .. panels,
                Html.Of($"<p id=\"no-plots\" hidden>Only the first {MostPlotted} have plots here; see explain.</p>\n"),
                setup,
                .. view?.Data ?? [],
            ])
        {
            Styles = ["report.css"],
            Scripts = [.. drawsModel ? ModelView.Scripts : [], "report.js"],
        };
    }

    private static Html Overview(Findings findings, Verdict verdict, Html view, HotSpot[] listed)
    {
        var list = listed.Length == 0
            ? Blocks.Paragraph("Nothing takes damage, so there are no hot spots.")
            : Html.Join(HotSpotTable.Of(findings, listed), Blocks.Note(TableNote(findings, verdict)));
        return Blocks.Section(
            findings.Placed is null ? $"Worst {findings.Words.Noun}s" : "Hot spots",
            Html.Of($"<div class=\"overview\">\n{view}<div>\n{list}</div></div>\n"));
    }

    private static string TableNote(Findings findings, Verdict verdict)
    {
        string note = "Choose a row to see its plots below, or a heading to sort. ";
        if (findings.Spots.Count > MostListed)
            note += $"These are the first {Numbers.Count(MostListed)}; the Parquet files have them all. ";
        if (findings.Placed is null)
        {
            return note + (findings.Run.PerElement
                ? "The results are per element, so no model is drawn."
                : "With a mesh or node coordinates in the job, the model is drawn and neighbours are grouped.");
        }

        note += "Each row is one place, at its worst node; “Nodes” counts those around it within a factor of "
            + $"{Numbers.Short(HotSpotFinder.Drop)} in damage.";
        return verdict.Screened == 0
            ? note
            : $"{note} Places among the screened nodes are not listed; their life is at least "
                + $"{findings.Words.Life(1 / verdict.ScreenedBound)}.";
    }

    private static Html Panel(NodeStudy study, HotSpot spot, int index, Findings findings)
    {
        var content = study.Describe(
            spot.Peak, (node, trace) => NodePanel.Of(study, node, trace, spot.Position, findings.Words));
        string name = findings.Placed is null ? "Rank" : "Hot spot";
        return Html.Of($"""
            <section class="panel"{(index == 0 ? "" : " hidden")}>
            <h2>{name} {index + 1}: {findings.Words.Place(spot.Peak.Point)}</h2>
            {content}</section>

            """);
    }
}
