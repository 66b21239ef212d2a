using System.Buffers.Binary;
using NodeFatigue.Core;
using Parquet;
using Parquet.Meta;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>One Parquet file's footer, with every size in it checked against the file.</summary>
internal sealed class ParquetPart
{
    /// <summary>The most rows in a row group; pandas and Spark write a hundredth of this.</summary>
    public const int MaxGroupRows = 1 << 27;

    private const int TailBytes = 8;

    public ParquetPart(string path)
    {
        Path = path;
        using var stream = UserFile.OpenRead(path);
        long footer = FooterStart(stream);
        Footer = Guard(footer, () => Blocking.Result(() => ReadFooterAsync(stream, footer)));
        Columns = Guard(footer, () => Checked(footer));
    }

    public string Path { get; }

    public FileMetaData Footer { get; }

    public List<StoredColumn> Columns { get; }

    /// <summary>Where a chunk's first page is. Some writers put zero for an absent dictionary.</summary>
    public static long StartOf(ColumnMetaData chunk) =>
        chunk.DictionaryPageOffset is > 0 and long start && (start < chunk.DataPageOffset || chunk.DataPageOffset == 0)
            ? start
            : chunk.DataPageOffset;

    /// <summary>
    /// Runs a decoder. The libraries report damage through many exception types, and all mean the same.
    /// </summary>
    public T Guard<T>(long position, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw Damaged(position, Excerpt.Of(fault.Message));
        }
    }

    public InputException Damaged(long position, string reason) => new(
        Path, $"byte {position}", $"the Parquet file is damaged or cut short ({reason})", "Export or copy it again.");

    /// <summary>Parquet.Net allocates whatever a footer declares, so its lengths are checked first.</summary>
    private static void CheckStructure(FileStream stream, long start)
    {
        byte[] footer = new byte[stream.Length - TailBytes - start];
        stream.Position = start;
        stream.ReadExactly(footer);
        var cursor = new ByteCursor(footer);
        Thrift.Skip(ref cursor, Thrift.Struct);
    }

    private async Task<FileMetaData> ReadFooterAsync(FileStream stream, long start)
    {
        CheckStructure(stream, start);
        using var file = new BoundedFile(Path);
        await using var reader = await ParquetReader.CreateAsync(file);
        return reader.Metadata!;
    }

    private long FooterStart(FileStream stream)
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        stream.Position = Math.Max(0, stream.Length - TailBytes);
        stream.ReadAtLeast(tail, TailBytes, throwOnEndOfStream: false);
        if (tail.EndsWith("PARE"u8))
            throw new InputException(Path, null, "the Parquet file is encrypted", "Export it without encryption.");
        if (!tail.EndsWith("PAR1"u8))
            throw Damaged(stream.Length, "it does not end with PAR1");
        long start = stream.Length - TailBytes - BinaryPrimitives.ReadUInt32LittleEndian(tail);
        return start >= 4 ? start : throw Damaged(stream.Length - TailBytes, "its footer is larger than the file");
    }

    private List<StoredColumn> Checked(long dataEnd)
    {
        var columns = StoredColumn.Of(Footer.Schema);
        long rows = 0;
        foreach (var group in Footer.RowGroups)
        {
            rows += group.NumRows;
            foreach (var column in columns)
            {
                var chunk = group.Columns[column.Index].MetaData!;
                if (group.NumRows != 0 && (column.Width > 0 || column.IsText || column.IsBoolean))
                    Check(chunk, group.NumRows, dataEnd);
            }
        }

        return rows == Footer.NumRows ? columns : throw new InvalidDataException("its row counts disagree");
    }

    private void Check(ColumnMetaData chunk, long rows, long dataEnd)
    {
        if (rows < 0 || chunk.NumValues != rows)
            throw new InvalidDataException("its row counts disagree");
        if (StartOf(chunk) < 4 || chunk.TotalCompressedSize < 0 || chunk.TotalCompressedSize > dataEnd - StartOf(chunk))
            throw new InvalidDataException("a column lies outside the file");
        if (rows > MaxGroupRows || chunk.TotalCompressedSize > Array.MaxLength)
        {
            throw new InputException(
                Path, null, $"a row group has {rows} rows", $"Write row groups of at most {MaxGroupRows} rows.");
        }

        if (!PageCodecs.Supports(chunk.Codec))
        {
            throw new InputException(
                Path, null, $"the {chunk.Codec} codec is obsolete", "Write it with zstd or snappy.");
        }
    }
}
