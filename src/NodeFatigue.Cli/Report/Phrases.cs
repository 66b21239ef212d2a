using System.Globalization;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Cli.Report;

/// <summary>Lives in the user's unit, and the names of places.</summary>
internal sealed class Phrases(LifeUnit? unit, bool perElement)
{
    public string Unit { get; } = unit?.Name ?? "passes";

    public double PerPass { get; } = unit?.PerPass ?? 1;

    /// <summary>What the ids are of.</summary>
    public string Noun { get; } = perElement ? "element" : "node";

    public string CapitalNoun { get; } = perElement ? "Element" : "Node";

    public static string Percent(double share) =>
        (Math.Abs(share) < 5e-4 ? 0 : 100 * share)
            .ToString(Math.Abs(share) < 0.0995 ? "0.0" : "0", CultureInfo.InvariantCulture) + "%";

    /// <summary>A number as the user might have typed it.</summary>
    public static string Exact(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public static string Coordinates((double X, double Y, double Z) at) =>
        "(" + Exact(at.X) + ", " + Exact(at.Y) + ", " + Exact(at.Z) + ")";

    /// <summary>"45,600 km (228 passes)", "228 passes" or "infinite".</summary>
    public string Life(double passes) => !double.IsFinite(passes) ? Numbers.Short(passes)
        : unit is null ? Passes(passes)
        : $"{Numbers.Short(passes * PerPass)} {Unit} ({Passes(passes)})";

    /// <summary>"node 12", or "node 12 (top)".</summary>
    public string Place(StressPoint point) =>
        $"{Noun} {Numbers.Id(point.NodeId)}{(point.Layer is null ? "" : $" ({point.Layer})")}";

    /// <summary>"1 node", or "1,200 nodes".</summary>
    public string Count(long nodes) => $"{Numbers.Count(nodes)} {Noun}{(nodes == 1 ? "" : "s")}";

    private static string Passes(double passes) => passes == 1 ? "1 pass" : $"{Numbers.Short(passes)} passes";
}
