using System.Globalization;
using System.Text;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using NodeFatigue.Cli.Terminal;

namespace NodeFatigue.Cli.Running;

/// <summary>Writes a run's messages and progress to standard error, and to the log file once there is one.</summary>
internal sealed class RunLog(TextWriter error, bool json, bool quiet) : ILoggerProvider, ILogger
{
    private const int BarWidth = 30;
    private readonly Lock gate = new();
    private FileStream? file;
    private int barLength;

    /// <summary>Whether progress is a bar that is redrawn, rather than lines.</summary>
    public bool DrawsBar { get; } = !json && !quiet && !Console.IsErrorRedirected
        && ReferenceEquals(error, Console.Error);

    public void AppendTo(string path) =>
        file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    public void DrawBar(RunStatus status)
    {
        lock (gate)
        {
            string bar = status.Phase == "solve"
                ? $"[{new string('#', (int)(BarWidth * status.Progress)).PadRight(BarWidth, '.')}] {Describe(status)}"
                : "";
            error.Write($"\r{bar.PadRight(barLength)}\r");
            barLength = bar.Length;
        }
    }

    public static string Describe(RunStatus status) =>
        $"{(int)(100 * status.Progress)}% of {status.Total} points"
        + (status.SecondsLeft is { } left ? $", {Wording.Duration(left)} left" : "");

    /// <summary>The host's own messages are of no use to the user.</summary>
    public ILogger CreateLogger(string categoryName) =>
        categoryName.StartsWith(nameof(NodeFatigue), StringComparison.Ordinal) ? this : NullLogger.Instance;

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        string level = logLevel switch { LogLevel.Information => "info", LogLevel.Warning => "warning", _ => "error" };
        string message = formatter(state, exception);
        string time = DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture) + "Z";
        string line = json
            ? JsonLine(time, level, message)
            : (logLevel == LogLevel.Information ? "" : $"{level}: ") + ConsoleTable.Printable(message);
        lock (gate)
        {
            if (!quiet || logLevel > LogLevel.Information)
                error.WriteLine(line.PadRight(barLength));
            barLength = 0;
            Append(json ? line : $"{time} {line}");
            if (exception is not null)
                Append(json ? JsonLine(time, "debug", exception.ToString()) : exception.ToString());
        }
    }

    public void Dispose() => file?.Dispose();

    private static string JsonLine(string time, string level, string message) => JsonText.Of(
        writer =>
        {
            writer.WriteString("time", time);
            writer.WriteString("level", level);
            writer.WriteString("message", message);
        },
        indented: false);

    private void Append(string line)
    {
        try
        {
            file?.Write(Encoding.UTF8.GetBytes(line + "\n"));
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // A full disk is reported by the checkpoint or result that it stops.
        }
    }
}

internal static class RunMessages
{
    public static void Note(this ILogger log, string text) => Write(log, LogLevel.Information, text, null);

    public static void Warn(this ILogger log, string text) => Write(log, LogLevel.Warning, text, null);

    /// <summary>Logs a failure. The stack trace of a <paramref name="bug"/> goes to the log file alone.</summary>
    public static void Fail(this ILogger log, string text, Exception? bug = null) =>
        Write(log, LogLevel.Error, text, bug);

    private static void Write(ILogger log, LogLevel level, string text, Exception? bug) =>
        log.Log(level, default, text, bug, static (message, _) => message);
}
