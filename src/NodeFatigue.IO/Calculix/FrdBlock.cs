using System.Buffers.Binary;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Calculix;

/// <summary>How a block of an FRD file is written; the numbers are the file's own.</summary>
internal enum FrdEncoding
{
    ShortText = 0,
    LongText = 1,
    Float32 = 2,
    Float64 = 3,
}

/// <summary>The rows under one heading of an FRD file, and where they start.</summary>
internal sealed record FrdBlock(int Count, FrdEncoding Encoding, long Position, long Line)
{
    /// <summary>No row is shorter, as text or binary.</summary>
    private const int MinRowBytes = 8;

    public delegate void RowVisitor(int node, ReadOnlySpan<double> values);

    public bool IsText => Encoding <= FrdEncoding.LongText;

    /// <summary>The columns that an id takes in a text row.</summary>
    public int IdWidth => Encoding == FrdEncoding.ShortText ? 5 : 10;

    private int ValueBytes => Encoding == FrdEncoding.Float32 ? sizeof(float) : sizeof(double);

    /// <summary>Reads the count and encoding from a heading; the rows are taken to start at the next line.</summary>
    public static FrdBlock FromHeading(ByteSource source, ReadOnlySpan<byte> heading)
    {
        int count = source.Integer(heading.Columns(25, 36), "the count of rows");
        var format = heading.Columns(74, 75);
        var encoding = (FrdEncoding)(format.IsEmpty ? 0 : source.Integer(format, "the format"));
        if (count < 0 || count > source.Remaining / MinRowBytes)
            throw source.Corrupt($"{count} rows are declared, but only {source.Remaining} bytes remain");
        return Enum.IsDefined(encoding)
            ? new FrdBlock(count, encoding, source.Position, source.Line)
            : throw source.Corrupt($"format {encoding} is not one of 0 to 3");
    }

    /// <summary>The next text row, or false at the " -3" that ends the block.</summary>
    public static bool TryReadRow(ByteSource source, out ReadOnlySpan<byte> row)
    {
        do
        {
            if (!source.TryReadLine(out row))
                throw source.Corrupt("the file ends inside a block");
        }
        while (row.Trimmed().IsEmpty);

        return row switch
        {
            [(byte)' ', (byte)'-', (byte)'1' or (byte)'2', ..] => true,
            [(byte)' ', (byte)'-', (byte)'3', ..] => false,
            _ => throw source.Corrupt($"{row.Quoted()} is not a row of this block"),
        };
    }

    public void Skip(ByteSource source, int valuesPerRow)
    {
        if (!IsText)
            source.Skip(Count * (sizeof(int) + (long)valuesPerRow * ValueBytes));
        while (IsText && TryReadRow(source, out _))
            continue;
    }

    /// <summary>
    /// Visits every row of a node and <paramref name="width"/> values, and returns how many there were.
    /// </summary>
    public long Read(ByteSource source, int width, RowVisitor visit)
    {
        source.Seek(Position, Line);
        Span<double> values = stackalloc double[width];
        long rows = 0;
        for (; IsText && TryReadRow(source, out var row); rows++)
        {
            int node = source.Integer(row.Columns(4, 3 + IdWidth), "the node");
            if (!FrdRow.TryParse(row[Math.Min(row.Length, 3 + IdWidth)..], values))
            {
                throw source.Fault(
                    $"node {node} does not have {width} finite numbers",
                    "Check that the FE solution converged, and that the file is intact.");
            }

            visit(node, values);
        }

        for (; !IsText && rows < Count; rows++)
        {
            var row = source.Read(sizeof(int) + width * ValueBytes);
            for (int i = 0; i < width; i++)
            {
                var value = row[(sizeof(int) + i * ValueBytes)..];
                values[i] = Encoding == FrdEncoding.Float32
                    ? BinaryPrimitives.ReadSingleLittleEndian(value)
                    : BinaryPrimitives.ReadDoubleLittleEndian(value);
            }

            visit(BinaryPrimitives.ReadInt32LittleEndian(row), values);
        }

        return rows;
    }
}
