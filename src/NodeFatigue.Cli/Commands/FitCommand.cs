using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() => new("fit");
}
