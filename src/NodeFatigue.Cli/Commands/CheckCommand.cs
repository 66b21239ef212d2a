using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create() => new("check");
}
