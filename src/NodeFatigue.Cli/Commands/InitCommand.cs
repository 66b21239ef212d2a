using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class InitCommand
{
    public static Command Create() => new("init");
}
