using System.CommandLine;

namespace NodeFatigue.Cli.Commands;

internal static class MaterialsCommand
{
    public static Command Create() => new("materials");
}
