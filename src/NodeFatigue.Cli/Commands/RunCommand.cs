using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class RunCommand
{
    public static Command Create() => new("run");
}
