using System.CommandLine;
using Microsoft.Extensions.Logging;

namespace NodeFatigue.Cli.Running;

/// <summary><c>--log-format</c> and <c>--quiet</c>.</summary>
internal sealed class LogOptions
{
    private readonly Option<bool> quiet = new("--quiet") { Description = "Log only warnings and errors." };

    /// <summary>Adds them to the command.</summary>
    public LogOptions(Command command)
    {
        command.Add(Format.AcceptOnlyFromAmong("text", "json"));
        command.Add(quiet);
    }

    public Option<string> Format { get; } = new("--log-format") { Description = "The form of each log line." };

    public RunLog Open(ParseResult parsed) =>
        new(parsed.InvocationConfiguration.Error, parsed.GetValue(Format) == "json", parsed.GetValue(quiet));

    /// <summary>Runs a command that needs no host, with its faults logged in the chosen form.</summary>
    public int Run(ParseResult parsed, Func<ILogger, int> command)
    {
        using var log = Open(parsed);
        try
        {
            return command(log);
        }
        catch (Exception fault)
        {
            var (code, message) = Faults.Explain(fault);
            log.Fail(message);
            return code;
        }
    }
}
