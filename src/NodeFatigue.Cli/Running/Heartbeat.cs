namespace NodeFatigue.Cli.Running;

/// <summary>A thread beside the solver's that saves the checkpoint, rewrites status.json and shows progress.</summary>
internal sealed class Heartbeat : IDisposable
{
    private const double Tick = 0.25;
    private const double FewestSecondsUnsaved = 1;
    private const double MostSecondsUnsaved = 10;
    private const double FewestSecondsSilent = 2;
    private const double MostSecondsSilent = 300;

    private readonly ManualResetEventSlim stopped = new();
    private readonly RunSession session;
    private readonly RunLog output;
    private readonly Thread thread;
    private double nextSave = FewestSecondsUnsaved;
    private double nextStatus;
    private double nextLine = FewestSecondsSilent;
    private bool saveAsked;

    public Heartbeat(RunSession session, RunLog output)
    {
        (this.session, this.output) = (session, output);
        thread = new Thread(Beat) { IsBackground = true, Name = nameof(Heartbeat) };
        thread.Start();
    }

    /// <summary>Why the checkpoint could not be saved; the run has been cancelled.</summary>
    public Exception? Fault { get; private set; }

    public void SaveSoon() => Volatile.Write(ref saveAsked, true);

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

    private void Beat()
    {
        do
        {
            var status = session.Progress.Status("running");
            if (Interlocked.Exchange(ref saveAsked, false) || status.Seconds >= nextSave)
                SaveAndSchedule(status.Seconds);
            if (status.Seconds >= nextStatus)
            {
                nextStatus = After(status.Seconds, Tick, MostSecondsUnsaved);
                status.Write(session.Folder);
            }

            Show(status);
        }
        while (!stopped.Wait(TimeSpan.FromSeconds(Tick)));
    }

    private void SaveAndSchedule(double now)
    {
        Save();

        // On a slow disk, wait until the saves so far are a hundredth of the run.
        double affordable = Math.Min(100 * (session.Checkpoint?.Seconds ?? 0), now + MostSecondsUnsaved);
        nextSave = Math.Max(affordable, After(now, FewestSecondsUnsaved, MostSecondsUnsaved));
    }

    private void Show(RunStatus status)
    {
        if (output.DrawsBar)
        {
            output.DrawBar(status);
        }
        else if (status.Phase == "solve" && status.Seconds >= nextLine)
        {
            nextLine = After(status.Seconds, FewestSecondsSilent, MostSecondsSilent);
            session.Log.Note($"Solved {RunLog.Describe(status)}.");
        }
    }

    /// <summary>Waits a tenth of the time so far: a short run loses little, and a long one writes little.</summary>
    private static double After(double now, double least, double most) => now + Math.Clamp(now / 10, least, most);
}
