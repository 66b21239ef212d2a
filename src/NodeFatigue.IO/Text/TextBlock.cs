using System.Globalization;
using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Text;

/// <summary>One piece of a text table, split into cells.</summary>
internal sealed class TextBlock : TableBlock
{
    private readonly TextTable table;
    private readonly int width;
    private readonly Rented<char> text;
    private readonly Rented<long> lineNumbers;

    // Only the cells that rows have are kept, so a few headings too many cost nothing.
    private readonly Rented<Range> cells;
    private readonly Rented<int> firstCells;

    public TextBlock(TextTable table, ReadOnlySpan<byte> bytes, long firstLine, int rows)
        : base(table, table.Path, rows)
    {
        (this.table, width) = (table, table.Headings.Count);
        (text, lineNumbers, firstCells) = (new(bytes.Length), new(rows), new(rows + 1));
        cells = new((int)Math.Min((long)rows * width, bytes.Length + 1) + width);
        Split(text.Span[..table.Source.Encoding.Encoding.GetChars(bytes, text.Span)], firstLine);
    }

    public override string Place(int row) => $"{table.Source.LineWord} {lineNumbers.Span[row]}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadNumbers(int column, Span<double> values, double? whenEmpty = null)
    {
        var format = table.Layout.Format;
        for (int row = 0; row < Rows; row++)
        {
            if (!format.TryParse(Cell(row, column), out values[row]) || !double.IsFinite(values[row]))
                values[row] = Unusual(row, column, whenEmpty);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadIntegers(int column, Span<long> values, long? whenEmpty = null)
    {
        for (int row = 0; row < Rows; row++)
        {
            var cell = Cell(row, column);
            if (long.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out values[row]))
                continue;
            values[row] = cell.IsEmpty && whenEmpty is { } absent ? absent
                : Whole(table.Layout.Format.TryParse(cell, out double real) ? real : Unusual(row, column), row, column);
        }
    }

    public override void ReadTexts(int column, Span<string?> values)
    {
        for (int row = 0; row < Rows; row++)
        {
            var cell = Cell(row, column);
            values[row] = cell.IsEmpty ? null
                : row > 0 && cell.SequenceEqual(values[row - 1]) ? values[row - 1]
                : cell.ToString();
        }
    }

    public override void ReadTimes(int column, Span<double> values)
    {
        if (table.IsNumeric(column))
        {
            ReadNumbers(column, values);
            return;
        }

        for (int row = 0; row < Rows; row++)
        {
            values[row] = Clock.Seconds(Cell(row, column).ToString()) ?? throw Fault(
                row,
                column,
                $"'{Excerpt.Of(Cell(row, column))}' is not a time",
                "Write times as seconds, as 14:30:00.25 or as 2024-03-01T14:30:00.25, or leave the column out.");
        }
    }

    public override void Dispose()
    {
        text.Dispose();
        lineNumbers.Dispose();
        cells.Dispose();
        firstCells.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Cell(int row, int column)
    {
        int index = firstCells.Array[row] + column;
        return index < firstCells.Array[row + 1] ? text.Array.AsSpan(cells.Array[index]) : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Span<char> letters, long firstLine)
    {
        int row = 0, used = firstCells.Array[0] = 0;
        char delimiter = table.Layout.Delimiter;
        for (var line = new TextLines(letters, firstLine); line.MoveNext();)
        {
            if (!table.IsRow(line.Number, line.Current))
                continue;
            if (row == Rows)
                throw UserFile.Changed(Path);
            lineNumbers.Array[row] = line.Number;
            int count = Cells.Split(
                letters.Slice(line.Start, line.Current.Length), line.Start, delimiter, cells.Span.Slice(used, width));
            if (count != width)
                CheckWidth(row, count, line.Current);
            firstCells.Array[++row] = used += count;
        }

        if (row < Rows)
            throw UserFile.Changed(Path);
        if (delimiter == Cells.Spaces && !table.ShortRows && letters[^1] is not ('\n' or '\r'))
            CheckLastRow(letters);
    }

    /// <summary>In fixed-width rows, a last one that is short and unended has lost digits of its last number.</summary>
    private void CheckLastRow(ReadOnlySpan<char> letters)
    {
        const int RowsToCompare = 4;
        Span<int> lengths = stackalloc int[RowsToCompare + 1];
        bool padded = true;
        for (int i = 0; i < lengths.Length && Rows > RowsToCompare; i++)
        {
            int end = cells.Array[firstCells.Array[Rows - i] - 1].End.Value;
            int start = letters[..end].LastIndexOfAny('\n', '\r') + 1;
            (lengths[i], padded) = (end - start, padded && letters[start] == ' ' && (i > 0 || end == letters.Length));
        }

        if (padded && lengths[0] < lengths[1] && !lengths[1..].ContainsAnyExcept(lengths[1]))
        {
            throw new InputException(
                Path,
                Place(Rows - 1),
                "the last row is shorter than the others and has no line end, so the file seems cut short",
                "Export it again; or, if the row is whole, end it with a line break.");
        }
    }

    /// <summary>A row that lacks a delimiter has shifted; one that ends in empty cells has not.</summary>
    private void CheckWidth(int row, int count, ReadOnlySpan<char> line)
    {
        char delimiter = table.Layout.Delimiter;
        if (count < width && (table.ShortRows || (delimiter != Cells.Spaces && line.Count(delimiter) + 1 >= width)))
            return;
        throw new InputException(
            Path,
            Place(row),
            $"'{Excerpt.Of(Cells.Trim(line))}' has {count} cells, but the table has {width} columns",
            count > width && delimiter == ','
                ? "If the numbers have decimal commas, separate the columns with semicolons or tabs."
                : "Complete the row, or start it with # if it is a note. If the file is cut short, export it again.");
    }

    private double Unusual(int row, int column, double? whenEmpty = null)
    {
        var cell = Cell(row, column);
        var format = table.Layout.Format;
        if (cell.IsEmpty)
            return whenEmpty ?? throw Fault(row, column, "the cell is empty", FillIn);
        if (cell.IndexOf(" #") is > 0 and var note && format.TryParse(Cells.Trim(cell[..note]), out double value)
            && double.IsFinite(value))
        {
            return value;
        }

        string shown = Excerpt.Of(cell);
        if (NumberFormat.IsPlaceholder(cell) || format.TryParse(cell, out _))
            throw Fault(row, column, $"'{shown}' is not a finite number", FillIn);
        throw NumberFormat.LooksNumeric(cell)
            ? Fault(
                row, column, $"'{shown}' is not a number with the decimal mark '{format.Mark}'", Dialect.StateTheMark)
            : Fault(row, column, $"'{shown}' is not a number", FillIn);
    }
}
