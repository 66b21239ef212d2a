using System.Text.Json.Nodes;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Profiling;
using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Cli.Profiling;

/// <summary>Presents a profile as a table, a recommendation and plots.</summary>
/// <param name="profile">The measurements.</param>
/// <param name="overhead">The seconds of reading and writing.</param>
/// <param name="budget">In seconds.</param>
/// <param name="threads">The threads that the times are for.</param>
internal sealed class ProfileStudy(Profile profile, double overhead, double budget, int threads)
{
    /// <summary>Errors below this, in percent, are drawn at it, as a logarithmic axis has no zero.</summary>
    private const double LeastDrawn = 1e-4;

    private readonly ProfileRow? recommended = profile.MostAccurateWithin(budget - overhead);

    private string JobMethod => Keyword.Of(profile.Rows[0].Settings.Method);

    private (string Name, Func<ProfileRow, double> Of)[] Figured =>
    [
        ("plane_step", row => row.HasPlanes ? row.Settings.PlaneStep : double.NaN),
        ("tolerance", row => row.Settings.Tolerance),
        ("predicted_seconds", Seconds),
        ("solved_share", row => row.SolvedShare),
        ("worst_life_error", row => row.Numerical.Worst),
        ("median_life_error", row => row.Numerical.Median),
        ("worst_unsafe_error", row => row.Numerical.WorstUnsafe),
        ("top_agreement", row => row.Numerical.TopAgreement),
        ("method_worst_difference", row => row.OfMethod.Worst),
        ("method_median_difference", row => row.OfMethod.Median),
        ("method_worst_unsafe_difference", row => row.OfMethod.WorstUnsafe),
        ("method_top_agreement", row => row.OfMethod.TopAgreement),
    ];

    public Answer Describe() => new([Recommendation(), Settings(), Methods()], new JsonObject
    {
        ["budget_seconds"] = budget,
        ["threads"] = threads,
        ["sampled_points"] = profile.SampledPoints,
        ["reference_plane_step"] = profile.ReferenceStep,
        ["recommended"] = recommended is null ? null : ToJson(recommended),
        ["settings"] = Answer.Array(profile.Rows.Select(ToJson)),
    });

    public void WriteTable(Stream stream) => ParquetOutput.Write(
        stream,
        [
            ParquetColumn.Of("method", [.. profile.Rows.Select(row => Keyword.Of(row.Settings.Method))]),
            ParquetColumn.Of<bool>("screen", [.. profile.Rows.Select(row => row.Settings.Screen)]),
            .. Figured.Select(
                column => ParquetColumn.NullIfNaN<double>(column.Name, [.. profile.Rows.Select(column.Of)])),
            ParquetColumn.Of<bool>("recommended", [.. profile.Rows.Select(row => ReferenceEquals(row, recommended))]),
        ],
        new Dictionary<string, string> { ["format_version"] = $"{Answer.FormatVersion}" });

    public IEnumerable<Html> Figures() =>
    [
        Blocks.Figure(
            "Numerical error of each setting",
            Plot(row => row.Numerical.Worst, "Worst life error (%)"),
            "Hollow points are screened runs."),
        Blocks.Figure(
            $"Difference from {JobMethod} in float64", Plot(row => row.Total.Worst, "Worst life difference (%)")),
    ];

    private static string Percent(double share) =>
        double.IsFinite(share) ? $"{Numbers.Short(Math.Round(100 * share, 4))}%" : "infinite";

    private static string[] Cells(in LifeErrors errors) =>
        [Percent(errors.Worst), Percent(errors.Median), Percent(errors.WorstUnsafe), Percent(errors.TopAgreement)];

    private double Seconds(ProfileRow row) => overhead + row.SolveSeconds;

    private JsonObject ToJson(ProfileRow row)
    {
        var json = new JsonObject { ["method"] = Keyword.Of(row.Settings.Method), ["screen"] = row.Settings.Screen };
        foreach (var (name, of) in Figured)
            json[name] = Answer.Finite(of(row));
        return json;
    }

    private Listing Recommendation()
    {
        string within = $"{Wording.Duration(budget)} on {threads} thread{(threads == 1 ? "" : "s")}";
        if (recommended is not { Settings: var settings } row)
        {
            return Listing.OfNotes(
                "Recommendation",
                $"No setting runs within {within}; the quickest takes {Wording.Duration(profile.Rows.Min(Seconds))}. "
                    + "Split the job with --shard or submit.");
        }

        string step = row.HasPlanes
            ? FormattableString.Invariant($" --set analysis.plane_step={settings.PlaneStep}")
            : "";
        return Listing.OfNotes(
            "Recommendation",
            $"The most accurate setting within {within} takes about {Wording.Duration(Seconds(row))}. "
                + $"Its lives are within {Percent(row.Total.Worst)} of those of {JobMethod} in float64:",
            $"--set analysis.method={Keyword.Of(settings.Method)}{step}"
                + FormattableString.Invariant($" --set analysis.tolerance={settings.Tolerance}")
                + $" --set analysis.screen={(settings.Screen ? "true" : "false")}",
            "The job's method is taken to be the right one. To tune another, profile with --set analysis.method.");
    }

    private Listing Settings() => new(
        "Numerical error: each setting against its own method in float64",
        ["method", "step", "tolerance", "time", "screened", "worst", "median", "unsafe", "top list"],
        [.. profile.Rows.Where(row => !row.Settings.Screen).Select(string[] (row) =>
        [
            Keyword.Of(row.Settings.Method),
            row.HasPlanes ? $"{Numbers.Short(row.Settings.PlaneStep)}°" : "",
            Numbers.Short(row.Settings.Tolerance),
            Wording.Duration(Seconds(row)),
            profile.Rows.FirstOrDefault(other => other.Settings == row.Settings with { Screen = true }) is { } screened
                ? Wording.Duration(Seconds(screened))
                : "",
            .. Cells(row.Numerical),
        ])])
    {
        Notes =
        [
            $"Life errors are over {profile.SampledPoints} points, the worst and a sample of the rest, "
                + $"against planes {Numbers.Short(profile.ReferenceStep)}° apart.",
            "Times are for the whole run. Screening changes no value of the top list. "
                + "An unsafe error is a life that is too long.",
        ],
    };

    private Listing Methods() => new(
        $"Choice of method: each against {JobMethod}, both in float64",
        ["method", "worst", "median", "longer by", "top list"],
        [
            .. profile.Rows.DistinctBy(row => row.Settings.Method)
                .Select(string[] (row) => [Keyword.Of(row.Settings.Method), .. Cells(row.OfMethod)]),
        ])
    {
        Notes =
        [
            "These are differences between theories, not errors; only tests can say which is right.",
            .. profile.Skipped,
        ],
    };

    private Html Plot(Func<ProfileRow, double> error, string title)
    {
        var chart = new Chart(new("Predicted time (s)", Log: true), new(title, Log: true));
        (double, double) Point(ProfileRow row) => (Seconds(row), Math.Max(100 * error(row), LeastDrawn));

        // The signed methods share a colour, as the palette has only eight.
        foreach (var (colour, rows) in profile.Rows.GroupBy(
            row => row.HasPlanes ? Keyword.Of(row.Settings.Method) : "signed methods").Index())
        {
            chart.Points(rows.Key, rows.Where(row => !row.Settings.Screen).Select(Point), colour);
            chart.Points(null, rows.Where(row => row.Settings.Screen).Select(Point), colour, hollow: true);
        }

        return chart.ToSvg();
    }
}
