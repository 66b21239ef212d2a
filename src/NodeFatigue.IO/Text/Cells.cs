using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace NodeFatigue.IO.Text;

/// <summary>Splits a line into trimmed cells.</summary>
internal static class Cells
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>
    /// White space, with the stray byte-order marks and DOS end-of-file marks that joined files have.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(char letter) => letter is <= ' ' or > '~'
        && (letter is ' ' or '\uFEFF' or '\u200B' or '\u001A' || char.IsWhiteSpace(letter));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        int start = 0, end = text.Length;
        while (start < end && IsSpace(text[start]))
            start++;
        while (end > start && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    /// <summary>The cells of a line, less the empty ones at its end.</summary>
    public static string[] Of(string line, char delimiter)
    {
        char[] letters = line.ToCharArray();
        var cells = new Range[line.Length + 1];
        string[] texts = new string[Split(letters, 0, delimiter, cells)];
        for (int i = 0; i < texts.Length; i++)
            texts[i] = new string(letters.AsSpan(cells[i]));
        return texts;
    }

    /// <summary>Finds as many cells as there is room for, and counts them up to the last that is not empty.</summary>
    /// <param name="line">Quoted cells are unquoted in place.</param>
    /// <param name="origin">Added to each position.</param>
    /// <param name="delimiter">The character between cells, or <see cref="Spaces"/>.</param>
    /// <param name="cells">Where each cell is.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Split(Span<char> line, int origin, char delimiter, Span<Range> cells)
    {
        if (delimiter == Spaces)
            return SplitAtSpaces(line, origin, cells);
        if (line.Contains('"') && line.Count('"') % 2 == 0)
            return SplitQuoted(line, origin, delimiter, cells);

        int used = 0;
        for (int count = 0, next = 0; next <= line.Length; count++)
        {
            int start = next, end = next;
            while (end < line.Length && line[end] != delimiter)
                end++;
            next = end + 1;
            while (start < end && IsSpace(line[start]))
                start++;
            while (end > start && IsSpace(line[end - 1]))
                end--;
            if (count < cells.Length)
                cells[count] = (origin + start)..(origin + end);
            used = end > start ? count + 1 : used;
        }

        return used;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SplitAtSpaces(ReadOnlySpan<char> line, int origin, Span<Range> cells)
    {
        int count = 0;
        for (int i = 0; i < line.Length;)
        {
            if (IsSpace(line[i]))
            {
                i++;
                continue;
            }

            if (count > 0 && line[i] is '#' or '!' && i + 1 < line.Length && line[i + 1] == ' ')
                break;
            int quoted = line[i] == '"' ? line[(i + 1)..].IndexOf('"') : -1;
            int start = quoted < 0 ? i : i + 1, end = quoted < 0 ? EndOfWord(line, i) : start + quoted;
            if (count < cells.Length)
                cells[count] = (origin + start)..(origin + end);
            (count, i) = (count + 1, quoted < 0 ? end : end + 1);
        }

        return count;
    }

    /// <summary>In fixed-width listings a negative number can touch the number before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfWord(ReadOnlySpan<char> line, int start)
    {
        int end = start + 1;
        for (; end < line.Length && !IsSpace(line[end]); end++)
        {
            if (line[end] == '-' && line[end - 1] is (>= '0' and <= '9') or '.' && !char.IsLetter(line[start])
                && StartsWithReal(line[(end + 1)..]))
            {
                break;
            }
        }

        return end;
    }

    // Unlike the rest of a date, or the exponent of Fortran's 1.5-100.
    private static bool StartsWithReal(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end && text[end] == '.';

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SplitQuoted(Span<char> line, int origin, char delimiter, Span<Range> cells)
    {
        var options = new SepReaderOptions(new Sep(delimiter))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.All,
            InitialBufferLength = 2 * line.Length + 256,
        };
        using var reader = options.FromText(line.ToString());
        if (!reader.MoveNext())
            return 0;

        int used = 0;
        for (int count = 0, start = 0; count < reader.Current.ColCount; count++)
        {
            var cell = Trim(reader.Current[count].Span);
            cell.CopyTo(line[start..]);
            if (count < cells.Length)
                cells[count] = (origin + start)..(origin + start + cell.Length);
            start += cell.Length;
            used = cell.IsEmpty ? used : count + 1;
        }

        return used;
    }
}
