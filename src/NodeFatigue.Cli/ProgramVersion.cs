using NodeFatigue.Core.Solving;
using NodeFatigue.IO;

namespace NodeFatigue.Cli;

internal static class ProgramVersion
{
    public static string Release { get; } = typeof(ProgramVersion).Assembly.GetName().Version!.ToString(3);

    /// <summary>Changes with the code of the solver or the readers, even between builds of one release.</summary>
    public static string Solver { get; } = $"{Release}+{BuildOf(typeof(ModelSolver))}.{BuildOf(typeof(InputFiles))}";

    // A deterministic build derives the module's id from its content.
    private static string BuildOf(Type type) => type.Module.ModuleVersionId.ToString("N")[..8];
}
