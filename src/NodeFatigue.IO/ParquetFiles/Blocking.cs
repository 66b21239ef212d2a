namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// Waits for Parquet.Net's calls, which are all asynchronous, without deadlocking a caller's context.
/// </summary>
internal static class Blocking
{
    public static void Wait(Func<Task> start) => Start(start).GetAwaiter().GetResult();

    public static T Result<T>(Func<Task<T>> start) => Start(start).GetAwaiter().GetResult();

    private static T Start<T>(Func<T> start)
    {
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            return start();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }
}
