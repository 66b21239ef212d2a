using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.IO;

/// <summary>Reads any supported input, choosing the reader by the file's content and extension.</summary>
internal static class InputFiles
{
    /// <summary>One file with every mode, or several whose modes are numbered in order from 1.</summary>
    public static StressFile ReadStress(IReadOnlyList<string> paths, StressRequest request) => throw new NotImplementedException();

    /// <summary>One file with every channel, or several whose channels are joined in order.</summary>
    public static LoadTable ReadLoads(IReadOnlyList<string> paths, LoadRequest request) => throw new NotImplementedException();

    /// <summary>A mesh in an FE program's own format.</summary>
    public static Mesh ReadMesh(string path, Action<string> warn) => throw new NotImplementedException();

    /// <summary>A mesh as a table of nodes and, optionally, a table of elements.</summary>
    public static Mesh ReadMeshTables(string nodes, string? elements, TextOptions text) => throw new NotImplementedException();

    /// <summary>Node ids and inclusive ranges of them, such as 7012 and 1-5000, from a text file.</summary>
    public static IReadOnlyList<(long First, long Last)> ReadNodeList(string path) => throw new NotImplementedException();
}
