using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create() => new("explain");
}
