using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report;

/// <summary>The end of the report: the settings, events, materials and inputs that reproduce the run.</summary>
internal static class SetupSection
{
    private const int MostCurves = 12;

    public static Html Of(RunOutcome run, FatigueModel model, Phrases words) => Blocks.Section(
        "How this was calculated",
        Heading("Settings"),
        Blocks.Facts(Settings(run.Settings, words)),
        Heading("Events"),
        Blocks.Table(
            ["Event", "Repeats per pass", "Scale", "Samples", "Duration (s)", "Modes loaded"],
            model.Events.Select(EventRow)),
        Heading("Material"),
        Blocks.Table(
            ["Applies to", "Material", "E (MPa)", "Yield (MPa)", "Ultimate (MPa)", "Surface factor", "Notch factor"],
            model.Regions.Select(RegionRow)),
        Blocks.Grid(model.Regions.Select(region => region.Material).Distinct().Take(MostCurves)
            .Select(material => Curve(material, run.Settings.Life))),
        Heading("Inputs"),
        Blocks.Table(
            ["Role", "File", "Bytes", "Hash"],
            run.Inputs.Select(input => new[] { input.Role, input.Path, Numbers.Count(input.Bytes), input.Hash })),
        Heading("The job as resolved"),
        Blocks.Preformatted(run.ResolvedJob),
        Blocks.Note($"Written by NodeFatigue {ProgramVersion.Release}."));

    private static Html Heading(string text) => Html.Of($"<h3>{text}</h3>\n");

    private static List<(string, string)> Settings(AnalysisSettings settings, Phrases words) =>
    [
        ("Method", Keyword.Of(settings.Method)),
        ("Life model", settings.Life == LifeModel.Strain ? "strain-life" : "stress-life"),
        ("Mean stress", settings.MeanStressInUse is { } correction ? Keyword.Of(correction) : "the method's own"),
        ("Residue", Keyword.Of(settings.Residue)),
        ("Cycles between events", settings.Transitions ? "counted" : "not counted"),
        ("Plane step", Phrases.Exact(settings.PlaneStep) + "°"),
        ("Tolerance", Phrases.Exact(100 * settings.Tolerance) + "% of damage"),
        ("Screening", settings.Screen ? "on" : "off"),
        ("Survival", Phrases.Exact(100 * settings.Survival) + "%"),
        ("Required life", settings.RequiredLife is { } life ? words.Life(life) : "none"),
    ];

    private static string[] EventRow(LoadEvent load) =>
    [
        load.Name,
        Phrases.Exact(load.Repeats),
        Phrases.Exact(load.Scale),
        Numbers.Count(load.Samples),
        Numbers.Short(load.TimeOf is { } time ? time(load.Samples - 1) - time(0) : double.NaN),
        $"{Numbers.Count(load.Channels.Count(channel => channel is not null))} of {Numbers.Count(load.Channels.Count)}",
    ];

    private static string[] RegionRow(Region region) =>
    [
        region.Name,
        region.Material.Name,
        region.Material.YoungsModulus is { } modulus ? Phrases.Exact(modulus) : "–",
        region.Material.YieldStrength is { } strength ? Phrases.Exact(strength) : "–",
        double.IsFinite(region.Material.UltimateStrength) ? Phrases.Exact(region.Material.UltimateStrength) : "–",
        Phrases.Exact(region.SurfaceFactor),
        Phrases.Exact(region.NotchFactor),
    ];

    private static Html Curve(Material material, LifeModel life)
    {
        Chart chart;
        if (life == LifeModel.Strain && material is { StrainLife: { } strainLife, YoungsModulus: { } modulus })
        {
            chart = new Chart(new("Life (cycles)", Log: true), new("Strain amplitude (mm/mm)", Log: true))
                .Line(null, Sampled(cycles => strainLife.StrainAt(2 * cycles, modulus)));
        }
        else
        {
            chart = new Chart(new("Life (cycles)", Log: true), new("Stress amplitude (MPa)", Log: true));
            if (material.StressLife is { } axial)
                chart.Line("axial", Sampled(axial.AmplitudeAt));
            if (material.TorsionLife is { } torsion)
                chart.Line("torsion", Sampled(torsion.AmplitudeAt));
            if (double.IsFinite(material.UltimateStrength))
                chart.Line("ultimate strength", Sampled(_ => material.UltimateStrength), Palette.Grey, dashed: true);
        }

        string note = "The median curve, before the surface, notch and survival factors."
            + (material.Source is null ? "" : $" Source: {material.Source}.")
            + (material.Assumed.Count == 0 ? "" : $" Assumed, not measured: {string.Join(", ", material.Assumed)}.");
        return Blocks.Figure(material.Name, chart.ToSvg(560, 320), note);
    }

    /// <summary>From 100 to a thousand million cycles.</summary>
    private static List<(double, double)> Sampled(Func<double, double> amplitudeAt)
    {
        var points = new List<(double, double)>();
        for (int tenths = 20; tenths <= 90; tenths++)
            points.Add((Math.Pow(10, tenths / 10.0), amplitudeAt(Math.Pow(10, tenths / 10.0))));
        return points;
    }
}
