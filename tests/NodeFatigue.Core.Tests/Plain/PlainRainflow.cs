using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Tests.Plain;

/// <summary>A cycle with the stretch of time that it spans; the end of a closed one falls between samples.</summary>
internal sealed record PlainCycle(int First, int Second, double End, double Count);

/// <summary>ASTM E1049 as the standard words it, sharing nothing with the product's counters.</summary>
internal static class PlainRainflow
{
    /// <summary>Times run past the end of a history that repeats; see <see cref="At"/>.</summary>
    public static List<PlainCycle> Count(double[] x, Residue residue)
    {
        int n = x.Length, start = 0;
        if (x.Max() == x.Min())
            return [];
        if (residue == Residue.Repeat)
            start = Enumerable.Range(0, n).First(t => x[t] == x.Max() && x[(t + n - 1) % n] != x[t]);
        List<int> turns = [start];
        for (int t = start + 1; t < start + n + (residue == Residue.Repeat ? 1 : 0); t++)
        {
            double step = At(x, t) - At(x, turns[^1]);
            if (turns.Count > 1 && step * (At(x, turns[^1]) - At(x, turns[^2])) > 0)
                turns[^1] = t;
            else if (step != 0)
                turns.Add(t);
        }

        List<PlainCycle> cycles = [];
        List<int> open = [];
        foreach (int turn in turns)
        {
            open.Add(turn);
            while (open.Count >= 3 && Math.Sign(At(x, open[^2]) - At(x, open[^3])) * (At(x, open[^1]) - At(x, open[^3]))
                <= 0)
            {
                bool half = residue == Residue.Half && open.Count == 3;
                cycles.Add(new(open[^3], open[^2], half ? open[^2] : Return(x, open[^3], open[^2]), half ? 0.5 : 1));
                open.RemoveRange(open.Count - 3, half ? 1 : 2);
            }
        }

        cycles.AddRange(open.Zip(open.Skip(1), (first, second) => new PlainCycle(first, second, second, 0.5)));
        return cycles;
    }

    public static double At(double[] x, int time) => x[time % x.Length];

    /// <summary>A signal's values from one time to another, linear between samples.</summary>
    public static List<double> Over(double[] x, int from, double to)
    {
        int last = (int)to;
        return
        [
            .. Enumerable.Range(from, last - from + 1).Select(t => At(x, t)),
            At(x, last) + (to - last) * (At(x, last + 1) - At(x, last)),
        ];
    }

    private static double Return(double[] x, int first, int second)
    {
        double level = At(x, first), side = Math.Sign(level - At(x, second));
        int t = second;
        while (side * (At(x, t + 1) - level) < 0)
            t++;
        return t + (level - At(x, t)) / (At(x, t + 1) - At(x, t));
    }
}
