using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Histories;
using NodeFatigue.IO.Listings;
using NodeFatigue.IO.MeshTables;
using NodeFatigue.IO.ParquetFiles;
using NodeFatigue.IO.StressTables;
using NodeFatigue.IO.Tables;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO;

internal enum InputKind
{
    Stress,
    Loads,
}

/// <summary>Reads any supported input, choosing the reader by the file's content and extension.</summary>
internal static class InputFiles
{
    private static IReadOnlyList<IStressReader> StressReaders =>
        [.. FeFormats.Stress, new AbaqusReportReader(), new AnsysListingReader()];

    private static IReadOnlyList<ILoadReader> LoadReaders =>
        [new RpcReader(), .. FeFormats.Loads, new OpenFastReader(), new DacReader(), new McfReader()];

    /// <summary>One file with every mode, or several whose modes are numbered in order from 1.</summary>
    public static StressFile ReadStress(IReadOnlyList<string> paths, StressRequest request) =>
        paths.Count == 1 ? ReadStress(paths[0], request) : ModeFiles.Join(paths, request, ReadStress);

    /// <summary>One file with every channel, or several whose channels are joined in order.</summary>
    public static LoadTable ReadLoads(IReadOnlyList<string> paths, LoadRequest request)
    {
        var tables = new List<LoadTable>();
        for (int i = 0, channels = 0; i < paths.Count; channels += tables[i++].Channels.Count)
            tables.Add(ReadLoads(paths[i], request, channels));
        return tables.Count == 1 ? tables[0] : ChannelFiles.Join(paths, tables);
    }

    /// <summary>What a file holds, or null where it could be either.</summary>
    public static InputKind? KindOf(string path, TextOptions text)
    {
        var probe = Probe.Of(path);
        return (ReaderOf(probe, () => StressReaders), ReaderOf(probe, () => LoadReaders)) switch
        {
            (null, null) => KindOf(Table.Open(probe, text, shortRows: false)),
            (_, null) => InputKind.Stress,
            (null, _) => InputKind.Loads,
            _ => null,
        };
    }

    /// <summary>A mesh in an FE program's own format.</summary>
    public static Mesh ReadMesh(string path, Action<string> warn)
    {
        var probe = Probe.Of(path);
        if (ReaderOf(probe, () => FeFormats.Meshes) is { } reader)
            return reader.Read(path, warn);
        if (!ParquetTable.Recognises(probe))
            ForeignFormats.Refuse(probe);
        throw new InputException(
            path,
            null,
            $"this is not a mesh in a known format ({Excerpt.List(FeFormats.Meshes.Select(format => format.Name))})",
            "Give tables of nodes and elements as mesh.nodes and mesh.elements.");
    }

    /// <summary>A mesh as a table of nodes and, optionally, a table of elements.</summary>
    public static Mesh ReadMeshTables(string nodes, string? elements, TextOptions text) =>
        MeshTableReader.Read(nodes, elements, text);

    /// <summary>Node ids and inclusive ranges of them, such as 7012 and 1-5000, from a text file.</summary>
    public static IReadOnlyList<(long First, long Last)> ReadNodeList(string path) => NodeList.Read(path);

    private static StressFile ReadStress(string path, StressRequest request)
    {
        var probe = Probe.Of(path);
        if (ReaderOf(probe, () => StressReaders) is { } reader)
            return reader.Read(path, request);
        if (ReaderOf(probe, () => LoadReaders) is { } other)
        {
            throw new InputException(
                path, null, $"this {other.Name} file holds loads, not stresses", "Name it under events.");
        }

        return StressTableReader.Read(Table.Open(probe, request.Text, shortRows: false), request);
    }

    private static LoadTable ReadLoads(string path, LoadRequest request, int channelsBefore)
    {
        var probe = Probe.Of(path);
        if (ReaderOf(probe, () => LoadReaders) is { } reader)
            return reader.Read(path, request);
        if (ReaderOf(probe, () => StressReaders) is { } other)
        {
            throw new InputException(
                path, null, $"loads are not read from {other.Name} files", "Name it under stress.");
        }

        return LoadTableReader.Read(Table.Open(probe, request.Text, shortRows: false), request, channelsBefore);
    }

    private static InputKind? KindOf(Table table)
    {
        // Stresses need at least an id and three components, and ids are whole numbers.
        if (!table.HasHeadings)
            return table.Headings.Count >= 4 && table.Numbers(0).All(double.IsInteger) ? null : InputKind.Loads;
        var roles = table.Headings.Select(ColumnRole.Of).ToList();
        bool tensor = roles.Exists(role => role.IsComponent);
        return roles.Exists(role => role.Role is Role.Node or Role.Element || (tensor && role.Role == Role.Id))
            ? InputKind.Stress
            : tensor ? null : InputKind.Loads;
    }

    // Parquet is known by its first bytes, which spares a run on it from loading any other reader.
    private static T? ReaderOf<T>(FileProbe probe, Func<IReadOnlyList<T>> readers) where T : class, IFileFormat =>
        ParquetTable.Recognises(probe) ? null : readers().FirstOrDefault(reader => reader.Recognises(probe));
}
