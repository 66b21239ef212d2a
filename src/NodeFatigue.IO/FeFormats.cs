using NodeFatigue.IO.Calculix;

namespace NodeFatigue.IO;

/// <summary>The readers of FE programs' own files, in the order they are tried.</summary>
internal static class FeFormats
{
    public static IReadOnlyList<IStressReader> Stress { get; } = [new FrdReader()];

    public static IReadOnlyList<ILoadReader> Loads { get; } = [];

    public static IReadOnlyList<IMeshReader> Meshes { get; } = [new FrdReader()];
}
