using System.Runtime.CompilerServices;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core.Analysis;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>The principal stress against the biaxiality ratio and against its angle, after Lee et al. (2003).</summary>
internal static class MultiaxialityCharts
{
    private const int Columns = 101, Rows = 60;

    /// <summary>Samples below this share of the ultimate strength do not count towards the statistics.</summary>
    private const double Threshold = 0.2;

    public static Html Of(NodeTrace trace, double ultimateStrength)
    {
        var (ratios, angles) = Binned(trace);
        double threshold = Threshold * ultimateStrength;
        return Html.Join(
            Blocks.Figure(
                "Principal stress against biaxiality",
                Scatter(new("Biaxiality ratio σ2/σ1 (–)") { Step = 0.5 }, ratios, threshold),
                "−1 is pure shear, 0 uniaxial and 1 equibiaxial. Samples between the dashed lines, at 20% of the "
                    + "ultimate strength, are left out of the statistics."),
            Blocks.Figure(
                "Principal stress against its angle",
                Scatter(new("Angle of σ1 from x (°)") { Step = 45 }, angles, threshold),
                "If the high stresses stand in one narrow column in both plots, the loading is proportional and a "
                    + "signed method is enough."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (CellGrid Ratios, CellGrid Angles) Binned(NodeTrace trace)
    {
        double low = 0, high = 0, angleAtPeak = 90;
        foreach (var history in trace.Events)
        {
            for (int i = 0; i < history.Principal.Length; i++)
            {
                double stress = history.Principal[i];
                if (stress >= low && stress <= high)
                    continue;
                angleAtPeak = Math.Abs(stress) > Math.Max(high, -low) ? history.PrincipalAngle[i] : angleAtPeak;
                (low, high) = (Math.Min(low, stress), Math.Max(high, stress));
            }
        }

        // 0° and 180° are one direction, so the axis ends well away from the peak, lest its column be cut in two.
        double end = angleAtPeak is > 45 and < 135 ? 180 : 90;
        var stresses = Bins.Over(low, high, Rows);
        var ratios = new CellGrid(new Bins(-1.01, 1.01, Columns), stresses);
        var angles = new CellGrid(new Bins(end - 180.9, end + 0.9, Columns), stresses);
        foreach (var history in trace.Events)
        {
            for (int i = 0; i < history.Principal.Length; i++)
            {
                double angle = history.PrincipalAngle[i];
                ratios.Add(history.Biaxiality[i], history.Principal[i], 1);
                angles.Add(angle - 180 * Math.Floor((angle - end) / 180 + 1), history.Principal[i], 1);
            }
        }

        return (ratios, angles);
    }

    private static Html Scatter(ChartAxis across, CellGrid grid, double threshold)
    {
        var chart = new Chart(across, new("Principal stress σ1 (MPa)"))
            .Cells("1–9 samples", grid, 1, 0x6BAED6)
            .Cells("10–99", grid, 10, 0x2171B5)
            .Cells("100 or more", grid, 100, 0x08306B);
        foreach (double level in new[] { -threshold, threshold })
        {
            if (level > grid.Up.Low && level < grid.Up.High)
                chart.Line(null, [(grid.Across.Low, level), (grid.Across.High, level)], Palette.Grey, dashed: true);
        }

        return chart.ToSvg(NodePanel.Width, NodePanel.Height);
    }
}
