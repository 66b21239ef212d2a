using System.Text;
using NodeFatigue.Core;

namespace NodeFatigue.IO.Text;

/// <summary>A text file and its encoding. This is the one place where users' bytes become characters.</summary>
internal sealed class TextFile
{
    /// <summary>The most that <see cref="ReadAll"/> takes: job files and lists, not results.</summary>
    public const int MaxWholeBytes = 256 << 20;

    private TextFile(string path, TextEncoding encoding) => (Path, Detected) = (path, encoding);

    public string Path { get; }

    public TextEncoding Detected { get; }

    /// <summary>Says which code page was inferred, where the file is not Unicode and none was stated.</summary>
    public string? Warning => Detected.Inferred is { } name
        ? $"{Path} is not Unicode and was read as {name}. If its names look wrong, save it as UTF-8."
        : null;

    /// <param name="path">The file.</param>
    /// <param name="encoding">The code page that the user stated; a byte-order mark overrules it.</param>
    public static TextFile Open(string path, string? encoding = null)
    {
        using var stream = UserFile.OpenRead(path);
        return new TextFile(path, TextEncoding.Detect(stream, encoding, path));
    }

    /// <summary>The whole text, without its byte-order mark.</summary>
    public string ReadAll()
    {
        if (new FileInfo(Path).Length > MaxWholeBytes)
        {
            throw new InputException(
                Path, null, $"the file is over {MaxWholeBytes >> 20} MB", "Check that this is the file you meant.");
        }

        using var reader = OpenReader();
        return reader.ReadToEnd();
    }

    public StreamReader OpenReader()
    {
        var stream = UserFile.OpenRead(Path);
        stream.Position = Detected.MarkBytes;
        return new StreamReader(stream, Detected.Encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }

    /// <summary>The start of a file as text, good enough to tell its format by; empty if it is binary.</summary>
    public static string Preview(byte[] head)
    {
        var unicode = TextEncoding.FromLayout(head);
        string text = (unicode?.Encoding ?? Encoding.Latin1).GetString(head.AsSpan(unicode?.MarkBytes ?? 0));
        return text.AsSpan().TrimEnd('\0').Contains('\0') ? "" : text;
    }
}
