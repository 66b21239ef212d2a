using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>One node's figures and plots, the same in the report and in explain.</summary>
internal static class NodePanel
{
    /// <summary>The size of a chart in the grid, in pixels.</summary>
    public const int Width = 432, Height = 280;

    public static Html Of(
        NodeStudy study, NodeAnalysis node, NodeTrace trace, (double, double, double)? position, Phrases words)
    {
        var model = study.Model;
        long nodeId = node.Result.Point.NodeId;
        double ultimate = model.Regions[model.RegionOf(nodeId)].Material.UltimateStrength;
        return Html.Join(
            Blocks.Facts(Facts(model, node, position, words)),
            Blocks.Grid(
                Html.Of($"<div class=\"wide\">{HistoryChart.Of(model.Events, trace)}</div>\n"),
                LifeCharts.ByMethod(node.Result, study.ByEveryMethod(nodeId), words),
                MultiaxialityCharts.Of(trace, ultimate),
                PlaneChart.Of(study.PlanesOf(node), node.Result),
                new RainflowMatrix(trace).ToFigure(),
                LifeCharts.ByMode(model, node),
                LifeCharts.ByEvent(model, node)));
    }

    /// <summary>What applies to this node, by name.</summary>
    public static List<(string Name, string Value)> Facts(
        FatigueModel model, NodeAnalysis node, (double, double, double)? position, Phrases words)
    {
        var result = node.Result;
        var region = model.Regions[model.RegionOf(result.Point.NodeId)];
        var facts = new List<(string, string)>
        {
            ("Life", words.Life(result.Life)),
            ("Damage per pass", Numbers.Short(result.Damage)),
            ("Status", Keyword.Of(result.Status) + (result.OutsideTestedRange ? "; outside the tested range" : "")),
            ("Method", Keyword.Of(result.Method)),
            ("Material", model.Regions.Count == 1 ? region.Material.Name : $"{region.Material.Name} ({region.Name})"),
        };
        if (position is { } at)
            facts.Add(("Position", Phrases.Coordinates(at)));
        Add("Peak elastic stress", result.PeakStress, " MPa");
        Add("Peak stress after yielding", result.LocalPeakStress, " MPa");
        string deviation = " ± " + Hundredths(result.BiaxialityStd);
        Add("Biaxiality, mean ± deviation", result.BiaxialityMean, deviation, Hundredths);
        Add("Spread of the principal axes", result.AxisSpread, "°", spread => Numbers.Short(Math.Round(spread, 1)));
        Add("Stress out of the surface plane", result.OutOfPlaneShare, "", Phrases.Percent);
        Add("Critical plane θ, φ", result.PlaneTheta, $"°, {Numbers.Short(result.PlanePhi)}°");
        if (node.PlaneNormal is var (x, y, z))
            facts.Add(("Its normal in model axes", $"({Hundredths(x)}, {Hundredths(y)}, {Hundredths(z)})"));
        Add("Load factor for required life", node.LoadFactor, "");
        return facts;

        void Add(string name, double value, string suffix, Func<double, string>? format = null)
        {
            if (!double.IsNaN(value))
                facts.Add((name, (format ?? Numbers.Short)(value) + suffix));
        }
    }

    private static string Hundredths(double value) => Numbers.Short(Math.Round(value, 2));
}
