using System.Runtime.CompilerServices;

namespace NodeFatigue.IO.Text;

/// <summary>
/// Walks the lines of a text, ended by LF, CR LF or CR. A line break inside a quoted cell ends nothing.
/// </summary>
internal ref struct TextLines(ReadOnlySpan<char> text, long firstLine)
{
    private const int MaxQuotedLength = 4096;

    // More than this is a rule drawn across the page.
    private const int MaxCellHashes = 16;
    private readonly ReadOnlySpan<char> text = text;
    private int end;

    /// <summary>Where the current line starts in the text.</summary>
    public int Start { get; private set; }

    /// <summary>Where the next line starts.</summary>
    public int Next { get; private set; }

    public long Number { get; private set; }

    public long NextNumber { get; private set; } = firstLine;

    public readonly ReadOnlySpan<char> Current => text[Start..end];

    /// <summary>Whether a line holds no row: blank, empty cells, a rule of dashes, or a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFiller(ReadOnlySpan<char> line) =>
        !(line.Length > 0 && char.IsAsciiDigit(line[0])) && (IsBlank(line) || IsComment(line));

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        line = Cells.Trim(line);
        if (line.StartsWith("\"#", StringComparison.Ordinal))
            line = line[1..];

        // A spreadsheet's #N/A or #### and Fortran's row of stars stand for values, and must not vanish as comments.
        var first = line.IndexOfAny(",;\t \"") is >= 0 and var end ? line[..end] : line;
        return line switch
        {
            ['#', ..] => !NumberFormat.IsPlaceholder(first)
                && (first.Length is < 4 or > MaxCellHashes || first.ContainsAnyExcept('#')
                    || line.ContainsAnyInRange('A', 'z')),
            ['!' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => true,
            ['*', '*', not '*', ..] => true,
            ['$', .. var rest] => rest.IsEmpty || !char.IsAsciiDigit(rest[0]),
            _ => false,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        if (Next >= text.Length)
            return false;
        (Start, Number, end) = (Next, NextNumber++, Next);
        while (true)
        {
            int found = text[end..].IndexOfAny('\n', '\r', '"');
            end = found < 0 ? text.Length : end + found;
            if (found < 0 || text[end] != '"')
                break;
            end = AfterQuote(end);
        }

        Next = end + (end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsBlank(ReadOnlySpan<char> line)
    {
        int dashes = 0;
        foreach (char letter in line)
        {
            if (letter is '-' or '=' or '_')
                dashes++;
            else if (!Cells.IsSpace(letter) && letter is not (',' or ';' or '|' or '"'))
                return false;
        }

        return dashes == 0 || line.Contains("---", StringComparison.Ordinal)
            || line.Contains("===", StringComparison.Ordinal) || line.Contains("___", StringComparison.Ordinal);
    }

    /// <summary>Passes a whole quoted cell; a stray quote, such as an inch mark, is only a character.</summary>
    private int AfterQuote(int open)
    {
        if (open > Start && text[open - 1] is not (',' or ';' or '\t' or '|'))
            return open + 1;
        var rest = text[(open + 1)..Math.Min(text.Length, open + MaxQuotedLength)];
        int close = rest.IndexOf('"');
        if (close < 0 || (close + 1 < rest.Length && !",;\t|\r\n\"".Contains(rest[close + 1])))
            return open + 1;
        NextNumber += rest[..close].Count('\n');
        return open + close + 2;
    }
}
