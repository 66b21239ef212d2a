using NodeFatigue.Core;

namespace NodeFatigue.Cli;

/// <summary>Turns an exception into an exit code and a message with no stack trace.</summary>
internal static class Faults
{
    public static (int Code, string Message) Explain(Exception fault) => fault switch
    {
        AggregateException { InnerException: { } first } => Explain(first),
        InputException => (ExitCode.BadInput, fault.Message),
        RunFailure => (ExitCode.Failed, fault.Message),
        OutOfMemoryException =>
            (ExitCode.Failed, "the memory ran out. Allow more, or split the job with 'run --shard'."),
        IOException when IsDiskFull(fault) =>
            (ExitCode.Failed, $"the disk is full ({fault.Message}). Free some space and run the same command again."),
        IOException or UnauthorizedAccessException =>
            (ExitCode.Failed, $"{fault.Message.TrimEnd('.')}. Check the path, its permissions and the disk."),
        _ => (ExitCode.Failed, $"NodeFatigue failed with {fault.GetType().Name}: {fault.Message} Please report this."),
    };

    // ENOSPC; EDQUOT on Linux and on macOS; and Windows's ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
    private static bool IsDiskFull(Exception fault) =>
        (uint)fault.HResult is 28 or 122 or 69 or 0x80070027 or 0x80070070;
}
