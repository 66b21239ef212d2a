using System.Buffers.Binary;
using System.IO.Hashing;
using NodeFatigue.IO.Tables;
using Parquet.Meta;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// Decodes the pages of one flat, fixed-width column chunk straight into the caller's buffer. Parquet.Net can do
/// this too, but it leaves several times the chunk's size as garbage, trusts declared sizes, skips checksums, and
/// misreads delta-encoded int32 values whose differences overflow.
/// </summary>
internal sealed class ChunkDecoder(ColumnMetaData chunk, int width, bool optional)
{
    private byte[] dictionary = [];

    /// <summary>Which rows are null; itself null if none is.</summary>
    public bool[]? Nulls { get; private set; }

    /// <summary>How far into the chunk the current page starts.</summary>
    public int PageStart { get; private set; }

    /// <param name="bytes">The chunk as stored.</param>
    /// <param name="values">Gets each row's value, little-endian; zero for a null.</param>
    public void Decode(ReadOnlySpan<byte> bytes, Span<byte> values)
    {
        var cursor = new ByteCursor(bytes);
        for (int row = 0, rows = values.Length / width; row < rows;)
        {
            PageStart = bytes.Length - cursor.Rest.Length;
            var header = new PageHeader(ref cursor);
            var stored = cursor.Take(header.PackedSize);
            if (header.Crc is { } crc && !Matches(crc, stored))
                throw new InvalidDataException("a page fails its checksum");
            if (header.Type is not (PageHeader.DataV1 or PageHeader.DataV2 or PageHeader.Dictionary))
                continue;
            if (header.UnpackedSize > chunk.TotalUncompressedSize || header.UnpackedSize < header.LevelBytes
                || (header.Type != PageHeader.Dictionary && header.Values > rows - row))
            {
                throw new InvalidDataException("a page is larger than its column");
            }

            DecodePage(header, stored, values, row);
            row += header.Type == PageHeader.Dictionary ? 0 : header.Values;
        }
    }

    private static bool Matches(uint crc, ReadOnlySpan<byte> stored) => Crc32.HashToUInt32(stored) == crc;

    private void DecodePage(PageHeader header, ReadOnlySpan<byte> stored, Span<byte> values, int firstRow)
    {
        var page = new ByteCursor(stored);
        var levels = page.Take(header.LevelBytes);
        bool packed = header.IsCompressed && chunk.Codec != CompressionCodec.UNCOMPRESSED;
        using var unpacked = new Rented<byte>(packed ? header.UnpackedSize - levels.Length : 0);
        if (packed)
        {
            PageCodecs.Unpack(chunk.Codec, page.Rest, unpacked.Span);
            page = new ByteCursor(unpacked.Span);
        }

        if (header.Type == PageHeader.Dictionary)
        {
            dictionary = page.Take((long)header.Values * width).ToArray();
            return;
        }

        if (optional && header.Type == PageHeader.DataV1)
            levels = page.Take(BinaryPrimitives.ReadInt32LittleEndian(page.Take(sizeof(int))));
        int present = optional ? MarkNulls(levels, firstRow, header.Values, values.Length / width) : header.Values;
        var rows = values.Slice(firstRow * width, header.Values * width);
        if (present > 0)
            DecodeValues(header.Encoding, page, rows[..(present * width)]);
        if (present < header.Values)
            Spread(rows, Nulls.AsSpan(firstRow, header.Values), present);
    }

    /// <summary>Reads a page's definition levels, and returns how many of its rows have a value.</summary>
    private int MarkNulls(ReadOnlySpan<byte> encoded, int firstRow, int count, int rows)
    {
        // A page without nulls is nearly always one run of ones.
        var run = new ByteCursor(encoded);
        if (count == 0 || (run.VarInt() == 2UL * (uint)count && run.Byte() == 1))
            return count;

        using var levels = new Rented<int>(count);
        PageEncodings.Hybrid(encoded, 1, levels.Span);
        int present = levels.Span.Count(1);
        for (int i = 0; present < count && i < count; i++)
            (Nulls ??= new bool[rows])[firstRow + i] = levels.Array[i] == 0;
        return present;
    }

    private void DecodeValues(Encoding encoding, ByteCursor page, Span<byte> values)
    {
        switch (encoding)
        {
            case Encoding.PLAIN when page.Rest.Length >= values.Length:
                page.Take(values.Length).CopyTo(values);
                break;
            case Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY:
                PageEncodings.LookUp(page.Rest, dictionary, width, values);
                break;
            case Encoding.DELTA_BINARY_PACKED:
                PageEncodings.Delta(page.Rest, width, values);
                break;
            case Encoding.BYTE_STREAM_SPLIT:
                PageEncodings.Interleave(page.Rest, width, values);
                break;
            default:
                throw new InvalidDataException($"a page cannot be read in its encoding, {encoding}");
        }
    }

    /// <summary>Nulls are not stored, so the values after one must move up to their own rows.</summary>
    private void Spread(Span<byte> values, ReadOnlySpan<bool> nulls, int present)
    {
        for (int row = nulls.Length - 1; row >= 0; row--)
        {
            if (nulls[row])
                values.Slice(row * width, width).Clear();
            else
                values.Slice(--present * width, width).CopyTo(values[(row * width)..]);
        }
    }
}
