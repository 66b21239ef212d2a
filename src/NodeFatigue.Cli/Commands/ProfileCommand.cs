using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class ProfileCommand
{
    public static Command Create() => new("profile");
}
