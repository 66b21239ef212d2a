using System.Runtime.CompilerServices;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core.Analysis;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>A node's cycles by mean and range, weighted by their damage. The bins are for drawing only.</summary>
internal sealed class RainflowMatrix
{
    private const string Title = "Rainflow matrix, weighted by damage";

    private readonly long count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RainflowMatrix(NodeTrace trace)
    {
        IReadOnlyList<CountedCycle>[] lists = [trace.Transitions, .. trace.Events.Select(history => history.Cycles)];
        double low = double.MaxValue, high = double.MinValue, range = 0, total = 0;
        foreach (var cycles in lists)
        {
            for (int i = 0; i < cycles.Count; i++, count++)
            {
                var cycle = cycles[i];
                (low, high) = (Math.Min(low, cycle.Mean), Math.Max(high, cycle.Mean));
                range = Math.Max(range, cycle.Range);
                total += double.IsFinite(cycle.Damage) ? cycle.Damage : 0;
            }
        }

        // The means get some width even when they are all alike, so that rounding errors are not spread over it.
        double margin = Math.Max(0, range / 4 - (high - low) / 2);
        Shares = new CellGrid(Bins.Over(low - margin, high + margin, 31), new Bins(0, range, 20));
        foreach (var cycles in lists)
        {
            for (int i = 0; i < cycles.Count; i++)
            {
                var cycle = cycles[i];
                Shares.Add(cycle.Mean, cycle.Range, cycle.Damage > 0 ? cycle.Damage / total + 1e-300 : 1e-300);
            }
        }
    }

    /// <summary>Each cell's share of the finite damage; positive wherever there is a cycle, however harmless.</summary>
    public CellGrid Shares { get; }

    public Html ToFigure()
    {
        if (count == 0)
            return Blocks.Figure(Title, Html.Empty, "The history has no cycles.");
        var chart = new Chart(new("Mean (MPa)"), new("Range (MPa)"))
            .Cells("< 0.1%", Shares, 0, 0xD5DAE0)
            .Cells("≥ 0.1%", Shares, 0.001, 0xFED976)
            .Cells("≥ 1%", Shares, 0.01, 0xFD8D3C)
            .Cells("≥ 5%", Shares, 0.05, 0xE31A1C)
            .Cells("≥ 20%", Shares, 0.2, 0x67001F);
        bool overloaded = Array.IndexOf(Shares.Weights, double.PositiveInfinity) >= 0;
        if (overloaded)
            chart.Cells("infinite", Shares, double.PositiveInfinity, 0x000000);
        return Blocks.Figure(
            Title,
            chart.ToSvg(NodePanel.Width, NodePanel.Height),
            $"Each cell's share of the {(overloaded ? "finite " : "")}damage. Cycles counted: {Numbers.Count(count)}.");
    }
}
