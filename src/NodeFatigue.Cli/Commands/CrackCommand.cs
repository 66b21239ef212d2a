using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class CrackCommand
{
    public static Command Create() => new("crack");
}
