using NodeFatigue.Core;
using NodeFatigue.IO.ParquetFiles;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Tables;

/// <summary>
/// Rows under headings, from delimited text, a workbook or Parquet. Small tables are read a column at a time;
/// large ones in blocks of rows, which are independent and so can be decoded in parallel.
/// </summary>
internal abstract class Table(string path)
{
    // Bounds the buffers of all threads together when a file's row groups are huge.
    private const int MaxRowsInFlight = 1 << 23;

    public string Path => path;

    /// <summary>One per column. Where <see cref="HasHeadings"/> is false they are column1, column2 and so on.</summary>
    public abstract IReadOnlyList<Heading> Headings { get; }

    public virtual bool HasHeadings => true;

    /// <summary>The line or row of the headings, for messages.</summary>
    public virtual string? HeadingPlace => null;

    /// <summary>The unit that the file declares for all of its stresses.</summary>
    public virtual string? StressUnit => null;

    /// <summary>The number of rows in each block; none is empty.</summary>
    public abstract IReadOnlyList<int> BlockRows { get; }

    public long Rows => BlockRows.Sum(rows => (long)rows);

    /// <summary>What was inferred about the file, for the user to check.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Opens a table that has at least one row. It holds no file open between calls.</summary>
    /// <param name="path">A file, or a folder of Parquet parts.</param>
    /// <param name="options">What the user said about the text.</param>
    /// <param name="shortRows">Whether a row of text may leave out its last cells.</param>
    public static Table Open(string path, TextOptions options, bool shortRows = true) =>
        Open(Probe.Of(path), options, shortRows);

    /// <inheritdoc cref="Open(string, TextOptions, bool)"/>
    public static Table Open(FileProbe probe, TextOptions options, bool shortRows)
    {
        Table table = ParquetTable.Recognises(probe) ? new ParquetTable(probe.Path)
            : Workbook.Recognises(probe) ? Workbook.Open(probe.Path, options, shortRows)
            : TextTable.FromFile(ForeignFormats.RequireText(probe), options, shortRows);
        return table.BlockRows.Count > 0
            ? table
            : throw new InputException(probe.Path, null, "the table has no rows", "Export it again, with its values.");
    }

    public abstract TableBlock OpenBlock(int index);

    /// <summary>Whether the column holds numbers, judging by its type or its first rows.</summary>
    public abstract bool IsNumeric(int column);

    /// <summary>Whether float32 holds the column's values exactly.</summary>
    public virtual bool IsSingle(int column) => false;

    /// <summary>The first column whose <see cref="Heading.Key"/> is one of these, or -1.</summary>
    public int IndexOf(params ReadOnlySpan<string> keys)
    {
        for (int column = 0; column < Headings.Count; column++)
        {
            if (keys.Contains(Headings[column].Key))
                return column;
        }

        return -1;
    }

    /// <summary>A column of finite numbers; an empty cell is a fault, unless a value is given for it.</summary>
    public double[] Numbers(int column, double? whenEmpty = null) =>
        Whole<double>((block, values) => block.ReadNumbers(column, values, whenEmpty));

    /// <summary>A column of whole numbers.</summary>
    public long[] Integers(int column) => Whole<long>((block, values) => block.ReadIntegers(column, values));

    /// <summary>A column as text, with null for an empty cell.</summary>
    public string?[] Texts(int column) => Whole<string?>((block, values) => block.ReadTexts(column, values));

    /// <summary>Where a row, counted from 0, is in the file: "line 12" or "row 3".</summary>
    public string Place(long row) => Locate(row, (block, within) => block.Place(within));

    /// <summary>A fault in one cell, whose row is counted from 0.</summary>
    public InputException Fault(long row, int column, string cause, string remedy) =>
        Locate(row, (block, within) => block.Fault(within, column, cause, remedy));

    /// <summary>Visits the blocks from <paramref name="first"/> on in parallel, with each one's first row.</summary>
    public void ForEachBlock(int threads, Action<TableBlock, long> visit, int first = 0)
    {
        long[] starts = new long[BlockRows.Count];
        int largest = BlockRows[0];
        for (int i = 1; i < starts.Length; i++)
            (starts[i], largest) = (starts[i - 1] + BlockRows[i - 1], Math.Max(largest, BlockRows[i]));

        Workers.For(starts.Length - first, Math.Min(threads, MaxRowsInFlight / largest), job =>
        {
            using var block = OpenBlock(first + job);
            visit(block, starts[first + job]);
        });
    }

    private T[] Whole<T>(Action<TableBlock, Span<T>> read)
    {
        if (Rows > Array.MaxLength)
            throw new InputException(Path, null, $"the table has {Rows} rows", "Check that it is the file you meant.");
        var values = new T[Rows];
        ForEachBlock(1, (block, start) => read(block, values.AsSpan((int)start, block.Rows)));
        return values;
    }

    private T Locate<T>(long row, Func<TableBlock, int, T> describe)
    {
        int index = 0;
        for (; row >= BlockRows[index]; index++)
            row -= BlockRows[index];
        using var block = OpenBlock(index);
        return describe(block, (int)row);
    }
}
