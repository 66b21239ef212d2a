using System.Runtime.ExceptionServices;

namespace NodeFatigue.Core.Solving;

/// <summary>Parallel loops that pass on a fault as it was thrown, so that the caller can tell its kind.</summary>
internal static class Workers
{
    /// <summary>Runs the same work on several threads. If one fails, <paramref name="stop"/> ends the others.</summary>
    public static void Run(int threads, Action stop, Action work) => For(threads, new() { MaxDegreeOfParallelism = threads }, _ =>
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

    public static void For(int count, ParallelOptions parallel, Action<int> work)
    {
        // The pool would otherwise add threads beyond the processor count only every half second.
        ThreadPool.GetMinThreads(out int ready, out int completion);
        ThreadPool.SetMinThreads(Math.Max(ready, Math.Min(count, parallel.MaxDegreeOfParallelism) + 2), completion);
        try
        {
            Parallel.For(0, count, parallel, work);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions.FirstOrDefault(fault => fault is not OperationCanceledException) ?? faults.InnerExceptions[0]);
        }
    }
}
