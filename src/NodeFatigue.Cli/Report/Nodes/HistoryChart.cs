using System.Runtime.CompilerServices;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using OxyPlot;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>The counted signal through every event in turn.</summary>
internal static class HistoryChart
{
    private const int Columns = 500;
    private const int MostNamedEvents = 8;

    public static Html Of(IReadOnlyList<LoadEvent> events, NodeTrace trace)
    {
        bool timed = events.All(load => load.TimeOf is not null);
        double samples = events.Sum(load => (double)load.Samples);
        var chart = new Chart(new(timed ? "Time (s)" : "Sample"), new("Counted stress (MPa)"));
        var worst = new List<(double, double)>();
        double start = 0, mostDamage = 0;
        for (int i = 0; i < events.Count; i++)
        {
            var (load, signal) = (events[i], trace.Events[i].Signal);
            Func<int, double> own = timed ? load.TimeOf! : sample => sample + 1;
            double offset = i == 0 ? 0 : start - own(0) + (timed ? 0 : 1);
            var points = new List<DataPoint>();
            foreach (int sample in Peaks(signal, (int)Math.Ceiling(Columns * signal.Length / samples)))
                points.Add(new DataPoint(offset + own(sample), signal[sample]));
            chart.Trace(events.Count <= MostNamedEvents ? LifeCharts.Shortened(load.Name) : null, points);
            start = offset + own(signal.Length - 1);

            if (MostDamaging(trace.Events[i].Cycles) is var (first, second, damage) && damage > mostDamage)
                (worst, mostDamage) = ([PointAt(first), PointAt(second)], damage);

            (double, double) PointAt(int sample) => (offset + own(sample), signal[sample]);
        }

        if (worst.Count > 0)
            chart.Points("reversals of the most damaging cycle", worst, Palette.Black, hollow: true);
        return Blocks.Figure(
            $"History of the {trace.SignalName}", chart.ToSvg(2 * NodePanel.Width + 24, NodePanel.Height));
    }

    /// <summary>The samples that keep the ends and each column's highest and lowest value, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int> Peaks(double[] signal, int columns)
    {
        var kept = new List<int> { 0 };
        for (int column = 0; column < columns; column++)
        {
            int first = (int)((long)signal.Length * column / columns), low = first, high = first;
            int end = (int)(signal.Length * (column + 1L) / columns);
            for (int i = first + 1; i < end; i++)
            {
                low = signal[i] < signal[low] ? i : low;
                high = signal[i] > signal[high] ? i : high;
            }

            Keep(kept, Math.Min(low, high));
            Keep(kept, Math.Max(low, high));
        }

        Keep(kept, signal.Length - 1);
        return kept;
    }

    private static void Keep(List<int> kept, int sample)
    {
        if (sample > kept[^1])
            kept.Add(sample);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int First, int Second, double Damage) MostDamaging(List<CountedCycle> cycles)
    {
        CountedCycle worst = default;
        for (int i = 0; i < cycles.Count; i++)
            worst = cycles[i].Damage > worst.Damage ? cycles[i] : worst;
        return (worst.First, worst.Second, worst.Damage);
    }
}
