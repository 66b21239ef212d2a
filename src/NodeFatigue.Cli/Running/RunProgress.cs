using System.Diagnostics;

namespace NodeFatigue.Cli.Running;

/// <summary>The phase that a run is in, how far its solve has come, and the time that each phase took.</summary>
internal sealed class RunProgress
{
    private readonly Lock gate = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly List<string> phases = ["read"];
    private readonly List<double> starts = [0];
    private int done;
    private int total;
    private int restored;

    public double Seconds => Stopwatch.GetElapsedTime(start).TotalSeconds;

    public void Enter(string phase)
    {
        lock (gate)
        {
            phases.Add(phase);
            starts.Add(Seconds);
        }
    }

    public void EnterSolve(int pointsRestored, int points)
    {
        Enter("solve");
        lock (gate)
            (restored, done, total) = (pointsRestored, pointsRestored, points);
    }

    public void Report(int pointsDone, int pointsExpected)
    {
        lock (gate)
            (done, total) = (pointsDone, pointsExpected);
    }

    public RunStatus Status(string state)
    {
        lock (gate)
        {
            bool measurable = state == "running" && phases[^1] == "solve" && done > restored;
            double? left = measurable ? (Seconds - starts[^1]) / (done - restored) * (total - done) : null;
            return new RunStatus(state)
            {
                Phase = phases[^1],
                Done = done,
                Total = total,
                Seconds = Seconds,
                SecondsLeft = state == "done" ? 0 : left,
            };
        }
    }

    /// <summary>The seconds of each phase so far, and then their total.</summary>
    public void ForEachPhase(Action<string, double> take)
    {
        lock (gate)
        {
            double now = Seconds;
            for (int i = 0; i < phases.Count; i++)
                take(phases[i], (i + 1 < phases.Count ? starts[i + 1] : now) - starts[i]);
            take("total", now);
        }
    }
}
