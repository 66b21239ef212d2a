using System.Text;
using NodeFatigue.Core;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Fe;

/// <summary>
/// A file read through one small buffer, as lines or as raw bytes; an FRD file mixes the two. What it returns is
/// valid until the next read.
/// </summary>
internal sealed class ByteSource : IDisposable
{
    /// <summary>The longest line, and the most bytes read at once.</summary>
    public const int MaxBytes = 1 << 16;

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[2 * MaxBytes];
    private long bufferOffset;
    private int start;
    private int end;

    private ByteSource(string path, Stream stream) => (Path, this.stream, Length) = (path, stream, stream.Length);

    public string Path { get; }

    public long Length { get; }

    public long Position => bufferOffset + start;

    public long Remaining => Length - Position;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>Whether binary data has been met, after which line numbers mean nothing.</summary>
    public bool IsBinary { get; private set; }

    public string Place => IsBinary ? $"byte {Position}" : $"line {Math.Max(Line, 1)}";

    public static ByteSource OpenBinary(string path) => new(path, UserFile.OpenRead(path)) { IsBinary = true };

    /// <summary>
    /// Opens text as bytes in which ASCII is itself: past any byte-order mark, and with UTF-16 recoded.
    /// </summary>
    public static ByteSource OpenText(string path)
    {
        var source = new ByteSource(path, UserFile.OpenRead(path));
        source.Fill();
        var unicode = TextEncoding.FromLayout(source.buffer.AsSpan(0, source.end));
        if (unicode is null || unicode.Encoding is UTF8Encoding)
        {
            source.start = unicode?.MarkBytes ?? 0;
            return source;
        }

        using (source)
        {
            source.stream.Position = unicode.MarkBytes;
            using var recoded = Encoding.CreateTranscodingStream(source.stream, unicode.Encoding, Encoding.UTF8);
            var copy = File.Create(System.IO.Path.GetTempFileName(), MaxBytes, FileOptions.DeleteOnClose);
            recoded.CopyTo(copy);
            return new ByteSource(path, copy);
        }
    }

    public InputException Fault(string cause, string remedy) => new(Path, Place, cause, remedy);

    /// <summary>A fault in a file that a program wrote, which nobody would mend by hand.</summary>
    public InputException Corrupt(string cause) =>
        Fault(cause, "The file is cut short or corrupt; copy it or write it again.");

    /// <summary>Goes to a place noted earlier, when <see cref="Line"/> was <paramref name="line"/>.</summary>
    public void Seek(long position, long line = 0)
    {
        Line = line;
        if (position >= bufferOffset && position <= bufferOffset + end)
            start = (int)(position - bufferOffset);
        else
            (bufferOffset, start, end) = (position, 0, 0);
    }

    public bool TryReadLine(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            var rest = buffer.AsSpan(start..end);
            int length = rest.IndexOfAny((byte)'\n', (byte)'\r');

            // The byte after a carriage return must be at hand too.
            if ((length < 0 || length == rest.Length - 1) && rest.Length <= MaxBytes && Fill())
                continue;
            line = length < 0 ? rest : rest[..length];
            if (rest.IsEmpty)
                return false;
            Line++;
            if (line.Length > MaxBytes)
                throw Fault($"the line is over {MaxBytes} bytes long", "Check that this is the file you meant.");
            start += length < 0 ? rest.Length : length + (rest[length..].StartsWith("\r\n"u8) ? 2 : 1);
            return true;
        }
    }

    public ReadOnlySpan<byte> Read(int count)
    {
        IsBinary = true;
        while (end - start < count)
        {
            if (!Fill())
                throw Corrupt($"the file ends {count - (end - start)} bytes short of a whole value");
        }

        start += count;
        return buffer.AsSpan(start - count, count);
    }

    public void Skip(long count)
    {
        IsBinary = true;
        if (count < 0 || count > Remaining)
            throw Corrupt($"{count} bytes are declared here, but {Remaining} remain");
        Seek(Position + count);
    }

    public void Dispose() => stream.Dispose();

    private bool Fill()
    {
        if (bufferOffset + end >= Length)
            return false;
        buffer.AsSpan(start..end).CopyTo(buffer);
        (bufferOffset, end, start) = (Position, end - start, 0);
        stream.Position = bufferOffset + end;
        int read = stream.Read(buffer, end, MaxBytes);
        end += read;
        return read > 0 ? true : throw Fault("the file shrank while it was read", "Wait until it is written.");
    }
}
