using System.Buffers.Binary;
using System.IO.Hashing;

namespace NodeFatigue.Cli.Checkpoints;

/// <summary>
/// Checksummed records, one after another: the marker "NFRC", the payload's length (int32), its XXH3 (uint64), and
/// the payload, all little-endian. A damaged record costs only itself, since reading picks up at the next marker.
/// </summary>
internal static class RecordFile
{
    private const uint Marker = 0x4352464E;
    private const int FrameBytes = 16;
    private const int MaxPayloadBytes = 64 << 20;

    public static byte[] Payload(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    /// <summary>Appends a record that only a reader with the same <paramref name="seed"/> accepts.</summary>
    public static void Write(Stream stream, ReadOnlySpan<byte> payload, long seed)
    {
        Span<byte> frame = stackalloc byte[FrameBytes];
        BinaryPrimitives.WriteUInt32LittleEndian(frame, Marker);
        BinaryPrimitives.WriteInt32LittleEndian(frame[4..], payload.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(frame[8..], XxHash3.HashToUInt64(payload, seed));
        stream.Write(frame);
        stream.Write(payload);
    }

    /// <summary>The payload of the record that starts here, or null if there is no sound one.</summary>
    public static byte[]? Read(Stream stream, long seed)
    {
        Span<byte> frame = stackalloc byte[FrameBytes];
        if (stream.ReadAtLeast(frame, FrameBytes, throwOnEndOfStream: false) < FrameBytes)
            return null;
        int length = BinaryPrimitives.ReadInt32LittleEndian(frame[4..]);
        if (BinaryPrimitives.ReadUInt32LittleEndian(frame) != Marker
            || length is < 0 or > MaxPayloadBytes || length > stream.Length - stream.Position)
        {
            return null;
        }

        byte[] payload = new byte[length];
        stream.ReadExactly(payload);
        return XxHash3.HashToUInt64(payload, seed) == BinaryPrimitives.ReadUInt64LittleEndian(frame[8..])
            ? payload
            : null;
    }

    /// <summary>Passes on each sound record from here to the end, and returns whether there was nothing else.</summary>
    public static bool ReadAll(Stream stream, long seed, Action<byte[]> take)
    {
        bool whole = true;
        for (long start = stream.Position, end = stream.Length; start < end; start = stream.Position)
        {
            if (Read(stream, seed) is { } payload)
                take(payload);
            else
                (whole, stream.Position) = (false, start + 1);
        }

        return whole;
    }
}
