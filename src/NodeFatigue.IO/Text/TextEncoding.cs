using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using NodeFatigue.Core;

namespace NodeFatigue.IO.Text;

/// <summary>How a text file is encoded.</summary>
/// <param name="Encoding">The encoding of what follows the byte-order mark.</param>
/// <param name="MarkBytes">The length of the byte-order mark.</param>
/// <param name="Inferred">The code page's name, if it was inferred from the bytes alone.</param>
internal sealed record TextEncoding(Encoding Encoding, int MarkBytes = 0, string? Inferred = null)
{
    private const int Window = 1 << 16;

    public static TextEncoding Detect(Stream stream, string? stated, string path)
    {
        var named = stated is null ? null : Named(stated, path);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Window);
        try
        {
            var head = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            if (FromLayout(head) is { } unicode)
                return unicode;
            if (named is not null)
                return new TextEncoding(named);

            stream.Position = 0;
            var foreign = FirstWindowNotUtf8(stream, buffer);
            return foreign.IsEmpty ? new TextEncoding(new UTF8Encoding(false)) : CodePageOf(foreign);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>The encoding of a name in a binary file's header.</summary>
    public static Encoding Of(ReadOnlySpan<byte> name) =>
        Utf8.IsValid(name) ? Encoding.UTF8 : CodePageOf(name).Encoding;

    /// <summary>The Unicode form that a byte-order mark, or UTF-16's pattern of zero bytes, declares.</summary>
    public static TextEncoding? FromLayout(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new(new UTF8Encoding(false), 3),
        [0xFF, 0xFE, 0, 0, ..] => new(new UTF32Encoding(false, false), 4),
        [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(true, false), 4),
        [0xFF, 0xFE, ..] => new(new UnicodeEncoding(false, false), 2),
        [0xFE, 0xFF, ..] => new(new UnicodeEncoding(true, false), 2),
        _ when IsUtf16(head, highByte: 1) => new(new UnicodeEncoding(false, false)),
        _ when IsUtf16(head, highByte: 0) => new(new UnicodeEncoding(true, false)),
        _ => null,
    };

    private static bool IsUtf16(ReadOnlySpan<byte> head, int highByte)
    {
        int units = Math.Min(head.Length, 512) / 2, ascii = 0;
        for (int i = 0; i < units; i++)
        {
            if (head[2 * i + highByte] != 0)
                continue;
            if (head[2 * i + 1 - highByte] < '\t')
                return false;
            ascii++;
        }

        return ascii * 2 > units;
    }

    private static Encoding Named(string name, string path)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(digits, CultureInfo.InvariantCulture, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                path, null, $"'{name}' is not a known encoding", "Name one such as utf-8, cp949 or windows-1252.");
        }
    }

    private static ReadOnlySpan<byte> FirstWindowNotUtf8(Stream stream, byte[] buffer)
    {
        while (true)
        {
            var window = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            bool last = window.Length < buffer.Length;

            // Ending on an ASCII byte keeps a character from being cut in two.
            int whole = last ? window.Length : window.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1;
            if (whole == 0 || !Utf8.IsValid(window[..whole]))
                return whole == 0 ? window : window[..whole];
            if (last)
                return [];
            stream.Position -= window.Length - whole;
        }
    }

    /// <summary>
    /// Korean text is pairs of high bytes from the symbol and Hangul rows of KS X 1001. In Western text a high byte
    /// stands between ASCII letters, or pairs as those rows never do.
    /// </summary>
    private static TextEncoding CodePageOf(ReadOnlySpan<byte> bytes)
    {
        int korean = 0, other = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] is >= 0xA1 and <= 0xC8 && i + 1 < bytes.Length && bytes[i + 1] is >= 0xA1 and < 0xFF)
                (korean, i) = (korean + 1, i + 1);
            else if (bytes[i] >= 0x80)
                other++;
        }

        var (page, name) = korean > 2 * other ? (949, "Korean (cp949)") : (1252, "Western (windows-1252)");
        return new TextEncoding(CodePagesEncodingProvider.Instance.GetEncoding(page)!, 0, name);
    }
}
