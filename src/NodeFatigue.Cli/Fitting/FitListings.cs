using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials.Fitting;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Fitting;

/// <summary>A fit in tables and words.</summary>
internal static class FitListings
{
    public static IReadOnlyList<Listing> Of(MaterialFit fit) =>
    [
        Listing.OfNotes("Conclusion", Conclusion(fit)),
        Models(fit),
        Lines(fit),
        Listing.OfNotes("Cyclic curve", fit.Cyclic is { } cyclic ? [Cyclic(fit, cyclic)] : []),
        Listing.OfNotes("Not fitted", fit.NotFitted.Select(entry => $"{entry.Key}: {entry.Value}.")),
    ];

    private static IEnumerable<string> Conclusion(MaterialFit fit)
    {
        int runOuts = fit.Tests.Count(test => test.RunOut);
        yield return $"Fitted {fit.Tests.Count - runOuts} failures; run-outs left out: {runOuts}.";
        if (fit.Recommended is not { } best)
        {
            var law = fit.Stress!.Law;
            yield return $"Basquin: amplitude = {Number(law.Coefficient)} MPa x (2N)^{Number(law.Exponent)}, "
                + $"an S-N slope of {Number(-1 / law.Exponent)}.";
            yield break;
        }

        yield return $"Recommended: the {Keyword.Of(best.Curve.Model)} model, the simplest with about the least scatter"
            + (best.Rejected ? ", though every model fails an F test." : " among those that no F test rejects.");
        foreach (var model in fit.Models)
        {
            foreach (var (strain, factor, tested) in model.UnsafeStrains(best))
            {
                string gives = $"at a strain of {Number(strain)} it gives {Numbers.Short(factor)} times";
                yield return $"The {Keyword.Of(model.Curve.Model)} model " + (tested
                    ? $"is unsafe: {gives} the tested life."
                    : $"may be unsafe below the failures: {gives} the recommended model's life.");
            }
        }
    }

    private static Listing Models(MaterialFit fit) => new(
        "Strain-life models",
        ["Model", "Lines", "Scatter", "F", "Critical", "Curve", "With its lines"],
        [.. fit.Models.Select(model => (string[])
        [
            Keyword.Of(model.Curve.Model),
            string.Join(" + ", model.Lines.Select(line => fit.Lines.First(entry => entry.Line == line).Key)),
            Number(model.Scatter ?? double.NaN),
            .. Test(model.LackOfFit),
            model.Rejected ? "rejected" : "not rejected",
        ])])
    {
        Notes = fit.BreakStrain is { } at ? [$"The bilinear model's break is at a strain of {Number(at)}."] : [],
    };

    private static Listing Lines(MaterialFit fit) => new(
        "Lines: amplitude = coefficient x (2N)^exponent",
        [
            "Line", "Points", "Levels", "Coefficient", "Exponent", "95% interval", "Scatter", "F", "Critical",
            "Linearity",
        ],
        [.. fit.Lines.Select(entry => Row(entry.Key, entry.Line))])
    {
        Notes = ["Scatter is the standard deviation of log10(life).", .. Untested(fit)],
    };

    private static IEnumerable<string> Untested(MaterialFit fit)
    {
        if (fit.Lines.Any(entry => entry.Line.Linearity is null) || fit.Models.Any(model => model.LackOfFit is null))
        {
            yield return "Untested: too few levels or replicates. The F test needs more levels than constants "
                + "(2 a line), and repeated tests on one.";
        }
    }

    private static string[] Row(string key, LifeLine line) =>
    [
        key, Numbers.Count(line.Line.Points.Count), Numbers.Count(line.Levels), Number(line.Law.Coefficient),
        Number(line.Law.Exponent),
        $"{SteepEnd(line.ExponentInterval.Steep)} to {Numbers.Short(line.ExponentInterval.Flat)}",
        Number(line.Line.Scatter), .. Test(line.Linearity),
    ];

    private static string SteepEnd(double exponent) =>
        double.IsFinite(exponent) ? Numbers.Short(exponent) : "-infinity";

    private static string[] Test(LackOfFit? test) =>
        test is null
            ? ["-", "-", "untested"]
            : [Number(test.F), Number(test.Critical), test.Rejects ? "fails" : "passes"];

    private static string Cyclic(MaterialFit fit, LogLine line) =>
        $"K' = {Number(fit.CyclicCurve!.Coefficient)} MPa and n' = {Number(line.Slope)} +/- "
        + $"{Numbers.Short(line.SlopeMargin)} (95%), from the {line.Points.Count} tests with a plastic strain of at "
        + $"least {Numbers.Short(MaterialFit.LeastCyclicPlasticStrain)}; log10(stress) scatters by "
        + $"{Numbers.Short(line.Scatter)}. Linearity: "
        + (fit.CyclicLinearity is { } test
            ? $"F = {Number(test.F)} against {Number(test.Critical)}, so it {Test(test)[2]}."
            : "untested.");
}
