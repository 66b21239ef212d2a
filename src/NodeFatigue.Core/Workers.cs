using System.Runtime.ExceptionServices;

namespace NodeFatigue.Core;

/// <summary>Parallel loops that fail as a plain loop would: with the first job's fault, as it was thrown.</summary>
internal static class Workers
{
    /// <summary>Runs the same work on several threads. If one fails, <paramref name="stop"/> ends the others.</summary>
    public static void Run(int threads, Action stop, Action work) => For(threads, threads, _ =>
    {
        try
        {
            work();
        }
        catch
        {
            stop();
            throw;
        }
    });

    public static void For(int jobs, ParallelOptions parallel, Action<int> run) =>
        For(jobs, parallel.MaxDegreeOfParallelism, job =>
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            run(job);
        });

    public static void For(int jobs, int threads, Action<int> run)
    {
        int next = -1, failed = jobs, workers = Math.Min(jobs, threads);
        ExceptionDispatchInfo? fault = null;
        var gate = new Lock();

        // The pool would otherwise add threads beyond the processor count only every half second.
        ThreadPool.GetMinThreads(out int ready, out int completion);
        ThreadPool.SetMinThreads(Math.Max(ready, workers + 2), completion);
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
