using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create() => new("convert");
}
