using System.Runtime.InteropServices;
using NodeFatigue.Core;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Histories;

/// <summary>A binary load file, read forward. Nothing is allocated for bytes that the file does not have.</summary>
internal sealed class BinaryFile(string path, string format) : IDisposable
{
    /// <summary>How many samples the readers convert at a time.</summary>
    public const int Batch = 1 << 16;

    private readonly FileStream stream = UserFile.OpenRead(path);

    public long Position { get => stream.Position; set => stream.Position = value; }

    public long Remaining => stream.Length - stream.Position;

    /// <summary>Whether the numbers read from here on have their high byte first.</summary>
    public bool BigEndian { get; set; }

    /// <summary>A name or unit in a field padded with spaces or ended by a zero.</summary>
    public static string TextOf(ReadOnlySpan<byte> field)
    {
        field = field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;
        return TextEncoding.Of(field).GetString(field).Trim();
    }

    /// <summary>
    /// Throws unless the file holds this many more bytes; a double, as a product of counts may be huge.
    /// </summary>
    public void Require(double bytes, string what)
    {
        if (bytes < 0 || bytes > Remaining)
            throw Damaged(stream.Length, $"{what} should take {bytes:F0} bytes from byte {Position}, but it ends here");
    }

    public byte[] Bytes(long count, string what)
    {
        Require(count, what);
        byte[] bytes = count <= Array.MaxLength ? new byte[count] : throw Damaged(Position, $"{what} is too long");
        stream.ReadExactly(bytes);
        return bytes;
    }

    public T Read<T>(string what) where T : unmanaged
    {
        Span<T> value = stackalloc T[1];
        Read(value, what);
        return value[0];
    }

    public unsafe void Read<T>(Span<T> values, string what) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw Damaged(Position, $"it ends inside {what}");
        for (int at = 0; BigEndian && at < bytes.Length; at += sizeof(T))
            bytes.Slice(at, sizeof(T)).Reverse();
    }

    /// <summary>Reads float32 samples into a channel, which must all be finite.</summary>
    public void ReadSamples(ChannelBuffer channel, int first, int count)
    {
        long start = Position;
        var samples = channel.Singles.AsSpan(first, count);
        for (int done = 0; done < count; done += Math.Min(Batch, count - done))
            Read(samples.Slice(done, Math.Min(Batch, count - done)), "the samples");
        for (int i = 0; i < count; i++)
        {
            if (!float.IsFinite(samples[i]))
                throw channel.Unfit(path, $"byte {start + (long)i * sizeof(float)}", first + i, samples[i]);
        }
    }

    public InputException Damaged(long position, string reason) => new(
        path, $"byte {position}", $"the {format} file is damaged or cut short: {reason}", "Copy or export it again.");

    public void Dispose() => stream.Dispose();
}
