using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class NotchCommand
{
    public static Command Create() => new("notch");
}
