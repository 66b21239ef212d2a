using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create() => new("merge");
}
