using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// Unpacks a page into the caller's buffer. Each codec has its own method, so that only one library loads.
/// </summary>
internal static class PageCodecs
{
    [ThreadStatic]
    private static IDisposable? zstd;

    public static bool Supports(CompressionCodec codec) => codec is not (CompressionCodec.LZO or CompressionCodec.LZ4);

    public static void Unpack(CompressionCodec codec, ReadOnlySpan<byte> packed, Span<byte> page)
    {
        int length = page.IsEmpty ? 0 : codec switch
        {
            CompressionCodec.ZSTD => Zstd(packed, page),
            CompressionCodec.SNAPPY => Snappy(packed, page),
            CompressionCodec.GZIP => Gzip(packed, page),
            CompressionCodec.BROTLI => Brotli(packed, page),
            CompressionCodec.LZ4_RAW => Lz4(packed, page),
            _ => throw new InvalidDataException("the codec is unknown"),
        };
        if (length != page.Length)
            throw new InvalidDataException("a page does not unpack to its declared size");
    }

    private static int Zstd(ReadOnlySpan<byte> packed, Span<byte> page) =>
        ((ZstdSharp.Decompressor)(zstd ??= new ZstdSharp.Decompressor())).Unwrap(packed, page);

    private static int Snappy(ReadOnlySpan<byte> packed, Span<byte> page) =>
        Snappier.Snappy.GetUncompressedLength(packed) == page.Length ? Snappier.Snappy.Decompress(packed, page) : -1;

    private static int Brotli(ReadOnlySpan<byte> packed, Span<byte> page) =>
        BrotliDecoder.TryDecompress(packed, page, out int length) ? length : -1;

    private static int Lz4(ReadOnlySpan<byte> packed, Span<byte> page) => LZ4Codec.Decode(packed, page);

    private static int Gzip(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        using var stream = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        int length = stream.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
        return stream.ReadByte() < 0 ? length : -1;
    }
}
