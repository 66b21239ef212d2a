using System.Runtime.ExceptionServices;

namespace NodeFatigue.IO.Tables;

/// <summary>Runs numbered jobs in parallel and fails as a plain loop would: with the first job's fault.</summary>
internal static class Workers
{
    public static void Run(int jobs, int threads, Action<int> run)
    {
        int next = -1, failed = jobs;
        ExceptionDispatchInfo? fault = null;
        var gate = new Lock();

        // Own threads start at once, where the pool's may all be waiting on other inputs.
        var helpers = new Thread[Math.Max(0, Math.Min(jobs, threads) - 1)];
        for (int i = 0; i < helpers.Length; i++)
            (helpers[i] = new Thread(Work) { IsBackground = true }).Start();
        Work();
        foreach (var helper in helpers)
            helper.Join();
        fault?.Throw();

        void Work()
        {
            for (int job; (job = Interlocked.Increment(ref next)) < Volatile.Read(ref failed);)
            {
                try
                {
                    run(job);
                }
                catch (Exception thrown)
                {
                    lock (gate)
                    {
                        if (job < failed)
                            (failed, fault) = (job, ExceptionDispatchInfo.Capture(thrown));
                    }
                }
            }
        }
    }
}
