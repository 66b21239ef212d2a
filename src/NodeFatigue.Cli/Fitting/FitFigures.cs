using MathNet.Numerics;
using NodeFatigue.Cli.Materials;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core.Materials.Fitting;

namespace NodeFatigue.Cli.Fitting;

/// <summary>The tests with the curves that were fitted to them.</summary>
internal static class FitFigures
{
    private const string BandNote =
        "The shading is the 95% confidence band of the median line, not of single specimens.";
    private const int BandPoints = 30;

    public static IEnumerable<Html> Of(MaterialFit fit)
    {
        if (fit.Models.Count > 0)
        {
            double[] reversals = Generate.LogSpaced(
                80,
                Math.Log10(fit.Tests.Min(test => test.Reversals) / 2),
                Math.Log10(2 * fit.Tests.Max(test => test.Reversals)));
            var chart = MaterialSheet.StrainLifeChart(
                fit.Models.Select(model => model.Curve), fit.YoungsModulus!.Value, reversals);
            yield return Blocks.Figure("Strain-life models", WithTests(chart, fit, test => test.Strain).ToSvg());
            yield return Lines(fit, "Total strain", "Total strain amplitude", test => test.Strain, fit.Total);
        }

        if (fit.Stress is not null)
        {
            yield return Lines(
                fit, "Stress", "Stress amplitude (MPa)", test => test.Stress, fit.Stress, fit.ElasticHigh,
                fit.ElasticLow);
        }

        if (fit.Plastic is not null)
            yield return Lines(fit, "Plastic strain", "Plastic strain amplitude", fit.PlasticStrainOf, fit.Plastic);
        if (fit.Cyclic is { } cyclic)
            yield return Cyclic(cyclic);
    }

    private static Html Lines(
        MaterialFit fit, string title, string axis, Func<FatigueTest, double?> amplitude, params LifeLine?[] lines)
    {
        var chart = new Chart(new("Reversals, 2N", Log: true), new(axis, Log: true));
        foreach (var (key, line) in fit.Lines.Where(entry => lines.Contains(entry.Line)))
        {
            var band = line.Line.Band(BandPoints).ToList();
            chart.Band(null, band.Select(at => (at.Lower, at.X)), band.Select(at => (at.Upper, at.X)))
                .Line(key, band.Select(at => (at.Median, at.X)));
        }

        return Blocks.Figure($"{title} against life", WithTests(chart, fit, amplitude).ToSvg(), BandNote);
    }

    private static Html Cyclic(LogLine line)
    {
        var band = line.Band(BandPoints).ToList();
        var chart = new Chart(new("Plastic strain amplitude"), new("Stress amplitude (MPa)"))
            .Band(null, band.Select(at => (at.X, at.Lower)), band.Select(at => (at.X, at.Upper)))
            .Line("cyclic", band.Select(at => (at.X, at.Median)))
            .Points("tests", line.Points, Palette.Black);
        return Blocks.Figure("Cyclic stress-strain curve", chart.ToSvg(), BandNote);
    }

    private static Chart WithTests(Chart chart, MaterialFit fit, Func<FatigueTest, double?> amplitude)
    {
        var shown = fit.Tests.Where(test => amplitude(test) > 0).OrderBy(test => test.RunOut);
        foreach (var group in shown.GroupBy(test => test.RunOut))
        {
            var points = group.Select(test => (test.Reversals, amplitude(test)!.Value));
            chart.Points(group.Key ? "run-outs" : "failures", points, Palette.Black, hollow: group.Key);
        }

        return chart;
    }
}
