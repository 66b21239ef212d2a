namespace NodeFatigue.Cli.Running;

/// <summary>A thread beside the solver's that saves the checkpoint, rewrites status.json and shows progress.</summary>
internal sealed class Heartbeat : IDisposable
{
    private const double Tick = 0.25;
    private const double MostSecondsUnsaved = 10;
    private const double MostSecondsSilent = 300;

    private readonly ManualResetEventSlim stopped = new();
    private readonly RunSession session;
    private readonly RunLog output;
    private readonly Thread thread;
    private double nextSave = Tick;

    public Heartbeat(RunSession session, RunLog output)
    {
        (this.session, this.output) = (session, output);
        thread = new Thread(Beat) { IsBackground = true, Name = nameof(Heartbeat) };
        thread.Start();
    }

    /// <summary>Why the checkpoint could not be saved; the run has been cancelled.</summary>
    public Exception? Fault { get; private set; }

    public void SaveSoon() => Volatile.Write(ref nextSave, 0);

    public void Save()
    {
        try
        {
            session.Checkpoint?.Save();
        }
        catch (Exception fault)
        {
            Fault ??= fault;
            session.Cancel();
        }
    }

    public void Dispose()
    {
        stopped.Set();
        thread.Join();
        stopped.Dispose();
    }

    /// <summary>
    /// A tenth of the time so far, so that a short run loses little and a long one writes little; and on a slow disk
    /// long enough that saving takes a hundredth of the time.
    /// </summary>
    private double IntervalAfter(double seconds) =>
        Math.Min(MostSecondsUnsaved, Math.Max(seconds / 10, 100 * (session.Checkpoint?.Seconds ?? 0) - seconds));

    private void Beat()
    {
        double nextLine = 2;
        session.Progress.Status("running").Write(session.Folder);
        while (!stopped.Wait(TimeSpan.FromSeconds(Tick)))
        {
            var status = session.Progress.Status("running");
            if (status.Seconds >= Volatile.Read(ref nextSave))
            {
                Save();
                status.Write(session.Folder);
                Volatile.Write(ref nextSave, status.Seconds + IntervalAfter(status.Seconds));
            }

            if (output.DrawsBar)
            {
                output.DrawBar(status);
            }
            else if (status.Phase == "solve" && status.Seconds >= nextLine)
            {
                nextLine = status.Seconds + Math.Clamp(status.Seconds / 10, 5, MostSecondsSilent);
                session.Log.Note($"Solved {RunLog.Describe(status)}.");
            }
        }
    }
}
