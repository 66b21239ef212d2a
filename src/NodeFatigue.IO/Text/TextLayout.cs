using NodeFatigue.Core;

namespace NodeFatigue.IO.Text;

/// <summary>
/// Where a text table's parts are. The last rows of a sample show the delimiter and which columns hold numbers;
/// the data start at the first row like them, and the headings and units are the rows just above.
/// </summary>
internal sealed class TextLayout
{
    /// <summary>The lines of a file that are looked at, and so the most that may come before its rows.</summary>
    public const int SampleLines = 2000;

    private const int BodyLines = 24;
    private readonly List<SampleLine> lines = [];
    private readonly List<SampleLine> comments = [];
    private bool[] numeric = [];

    /// <param name="sample">The file's first whole lines.</param>
    /// <param name="delimiter">The delimiter, if it is known.</param>
    /// <param name="format">How numbers are written, if it is known.</param>
    /// <param name="path">For messages.</param>
    public TextLayout(ReadOnlySpan<char> sample, char? delimiter, NumberFormat? format, string path)
    {
        delimiter = Collect(sample) ?? delimiter;
        var (body, voted) = Body(delimiter, format?.Mark, path);
        Delimiter = delimiter ?? voted;
        int first = FirstRow([.. body.Select(line => CellsOf(line))]);
        FirstLine = lines[first].Number;
        Format = format ?? Dialect.NumberFormatOf(lines.Skip(first), Delimiter, path);
        Width = Math.Max(numeric.Length, CellsOf(lines[first]).Length);
        Skipped = lines.GetRange(0, first)
            .Find(line => CellsOf(line) is [_, ..] row && Array.TrueForAll(row, Dialect.IsNumber));
        Top = HeadingRows.Above(lines.GetRange(0, first), comments.FindAll(IsJustAbove), Delimiter, Width);

        bool IsJustAbove(SampleLine comment) =>
            comment.Number < FirstLine && (first == 0 || comment.Number > lines[first - 1].Number);
    }

    public char Delimiter { get; }

    public NumberFormat Format { get; }

    /// <summary>The number of the line that holds the first row.</summary>
    public long FirstLine { get; }

    /// <summary>The most cells in the rows that were looked at.</summary>
    public int Width { get; }

    public HeadingRows Top { get; }

    /// <summary>A line of nothing but numbers that comes before the rows, if there is one.</summary>
    public SampleLine? Skipped { get; }

    public bool IsNumeric(int column) => column < numeric.Length && numeric[column];

    /// <summary>Takes the sample's lines, and returns the delimiter if Excel's "sep=" line gives it.</summary>
    private char? Collect(ReadOnlySpan<char> sample)
    {
        char? declared = null;
        for (var line = new TextLines(sample, 1); lines.Count < SampleLines && line.MoveNext();)
        {
            if (line.Number == 1 && line.Current.Trim('"') is ['s', 'e', 'p', '=', ',' or ';' or '|' or '\t', ..] sep)
                declared = sep[4];
            else if (!TextLines.IsFiller(line.Current))
                lines.Add(new SampleLine(line.Current.ToString(), line.Number));
            else if (lines.Count < BodyLines && TextLines.IsComment(line.Current))
                comments.Add(new SampleLine(line.Current.ToString(), line.Number));
        }

        return declared;
    }

    /// <summary>The last run of lines that hold numbers, and the delimiter that most of them have.</summary>
    private (List<SampleLine> Rows, char Delimiter) Body(char? delimiter, char? mark, string path)
    {
        int end = lines.Count;
        while (end > 0 && Vote(lines[end - 1]) is null)
            end--;
        if (end == 0)
        {
            throw new InputException(
                path,
                null,
                lines.Count < SampleLines
                    ? "the file has no row of numbers"
                    : $"no row of numbers is in its first {SampleLines} lines",
                "Give a table whose columns are separated by commas, semicolons, tabs or spaces.");
        }

        var votes = new List<char>();
        while (votes.Count < Math.Min(end, BodyLines) && Vote(lines[end - 1 - votes.Count]) is { } vote)
            votes.Add(vote);

        // A line of one cell, or a title with a number in it, votes for spaces; the last line is neither.
        char winner = votes[0] != Cells.Spaces ? votes[0] : Commonest(votes);
        int count = winner == Cells.Spaces ? votes.Count : votes.LastIndexOf(winner) + 1;
        var rows = lines.GetRange(end - count, count);
        if (delimiter is null && (winner == ',' || votes.Contains(',')) && LoneNumbers(end) is var start
            && end - start >= count)
        {
            var above = start > 0 ? lines[start - 1] : comments.FindLast(line => line.Number < lines[0].Number);
            winner = Dialect.SettleCommas(lines.GetRange(start, end - start), above, mark, path);
        }

        return (rows, winner);

        char? Vote(SampleLine line) => delimiter is not { } known ? Dialect.DelimiterOf(line.Text, mark)
            : Array.Exists(Cells.Of(line.Text, known), Dialect.IsNumber) ? known : null;
    }

