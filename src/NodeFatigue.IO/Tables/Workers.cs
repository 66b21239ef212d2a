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
        int workers = Math.Min(jobs, threads);
        if (workers > 1)
            Parallel.For(0, workers, Work);
        else
            Work(0);
        fault?.Throw();

        // Jobs are taken in order, so every job before a failed one has at least started.
        void Work(int worker)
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
