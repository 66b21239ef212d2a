using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>Bar charts of a node's life by method, and of what its damage comes from.</summary>
internal static class LifeCharts
{
    private const int MostBars = 10;
    private const int LongestName = 26;

    /// <summary>The shortest first.</summary>
    public static List<Bar> Lives(NodeResult used, IReadOnlyList<NodeResult> others, Phrases words)
    {
        var bars = new List<Bar> { LifeBar(used, words, Palette.Vermilion) };
        foreach (var other in others)
        {
            if (other.Method != used.Method && other.Method != Method.Auto)
                bars.Add(LifeBar(other, words, Palette.Blue));
        }

        bars.Sort((a, b) => a.Value != b.Value ? a.Value.CompareTo(b.Value) : string.CompareOrdinal(a.Name, b.Name));
        return bars;
    }

    public static Html ByMethod(NodeResult used, IReadOnlyList<NodeResult> others, Phrases words)
    {
        var bars = Lives(used, others, words);
        var finite = bars.FindAll(bar => bar.Value is > 0 and < double.PositiveInfinity);
        double shortest = finite.Count == 0 ? 2 : finite[0].Value, longest = finite.Count == 0 ? 2 : finite[^1].Value;
        var axis = new ChartAxis($"Life ({words.Unit})", Log: true)
        {
            Minimum = Math.Pow(10, Math.Floor(Math.Log10(shortest) - 0.2)),
            Maximum = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Min(longest, shortest * 1e12)))),
        };
        return Blocks.Figure(
            "Life by method",
            Chart.Bars(axis, bars).ToSvg(NodePanel.Width, NodePanel.Height),
            $"This run used {Keyword.Of(used.Method)}. A wide spread means that the method decides the answer.");
    }

    public static Html ByMode(FatigueModel model, NodeAnalysis node) =>
        Shares("Share by mode", "Share of the damaging ranges (%)", ModeShares(model, node),
            "A negative share relieves the stress that the other modes cause.");

    public static Html ByEvent(FatigueModel model, NodeAnalysis node) =>
        Shares("Share by event", "Share of the damage (%)", EventShares(model, node), "Repeats are included.");

    /// <summary>The largest first; none without damage.</summary>
    public static List<Bar> ModeShares(FatigueModel model, NodeAnalysis node)
    {
        var bars = new List<Bar>();
        for (int i = 0; i < node.ModeShares.Count; i++)
        {
            if (node.ModeShares[i] != 0)
                bars.Add(ShareBar($"mode {Numbers.Id(model.Stresses.Modes[i])}", node.ModeShares[i]));
        }

        return Largest(bars);
    }

    /// <summary>
    /// The largest first; none without damage. Infinite damage is shared among the events that cause it.
    /// </summary>
    public static List<Bar> EventShares(FatigueModel model, NodeAnalysis node)
    {
        double total = node.Result.Damage;
        var bars = new List<Bar>();
        for (int i = 0; total > 0 && i < model.Events.Count + (model.Settings.Transitions ? 1 : 0); i++)
        {
            bool between = i == model.Events.Count;
            string name = between ? "between events" : Shortened(model.Events[i].Name);
            double damage = between ? node.TransitionDamage : node.EventDamage[i];
            bars.Add(double.IsInfinity(damage) ? new Bar(name, 100, "overloaded") : ShareBar(name, damage / total));
        }

        return Largest(bars);
    }

    /// <summary>A name cut to the room that a chart has for it.</summary>
    public static string Shortened(string name) => name.Length <= LongestName
        ? name
        : $"{name[..(LongestName / 2)]}…{name[^(LongestName / 2 - 1)..]}";

    private static Bar LifeBar(NodeResult result, Phrases words, int colour) => new(
        Keyword.Of(result.Method),
        result.Life * words.PerPass,
        result.Life == 0 ? "overloaded" : Numbers.Short(result.Life * words.PerPass),
        colour);

    private static Bar ShareBar(string name, double share) =>
        new(name, 100 * share, Phrases.Percent(share), share < 0 ? Palette.Green : Palette.Blue);

    private static List<Bar> Largest(List<Bar> bars)
    {
        bars = [.. bars.OrderByDescending(bar => Math.Abs(bar.Value))];
        if (bars.Count <= MostBars)
            return bars;
        var rest = bars[(MostBars - 1)..];
        var others = ShareBar($"{Numbers.Count(rest.Count)} others", rest.Sum(bar => bar.Value) / 100);
        return [.. bars[..(MostBars - 1)], others with { Colour = Palette.Grey }];
    }

    private static Html Shares(string title, string quantity, List<Bar> bars, string note)
    {
        if (bars.Count == 0)
            return Blocks.Figure(title, Html.Empty, "There is no damage to share.");
        var axis = new ChartAxis(quantity)
        {
            Minimum = Math.Min(0, 1.1 * bars.Min(bar => bar.Value)),
            Maximum = Math.Max(100, bars.Max(bar => bar.Value)),
        };
        return Blocks.Figure(title, Chart.Bars(axis, bars).ToSvg(NodePanel.Width, 60 + 22 * bars.Count), note);
    }
}
