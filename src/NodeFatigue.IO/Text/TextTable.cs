using System.Runtime.CompilerServices;
using System.Text;
using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Text;

/// <summary>Where a text table's bytes come from.</summary>
/// <param name="Path">The user's file.</param>
/// <param name="Open">Opens the bytes anew.</param>
/// <param name="Encoding">How they are encoded.</param>
/// <param name="LineWord">What the user calls a line of it: "line", or "sheet Loads, row".</param>
internal sealed record TextSource(string Path, Func<Stream> Open, TextEncoding Encoding, string LineWord = "line");

/// <summary>Delimited text of any size. Opening it counts the rows of each piece; a block parses one piece.</summary>
internal sealed class TextTable : Table
{
    /// <summary>The longest line, in bytes, and the size of a piece.</summary>
    public const int MaxLineBytes = 1 << 20;

    // Room for the widest element of a headerless mesh table, which may come after the sample.
    private const int ShortRowColumns = 24;
    private readonly List<Piece> pieces = [];
    private readonly List<int> blockRows = [];
    private readonly string[] repeatedHeadings;

    public TextTable(TextSource source, char? delimiter, NumberFormat? format, bool shortRows)
        : base(source.Path)
    {
        Source = source;
        using var stream = source.Open();
        using var text = new Rented<char>(MaxLineBytes);
        var piece = Cut(stream, source.Encoding.MarkBytes, 1, text.Array, out int length);
        Layout = new TextLayout(text.Span[..length], delimiter, format, Path);
        repeatedHeadings = Array.ConvertAll(Layout.Top.Lines, line => Cells.Trim(line.Text).ToString());
        int width = shortRows ? Math.Max(Layout.Width, ShortRowColumns) : Layout.Width;
        Headings = HasHeadings ? Layout.Top.Headings : [.. Enumerable.Range(1, width).Select(Unnamed)];
        ShortRows = shortRows;
        while (piece.Length > 0)
        {
            long nextLine = Count(piece, text.Span[..length]);
            piece = Cut(stream, piece.Offset + piece.Length, nextLine, text.Array, out length);
        }

        WarnOfLinesAbove();
    }

    public TextSource Source { get; }

    public TextLayout Layout { get; }

    public bool ShortRows { get; }

    public override IReadOnlyList<Heading> Headings { get; }

    public override bool HasHeadings => Layout.Top.Headings.Length > 0;

    public override string HeadingPlace =>
        $"{Source.LineWord} {(HasHeadings ? Layout.Top.Lines[0].Number : Layout.FirstLine)}";

    public override IReadOnlyList<int> BlockRows => blockRows;

    public static TextTable FromFile(string path, TextOptions options, bool shortRows)
    {
        var file = TextFile.Open(path, options.Encoding);
        var source = new TextSource(path, () => UserFile.OpenRead(path), file.Detected);
        NumberFormat? stated = options.DecimalMark is { } mark ? new NumberFormat(mark, Grouped: true) : null;
        var table = new TextTable(source, null, stated, shortRows);

        // The code page cannot change a number, so it is worth a word only where it shows in a name.
        if (file.Warning is { } warning && table.Headings.Any(heading => !Ascii.IsValid(heading.ToString())))
            table.Warnings.Add(warning);
        return table;
    }

    public override bool IsNumeric(int column) => Layout.IsNumeric(column);

    public override TableBlock OpenBlock(int index)
    {
        var piece = pieces[index];
        using var stream = Source.Open();
        using var bytes = new Rented<byte>(piece.Length);
        stream.Position = piece.Offset;
        if (stream.ReadAtLeast(bytes.Span, piece.Length, throwOnEndOfStream: false) < piece.Length)
            throw UserFile.Changed(Path);
        return new TextBlock(this, bytes.Span, piece.FirstLine, blockRows[index]);
    }

    /// <summary>Whether the line is a row. Headings come again where files were joined or a listing is paged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRow(long number, ReadOnlySpan<char> line) => number >= Layout.FirstLine
        && ((line.Length > 0 && char.IsAsciiDigit(line[0])) || !(TextLines.IsFiller(line) || IsHeading(line)));

    private static Heading Unnamed(int position) => new($"column{position}");

    private void WarnOfLinesAbove()
    {
        if (Layout.Skipped is { } numbers && Layout.Top.Lines.Contains(numbers))
            Warn(numbers, "was taken for headings");
        else if (Layout.Skipped is { } above)
            Warn(above, "is above the table, and not read");
        else if (Layout.Top.Title is { } title)
            Warn(title, $"does not name {Layout.Width} columns, so it was taken for a title");

        void Warn(SampleLine line, string what) =>
            Warnings.Add($"{Path}, {Source.LineWord} {line.Number}: '{Excerpt.Of(line.Text.Trim())}' {what}.");
    }

    private bool IsHeading(ReadOnlySpan<char> line)
    {
        foreach (string heading in repeatedHeadings)
        {
            if (Cells.Trim(line).SequenceEqual(heading))
                return true;
        }

        return false;
    }

    /// <summary>Records the piece if it has rows, and returns the number of the line after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Count(Piece piece, ReadOnlySpan<char> text)
    {
        int rows = 0;
        var line = new TextLines(text, piece.FirstLine);
        while (line.MoveNext())
            rows += IsRow(line.Number, line.Current) ? 1 : 0;
        if (rows > 0)
        {
            pieces.Add(piece);
            blockRows.Add(rows);
        }

        return line.NextNumber;
    }

    /// <summary>Decodes the whole lines that start at an offset and fit a piece.</summary>
    private Piece Cut(Stream stream, long offset, long firstLine, char[] text, out int length)
    {
        using var rented = new Rented<byte>(MaxLineBytes);
        stream.Position = offset;
        var bytes = rented.Span[..stream.ReadAtLeast(rented.Span, MaxLineBytes, throwOnEndOfStream: false)];
        if (bytes.Length == MaxLineBytes)
        {
            int end = EndOfLast("\n", bytes) is > 0 and var feed ? feed : EndOfLast("\r", bytes[..^4]);
            bytes = end > 0 ? bytes[..end] : throw new InputException(
                Path,
                $"{Source.LineWord} {firstLine}",
                $"the line is longer than the limit of {MaxLineBytes >> 20} MB",
                "Write one row per sample or node, with the channels or components in columns.");
        }

        length = Source.Encoding.Encoding.GetChars(bytes, text);
        return new Piece(offset, bytes.Length, firstLine);
    }

    private int EndOfLast(string ending, ReadOnlySpan<byte> bytes)
    {
        byte[] unit = Source.Encoding.Encoding.GetBytes(ending);
        int at = bytes.LastIndexOf(unit);
        while (at > 0 && at % unit.Length != 0)
            at = bytes[..(at + unit.Length - 1)].LastIndexOf(unit);
        return at < 0 ? 0 : at + unit.Length;
    }

    private sealed record Piece(long Offset, int Length, long FirstLine);
}
