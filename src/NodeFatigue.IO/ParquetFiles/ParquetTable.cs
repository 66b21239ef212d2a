using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// A Parquet file, or a folder of parts as Spark, DuckDB and pandas write them. A block is a row group.
/// </summary>
internal sealed class ParquetTable : Table
{
    /// <summary>The key of the file metadata that gives the unit of all stresses.</summary>
    public const string UnitKey = "nodefatigue.stress_unit";

    private readonly List<(ParquetPart Part, ColumnSource[] Sources, int Group, long FirstRow)> blocks = [];
    private readonly List<int> blockRows = [];
    private readonly List<ColumnSource[]> parts = [];

    public ParquetTable(string path)
        : base(path)
    {
        string[] names = [];
        foreach (string file in Directory.Exists(path) ? PartFolder.Files(path) : [path])
        {
            var part = new ParquetPart(file);
            var sources = part.Columns.ConvertAll(column => new ColumnSource(column.Name, column, null));
            if (file != path)
                sources.AddRange(PartFolder.Partitions(path, file).Where(key => !sources.Exists(key.HasSameName)));
            if (parts.Count == 0)
            {
                names = [.. sources.ConvertAll(source => source.Name)];
                StressUnit = part.Footer.KeyValueMetadata?.Find(pair => pair.Key == UnitKey)?.Value;
            }

            Add(part, parts.Count == 0 ? [.. sources] : InOrder(sources, names, file));
        }

        Headings = Array.ConvertAll(names, Heading.Parse);
    }

    public override IReadOnlyList<Heading> Headings { get; }

    public override string? StressUnit { get; }

    public override IReadOnlyList<int> BlockRows => blockRows;

    public static bool Recognises(FileProbe probe) =>
        probe.Head.Length == 0 || probe.Head.AsSpan().StartsWith("PAR1\u0015"u8) || probe.HasExtension(".parquet")
        || (probe.Head.AsSpan().StartsWith("PAR"u8) && probe.Head.AsSpan().Contains((byte)0));

    public override bool IsNumeric(int column) => parts[0][column].Stored is { Width: > 0, IsTime: false };

    public override bool IsSingle(int column) => parts.TrueForAll(part => part[column].Stored is { IsFloat: true });

    public override TableBlock OpenBlock(int index)
    {
        var (part, sources, group, firstRow) = blocks[index];
        return new ParquetBlock(this, part, sources, group, firstRow);
    }

    private static ColumnSource[] InOrder(List<ColumnSource> sources, string[] names, string file)
    {
        var ordered =
            names.Select(name => sources.Find(source => source.Name == name)).OfType<ColumnSource>().ToArray();
        return ordered.Length == names.Length && sources.Count == names.Length ? ordered : throw new InputException(
            file,
            null,
            $"this part has the columns {Excerpt.List(sources.Select(source => source.Name))}, "
            + $"but the first has {Excerpt.List(names)}",
            "Keep the parts of one table alone in their folder.");
    }

    private void Add(ParquetPart part, ColumnSource[] sources)
    {
        parts.Add(sources);
        long firstRow = 0;
        for (int group = 0; group < part.Footer.RowGroups.Count; group++)
        {
            int rows = (int)part.Footer.RowGroups[group].NumRows;
            if (rows <= 0)
                continue;
            blocks.Add((part, sources, group, firstRow));
            blockRows.Add(rows);
            firstRow += rows;
        }
    }
}

/// <summary>Where a part gets a column: from the file, or from a folder's name such as mode=3.</summary>
internal sealed record ColumnSource(string Name, StoredColumn? Stored, string? Constant)
{
    public bool HasSameName(ColumnSource other) => Name == other.Name;
}
