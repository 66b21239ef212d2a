using NodeFatigue.IO.Abaqus;
using NodeFatigue.IO.Calculix;
using NodeFatigue.IO.Nastran.Geometry;
using NodeFatigue.IO.Nastran.Op2;
using NodeFatigue.IO.Nastran.Punch;

namespace NodeFatigue.IO;

/// <summary>The readers of FE programs' own files, in the order they are tried.</summary>
internal static class FeFormats
{
    public static IReadOnlyList<IStressReader> Stress { get; } =
        [new FrdReader(), new Op2Reader(), new PunchStressReader()];

    public static IReadOnlyList<ILoadReader> Loads { get; } = [new PunchLoadReader()];

    public static IReadOnlyList<IMeshReader> Meshes { get; } =
        [new FrdReader(), new Op2Reader(), new InpReader(), new BulkDataReader()];
}
