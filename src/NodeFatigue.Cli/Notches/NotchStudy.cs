using System.Text.Json.Nodes;
using MathNet.Numerics;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Notches;

/// <summary>The limits of one or more notches of one depth, in order of Kt.</summary>
internal sealed class NotchStudy(NotchConstants constants, Notch[] notches, double? amplitude)
{
    private readonly NotchLimits[] limits = Array.ConvertAll(notches, notch => new NotchLimits(constants, notch));

    public Answer Describe()
    {
        var json =
            limits is [var only] ? Json(only) : new JsonObject { ["notches"] = Answer.Array(limits.Select(Json)) };
        return new Answer([limits is [var one] ? Single(one) : Several()], json) { Warnings = [.. Warnings()] };
    }

    public Html Figure()
    {
        var (from, to) =
            limits.Length > 1 ? (notches[0].Kt, notches[^1].Kt) : (1 + (notches[0].Kt - 1) / 4, 2 * notches[0].Kt);
        var sweep = Generate.LinearSpaced(100, from, to)
            .Select(kt => new NotchLimits(constants, Notch.WithKt(notches[0].Depth, kt))).ToList();
        var chart = new Chart(
            new("Stress concentration factor, Kt"), new("Nominal stress amplitude (MPa)") { Minimum = 0 })
            .Line("propagation", sweep.Select(at => (at.Notch.Kt, at.Propagation)), Palette.Vermilion)
            .Line("initiation", sweep.Select(at => (at.Notch.Kt, at.Initiation)), Palette.Blue)
            .Line("σ0/Kt", sweep.Select(at => (at.Notch.Kt, at.PeakStressEstimate)), Palette.Grey, dashed: true)
            .Line("long crack", sweep.Select(at => (at.Notch.Kt, at.LongCrackEstimate)), Palette.Green, dashed: true);
        if (amplitude is { } stress)
            chart.Points("amplitude", notches.Select(notch => (notch.Kt, stress)), Palette.Black);
        return Blocks.Figure(
            "Fatigue limits against Kt", chart.ToSvg(), "Between the two solid lines a crack starts and then arrests.");
    }

    private JsonObject Json(NotchLimits at) => new()
    {
        ["kt"] = Math.Round(at.Notch.Kt, 12),
        ["depth"] = at.Notch.Depth,
        ["radius"] = at.Notch.Radius,
        ["initiation_limit"] = at.Initiation,
        ["propagation_limit"] = at.Propagation,
        ["fatigue_limit"] = at.FatigueLimit,
        ["arrested_crack"] = at.CanArrest ? at.LongestArrestedCrack : null,
        ["peak_stress_estimate"] = at.PeakStressEstimate,
        ["long_crack_estimate"] = at.LongCrackEstimate,
        ["within_field"] = at.WithinField,
        ["verdict"] = amplitude is { } stress ? Keyword.Of(at.AtNominal(stress)) : null,
        ["crack_at_amplitude"] = amplitude is { } nominal ? at.ArrestedCrackAt(nominal) : null,
    };

    private Listing Single(NotchLimits at) => new(
        $"Notch {Number(at.Notch.Depth)} mm deep, with a root radius of {Number(at.Notch.Radius)} mm and Kt "
        + $"{Number(at.Notch.Kt)}",
        ["Nominal, fully reversed", "Value", "Unit"],
        [
            ["Initiation limit", Number(at.Initiation), "MPa"],
            ["Propagation limit", Number(at.Propagation), "MPa"],
            ["Fatigue limit", Number(at.FatigueLimit), "MPa"],
            ["Longest arrested crack", LongestCrack(at), "mm"],
            ["Plain limit over Kt", Number(at.PeakStressEstimate), "MPa"],
            ["Long-crack estimate", Number(at.LongCrackEstimate), "MPa"],
        ])
    {
        Notes =
        [
            at.CanArrest
                ? "Between the two limits a crack starts and then stops."
                : "Every crack that starts here goes on growing.",
            .. amplitude is { } stress
                ? [$"Verdict at {Number(stress)} MPa: {Verdict(at, stress)}."]
                : Array.Empty<string>(),
        ],
    };

    private Listing Several() => new(
        $"Notches {Number(notches[0].Depth)} mm deep: nominal, fully reversed amplitudes in MPa",
        [
            "Kt", "Radius (mm)", "Initiation", "Propagation", "Fatigue limit", "Arrested crack (mm)", "Plain/Kt",
            "Long crack",
            .. amplitude is { } stress ? [$"At {Number(stress)} MPa"] : Array.Empty<string>(),
        ],
        [.. limits.Select(at => (string[])
        [
            Number(at.Notch.Kt), Number(at.Notch.Radius), Number(at.Initiation), Number(at.Propagation),
            Number(at.FatigueLimit),
            LongestCrack(at), Number(at.PeakStressEstimate), Number(at.LongCrackEstimate),
            .. amplitude is { } nominal ? [Verdict(at, nominal)] : Array.Empty<string>(),
        ])])
    {
        Notes =
        [
            limits.Count(at => at.CanArrest) switch
            {
                0 => "The limits do not cross: at every Kt here, a crack that starts goes on growing.",
                var count when count == limits.Length => "The limits do not cross: cracks can arrest at every Kt here.",
                _ =>
                    "Cracks can arrest only at Kt "
                    + $"{List(limits.Where(at => at.CanArrest).Select(at => Number(at.Notch.Kt)))}.",
            },
        ],
    };

    private static string LongestCrack(NotchLimits at) => Number(at.CanArrest ? at.LongestArrestedCrack : double.NaN);

    private static string Verdict(NotchLimits at, double stress) => at.AtNominal(stress) switch
    {
        NotchVerdict.NoCrack => "no crack",
        NotchVerdict.Arrests => $"arrests at {Number(at.ArrestedCrackAt(stress)!.Value)} mm",
        _ => "propagates",
    };

    private IEnumerable<string> Warnings()
    {
        if (limits.Where(at => !at.WithinField).ToList() is [var first, ..] outside)
        {
            yield return $"At Kt {List(outside.Select(at => Number(at.Notch.Kt)))} the crack reaches past half the "
                + $"notch's depth ({Number(first.Notch.FieldReach)} mm), which is outside the stress field's valid "
                + "range. The limits there may be too high.";
        }
    }
}
