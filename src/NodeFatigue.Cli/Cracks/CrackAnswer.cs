using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;
using NodeFatigue.IO.ParquetFiles;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Cracks;

/// <summary>A crack's growth in words, as a plot and as a table.</summary>
internal sealed class CrackAnswer(CrackOutcome outcome)
{
    private readonly CrackHistory history = outcome.History;

    public Answer Describe() => new(
        [Listing.OfNotes("Crack growth", Summary()), Node(), Delays(), Constants(outcome.Problem.Material)],
        CrackJson.Of(outcome))
    {
        Warnings = outcome.Warnings(),
    };

    public static Listing Constants(GrowthMaterial material) => new(
        $"Crack growth constants: {material.Name}",
        ["Key", "Value", "Unit"],
        [
            ["paris.coefficient", Number(material.Coefficient), "m/cycle"],
            ["paris.exponent", Number(material.Exponent), ""],
            ["threshold", Number(material.Threshold), "MPa√m"],
            ["toughness", Number(double.IsFinite(material.Toughness) ? material.Toughness : double.NaN), "MPa√m"],
            ["walker_gamma", Number(material.WalkerGamma), ""],
            ["yield_strength", Number(material.YieldStrength ?? double.NaN), "MPa"],
        ])
    {
        Notes = material.Caveat is { } caveat ? [caveat] : [],
    };

    public Html Figure()
    {
        var growth = new Chart(new("Cycles"), new("Crack length (mm)")).Line("crack", Points(history));
        if (history.DelayCycles > 0)
            growth.Line("without retardation", Points(outcome.Unretarded), Palette.Grey, dashed: true);
        return Blocks.Figure("Crack length against cycles", growth.ToSvg());

        static IEnumerable<(double, double)> Points(CrackHistory of) =>
            of.Curve.Select(at => ((double)at.Cycles, at.Length));
    }

    public ResultFile Table() => new("crack.parquet", stream => ParquetOutput.Write(
        stream,
        [
            ParquetColumn.Of("cycles", [.. history.Curve.Select(at => at.Cycles)]),
            ParquetColumn.Of("crack_length", [.. history.Curve.Select(at => at.Length)]),
            ParquetColumn.Of("k_max", [.. history.Curve.Select(at => at.PeakIntensity)]),
        ],
        new Dictionary<string, string> { ["version"] = $"{Answer.FormatVersion}", ["units"] = "mm, MPa√m" }));

    private IEnumerable<string> Summary()
    {
        var last = history.Curve[^1];
        string at = $"{Number(last.Length)} mm";
        yield return history.End switch
        {
            GrowthEnd.Fracture => $"The part breaks at a crack of {at}, where K reaches the toughness.",
            GrowthEnd.FinalLength => $"The crack reaches its final length of {at}.",
            GrowthEnd.GeometryLimit => $"The crack reaches {at}, the end of the geometry's range.",
            GrowthEnd.CycleLimit => $"The crack is {at} long at the cycle limit.",
            _ when last.Length == outcome.Problem.InitialLength =>
                "The crack never grows: no cycle opens it above the threshold.",
            _ =>
                $"The crack stops at {at} after {Numbers.Count(last.Cycles)} cycles: no later cycle is above "
                + "the threshold.",
        };
        yield return $"Life from {Number(outcome.Problem.InitialLength)} mm: {Life(history)}"
            + (double.IsFinite(outcome.Passes) ? $", or {Numbers.Short(outcome.Passes)} passes of the loads." : ".");
        if (history.DelayCycles > 0)
        {
            yield return $"Delay cycles: {Numbers.Count(history.DelayCycles)}. Life without retardation: "
                + $"{Life(outcome.Unretarded)}.";
        }
    }

    private static string Life(CrackHistory of) => of.End == GrowthEnd.NoGrowth
        ? "infinite"
        : $"{(of.End == GrowthEnd.CycleLimit ? "more than " : "")}{Numbers.Count(of.Curve[^1].Cycles)} cycles";

    private Listing Node()
    {
        if (outcome.Job.Node is not { Result: var result, LifeUnit: var unit })
            return Listing.OfNotes("");
        string bound = outcome.IsLowerBound ? "more than " : "";
        return new(
            $"Node {Numbers.Id(result.Point.NodeId)}{(result.Point.Layer is { } layer ? $" ({layer})" : "")}, by "
            + $"{Keyword.Of(result.Method)}",
            unit is null ? ["Life", "Passes"] : ["Life", "Passes", unit.Name],
            [
                Row("Initiation", "", result.Life),
                Row("Growth", bound, outcome.Passes),
                Row("Total", bound, result.Life + outcome.Passes),
            ]);

        string[] Row(string name, string prefix, double passes) =>
            [
                name,
                prefix + Number(passes),
                .. unit is null ? Array.Empty<string>() : [prefix + Number(passes * unit.PerPass)],
            ];
    }

    private Listing Delays() => new(
        history.Delays.Sum(delay => delay.Cycles) < history.DelayCycles ? "The first delays" : "Delays",
        ["After cycle", "Crack (mm)", "Exponent", "Delay cycles"],
        [
            .. history.Delays.Select(
                delay => new[]
                {
                    Numbers.Count(delay.After),
                    Number(delay.Length),
                    Number(delay.Exponent),
                    Numbers.Count(delay.Cycles),
                }),
        ]);
}
