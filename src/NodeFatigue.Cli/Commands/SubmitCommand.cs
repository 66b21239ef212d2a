using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class SubmitCommand
{
    public static Command Create() => new("submit");
}
