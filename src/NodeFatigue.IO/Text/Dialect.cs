using NodeFatigue.Core;

namespace NodeFatigue.IO.Text;

/// <summary>A line of a text's first part that is not blank.</summary>
/// <param name="Text">The line.</param>
/// <param name="Number">From 1.</param>
internal sealed record SampleLine(string Text, long Number);

/// <summary>Works out a table's delimiter and decimal mark from its rows of numbers, and refuses to guess.</summary>
internal static class Dialect
{
    public const string StateTheMark =
        "State the decimal mark beside the file in the job: decimal: point or decimal: comma "
        + "(--decimal for convert and fit).";

    /// <summary>The delimiter under which the line holds a number, if there is one.</summary>
    public static char? DelimiterOf(string line, char? mark)
    {
        foreach (char delimiter in ";|\t")
        {
            if (line.Contains(delimiter) && Cells.Of(line, delimiter) is var cells && HasNumber(cells)
                && !(delimiter == '\t' && TabsOnlyPad(cells)))
            {
                return delimiter;
            }
        }

        // "1,5 2,5" has decimal commas between spaces. A lone "1,5" counts as two cells until Settle says otherwise.
        string[] words = Cells.Of(line, Cells.Spaces);
        bool commasAreDecimal = (words.Length > 1 || mark == ',')
            && Array.TrueForAll(words, word => !word.Contains(',') || IsDecimalComma(word));
        if (line.Contains(',') && !commasAreDecimal && HasNumber(Cells.Of(line, ',')))
            return ',';
        return HasNumber(words) ? Cells.Spaces : null;
    }

    /// <summary>
    /// Tells one column with decimal commas from two columns of whole numbers, which can look the same.
    /// </summary>
    /// <param name="rows">The rows of numbers.</param>
    /// <param name="above">The line above them.</param>
    /// <param name="mark">The decimal mark that the user stated.</param>
    /// <param name="path">For the message.</param>
    public static char SettleCommas(List<SampleLine> rows, SampleLine? above, char? mark, string path)
    {
        var comma = new NumberFormat(',');
        if (mark == '.' || !rows.TrueForAll(row => comma.TryParse(Cells.Trim(row.Text), out _)))
            return ',';
        if (mark == ',')
            return Cells.Spaces;
        if (above is not null)
            return Cells.Of(above.Text, ',').Length > 1 ? ',' : Cells.Spaces;
        if (rows.Exists(row => Cells.Of(row.Text, ',') is [_, ['0', _, ..]] or ["-0", _]))
            return Cells.Spaces;

        var shown = rows.Find(row => row.Text.Contains(','))!;
        throw new InputException(
            path,
            $"line {shown.Number}",
            $"'{Excerpt.Of(shown.Text.Trim())}' may be two columns, or one number with a decimal comma",
            $"Add a line of headings. {StateTheMark}");
    }

    /// <summary>The decimal mark, from the first number that can be read in only one way.</summary>
    public static NumberFormat NumberFormatOf(IEnumerable<SampleLine> rows, char delimiter, string path)
    {
        (SampleLine Row, string Cell)? doubtful = null;
        foreach (var row in rows)
        {
            if (!row.Text.Contains('.') && (delimiter == ',' ? !row.Text.Contains('"') : !row.Text.Contains(',')))
                continue;
            foreach (string cell in Cells.Of(row.Text, delimiter))
            {
                bool point = new NumberFormat('.', true).TryParse(cell, out _);
                if (point != new NumberFormat(',', true).TryParse(cell, out _))
                    return new NumberFormat(point ? '.' : ',', Grouped: true);

                // 1.234 is taken as written, except beside semicolons, which come with decimal commas.
                if (point && (cell.Contains(',') || (delimiter == ';' && cell.Contains('.'))))
                    doubtful ??= (row, cell);
            }
        }

        return doubtful is var (line, text)
            ? throw new InputException(
                path, $"line {line.Number}", $"the mark in '{text}' may separate decimals or thousands", StateTheMark)
            : NumberFormat.Plain;
    }

    public static bool IsNumber(string cell) => NumberFormat.LooksNumeric(cell);

    /// <summary>Whether the text is a number whose comma, if it has one, cannot be a delimiter.</summary>
    public static bool IsDecimalComma(ReadOnlySpan<char> text) =>
        text is [not ',', ..] and [.., not ','] && NumberFormat.LooksNumeric(text);

    /// <summary>As in a line that mixes tabs with spaces, or has a tab after each comma.</summary>
    private static bool TabsOnlyPad(string[] cells) => Array.Exists(cells, IsSeveralNumbers)
        || (cells.Length > 1 && Array.TrueForAll(cells[..^1], cell => cell.EndsWith(',')));

    private static bool HasNumber(string[] cells) => Array.Exists(cells, IsNumber);

    private static bool IsSeveralNumbers(string cell) =>
        !IsNumber(cell) && Cells.Of(cell, Cells.Spaces) is { Length: > 1 } words && Array.TrueForAll(words, IsNumber);
}