    private static char Commonest(List<char> votes)
    {
        char other = votes.Find(vote => vote != Cells.Spaces);
        return 2 * votes.FindAll(vote => vote == other).Count >= votes.Count ? other : Cells.Spaces;
    }

    /// <summary>
    /// Where the run of lines starts that end at <paramref name="end"/> and could each be one number.
    /// </summary>
    private int LoneNumbers(int end)
    {
        while (end > 0 && IsLone(Cells.Trim(lines[end - 1].Text)))
            end--;
        return end;

        static bool IsLone(ReadOnlySpan<char> line) =>
            Dialect.IsDecimalComma(line) && new NumberFormat(',').TryParse(line, out _);
    }

    private string[] CellsOf(SampleLine line) => Cells.Of(line.Text, Delimiter);

    private int FirstRow(List<string[]> body)
    {
        // A title above a short table can be in the body too, so only rows that start as the last one does count.
        int lead = Array.FindIndex(body[^1], Dialect.IsNumber);
        body.RemoveAll(row => lead >= 0 && (row.Length <= lead || !Dialect.IsNumber(row[lead])));
        int narrowest = int.MaxValue, widest = 0;
        foreach (string[] row in body)
            (narrowest, widest) = (Math.Min(narrowest, row.Length), Math.Max(widest, row.Length));
        numeric = new bool[widest];
        for (int column = 0; column < widest; column++)
            numeric[column] = body.Exists(row => column < row.Length && Dialect.IsNumber(row[column]));

        int first = lines.FindIndex(line => CellsOf(line) is var row && row.Length >= narrowest && IsClean(row));
        if (first < 0)
            first = lines.FindIndex(line => Array.Exists(CellsOf(line), Dialect.IsNumber));

        // A damaged first row must be read, and refused, rather than pass for a title.
        while (first > 0 && IsDamagedRow(first - 1))
            first--;
        return IsNumberedHeading(first) ? first + 1 : first;
    }

    private bool IsClean(string[] row)
    {
        int numbers = 0;
        for (int column = 0; column < row.Length; column++)
        {
            if (!IsNumeric(column) || row[column].Length == 0)
                continue;
            if (!Dialect.IsNumber(row[column]))
                return false;
            numbers++;
        }

        return numbers > 0;
    }

    private bool IsDamagedRow(int index)
    {
        string[] row = CellsOf(lines[index]);
        int lead = Array.IndexOf(numeric, true), numbers = Array.FindAll(row, Dialect.IsNumber).Length;
        bool underHeadings = index > 0 && CellsOf(lines[index - 1]) is var above && above.Length == numeric.Length
            && !Array.Exists(above, Dialect.IsNumber);
        if (numbers == 0)
            return underHeadings && row.Length == numeric.Length && lead >= 0 && StartsLikeNumber(row[lead]);
        if (underHeadings && row.Length == numeric.Length && Delimiter != Cells.Spaces)
            return true;
        return 2 * numbers >= row.Length
            && (row.Length == numeric.Length || (lead >= 0 && lead < row.Length && Dialect.IsNumber(row[lead])));

        static bool StartsLikeNumber(string cell) =>
            cell.TrimStart('-', '+') is [>= '0' and <= '9', not '/', ..] or ['*', ..];
    }

    /// <summary>"time,1,2,3", or the ",0,1,2" and "0,1,2" that pandas writes above unnamed columns of reals.</summary>
    private bool IsNumberedHeading(int index)
    {
        string[] row = CellsOf(lines[index]);
        if (row.Length < 2 || index + 1 >= lines.Count || (index > 0 && CellsOf(lines[index - 1]).Length == row.Length))
            return false;

        int named = Dialect.IsNumber(row[0]) ? 0 : 1, previous = -1;
        for (int column = named; column < row.Length; column++)
        {
            if (!int.TryParse(row[column], out int number) || number <= previous || (named == 0 && number != column))
                return false;
            previous = number;
        }

        return named == 1
            ? IsNumeric(0) && !row[0].Any(char.IsAsciiDigit)
            : row.Length > 2 && Array.TrueForAll(CellsOf(lines[index + 1]), cell => cell.Contains('.'));
    }
}
