using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.IO;

/// <summary>A file's path and its first bytes (64 KiB at most; none for a folder), to tell its format by.</summary>
internal sealed record FileProbe(string Path, byte[] Head)
{
    public bool HasExtension(params ReadOnlySpan<string> extensions) =>
        extensions.Contains(System.IO.Path.GetExtension(Path), StringComparer.OrdinalIgnoreCase);
}

internal interface IFileFormat
{
    /// <summary>As engineers call it: "Nastran OP2".</summary>
    string Name { get; }

    bool Recognises(FileProbe probe);
}

internal interface IStressReader : IFileFormat
{
    StressFile Read(string path, StressRequest request);
}

internal interface ILoadReader : IFileFormat
{
    LoadTable Read(string path, LoadRequest request);
}

internal interface IMeshReader : IFileFormat
{
    /// <summary>Reads the mesh, and tells <paramref name="warn"/> what it skipped.</summary>
    Mesh Read(string path, Action<string> warn);
}
