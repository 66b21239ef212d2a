using System.Globalization;
using System.Runtime.CompilerServices;
using NodeFatigue.Core;

namespace NodeFatigue.IO.Tables;

/// <summary>Consecutive rows of a table. Each method fills a span of <see cref="Rows"/> values.</summary>
internal abstract class TableBlock(Table table, string path, int rows) : IDisposable
{
    protected const string FillIn = "Correct the value or export the file again; no value is ever made up.";

    // Beyond 2^53 a double no longer tells neighbouring whole numbers apart.
    private const double MaxExactInteger = 9007199254740992;

    public int Rows => rows;

    /// <summary>The file that holds these rows: one part, where the table is a folder.</summary>
    public string Path => path;

    /// <summary>"line 12" or "row 3".</summary>
    public abstract string Place(int row);

    /// <summary>Finite numbers. An empty cell is a fault unless <paramref name="whenEmpty"/> is given.</summary>
    public abstract void ReadNumbers(int column, Span<double> values, double? whenEmpty = null);

    /// <summary>Text, with null for an empty cell.</summary>
    public abstract void ReadTexts(int column, Span<string?> values);

    /// <summary>Seconds, from numbers or from dates and times of day.</summary>
    public virtual void ReadTimes(int column, Span<double> values) => ReadNumbers(column, values);

    /// <summary>Whole numbers. An empty cell is a fault unless <paramref name="whenEmpty"/> is given.</summary>
    public virtual void ReadIntegers(int column, Span<long> values, long? whenEmpty = null)
    {
        using var numbers = new Rented<double>(rows);
        ReadNumbers(column, numbers.Span, whenEmpty is null ? null : double.NaN);
        for (int row = 0; row < rows; row++)
            values[row] = double.IsNaN(numbers.Span[row]) ? whenEmpty!.Value : Whole(numbers.Span[row], row, column);
    }

    /// <summary>Numbers times a factor, rounded once to float32, which they must fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void ReadSingles(int column, double factor, Span<float> values)
    {
        using var rented = new Rented<double>(rows);
        var numbers = rented.Span;
        ReadNumbers(column, numbers);
        for (int row = 0; row < numbers.Length; row++)
        {
            values[row] = (float)(numbers[row] * factor);
            if (float.IsInfinity(values[row]))
                throw TooLarge(row, column, numbers[row]);
        }
    }

    public InputException Fault(int row, int column, string cause, string remedy) =>
        new(path, $"{Place(row)}, column {NameOf(column)}", cause, remedy);

    public InputException TooLarge(int row, int column, double value) =>
        Fault(row, column, $"{Show(value)} is too large for a 32-bit float", "Check the value and its unit.");

    public virtual void Dispose()
    {
    }

    protected static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);

    protected long Whole(double value, int row, int column) =>
        double.IsInteger(value) && Math.Abs(value) < MaxExactInteger
            ? (long)value
            : throw Fault(
                row,
                column,
                $"{Show(value)} is not an exact whole number",
                "Ids and mode numbers are integers; check that the columns are named in the right order.");

    private string NameOf(int column) => table.HasHeadings && table.Headings[column].Name.Length > 0
        ? Excerpt.Of(table.Headings[column].Name)
        : (column + 1).ToString(CultureInfo.InvariantCulture);
}
