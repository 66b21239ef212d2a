using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>Damage against the angle of the plane: a line for each tilt and direction of shear.</summary>
internal static class PlaneChart
{
    /// <summary>
    /// A search over the hemisphere has more tilts than can be told apart; the most damaged are drawn.
    /// </summary>
    private const int MostLines = 3;

    public static Html Of(PlaneSweep sweep, NodeResult result)
    {
        var lines = Lines(sweep.Planes);
        var angle = new ChartAxis("Plane angle φ from x (°)") { Step = 45 };
        var chart = new Chart(angle, new("Damage per pass (–)") { Minimum = 0 });
        foreach (var line in lines.OrderByDescending(line => line.Worst).Take(MostLines))
            chart.Line(line.Name, line.Points);

        var critical = sweep.Planes.FirstOrDefault(
            p => (p.Theta, p.Phi, p.Shear) == (result.PlaneTheta, result.PlanePhi, result.Shear))
            ?? sweep.Planes.MaxBy(plane => plane.Damage)!;
        double top = 0;
        var overloaded = new List<double>();
        foreach (var plane in sweep.Planes)
        {
            top = double.IsFinite(plane.Damage) ? Math.Max(top, plane.Damage) : top;
            if (double.IsInfinity(plane.Damage) && !overloaded.Contains(plane.Phi))
                overloaded.Add(plane.Phi);
        }

        if (overloaded.Count > 0)
            chart.Points("infinite", overloaded.ConvertAll(phi => (phi, top > 0 ? 1.1 * top : 1)), Palette.Black);
        else
            chart.Points("critical", [(critical.Phi, critical.Damage)], Palette.Black, hollow: true);
        return Blocks.Figure(
            "Damage against plane angle",
            chart.ToSvg(NodePanel.Width, NodePanel.Height),
            $"By {Keyword.Of(sweep.Method)}"
                + (sweep.Method == result.Method ? ". " : $", as {Keyword.Of(result.Method)} has no planes. ")
                + "φ is the direction of the plane's normal, and θ its tilt from z.");
    }

    private static List<PlaneLine> Lines(IReadOnlyList<PlaneDamage> planes)
    {
        var lines = new List<PlaneLine>();
        foreach (var plane in planes)
        {
            string name = $"θ = {Numbers.Short(plane.Theta)}°" + plane.Shear switch
            {
                ShearComponent.A => ", along",
                ShearComponent.B => ", inwards",
                _ => "",
            };
            var line = lines.FindLast(other => other.Name == name);
            if (line is null)
                lines.Add(line = new PlaneLine(name));
            line.Points.Add((plane.Phi, plane.Damage));
            line.Worst = Math.Max(line.Worst, plane.Damage);
        }

        return lines;
    }

    private sealed record PlaneLine(string Name)
    {
        public List<(double, double)> Points { get; } = [];

        public double Worst { get; set; }
    }
}
