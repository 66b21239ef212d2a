using System.Buffers;
using NodeFatigue.Core;

namespace NodeFatigue.IO.Text;

/// <summary>The lines of a listing that an FE program printed: prose, and rows of numbers between spaces.</summary>
internal sealed class ListingLines : IDisposable
{
    private readonly StreamReader reader;
    private readonly char[] buffer = ArrayPool<char>.Shared.Rent(2 * TextTable.MaxLineBytes);
    private readonly Range[] words = ArrayPool<Range>.Shared.Rent(TextTable.MaxLineBytes);
    private int start;
    private int length;
    private int next;
    private int end;
    private int lastRowLength;
    private bool ended;

    public ListingLines(string path, TextOptions options) =>
        (Path, reader) = (path, TextFile.Open(path, options.Encoding).OpenReader());

    public string Path { get; }

    public int Number { get; private set; }

    public ReadOnlySpan<char> Line => buffer.AsSpan(start, length);

    public int Words { get; private set; }

    public ReadOnlySpan<char> this[int word] => buffer.AsSpan(words[word]);

    /// <summary>Goes to the next line that is not blank.</summary>
    public bool MoveNext()
    {
        while (TryTakeLine())
        {
            Number++;
            Words = Cells.Split(buffer.AsSpan(start, length), start, Cells.Spaces, words);
            if (Words > 0)
                return true;
        }

        return false;
    }

    public bool Has(string text) => Line.Contains(text, StringComparison.OrdinalIgnoreCase);

    public bool StartsWith(string text) => Cells.Trim(Line).StartsWith(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>What follows the first occurrence of a label, trimmed; null if the label is absent.</summary>
    public string? After(string label) => Line.IndexOf(label, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
        ? Line[(at + label.Length)..].Trim().ToString()
        : null;

    /// <summary>The whole number that follows a label.</summary>
    public int? IntegerAfter(string label) =>
        After(label) is { } text
            && int.TryParse(text.AsSpan(0, text.TakeWhile(char.IsAsciiDigit).Count()), out int value)
            ? value
            : null;

    /// <summary>
    /// Whether the line is a row, sound or damaged: mostly numbers, and not under a word like Minimum.
    /// </summary>
    public bool IsRow()
    {
        if (char.IsAsciiLetter(this[0][0]) && (Words < 4 || !this[0].ContainsAnyInRange('0', '9')))
            return false;
        int numbers = 0;
        for (int word = 0; word < Words && 2 * numbers < Words; word++)
        {
            // Fortran fills a field with stars when the number does not fit.
            if (NumberFormat.LooksNumeric(this[word]) || this[word].StartsWith("******", StringComparison.Ordinal))
                numbers++;
        }

        return 2 * numbers >= Words && Line.ContainsAnyInRange('0', '9');
    }

    /// <summary>
    /// Checks a row's number of words, and that a file that stops inside it has not cut its last number.
    /// </summary>
    public void ExpectRow(int count)
    {
        if (Words != count)
            throw Damaged($"the row has {Words} values where {count} are expected");
        int printed = words[Words - 1].End.Value - start;
        if (next > end && printed == length && printed < lastRowLength && Line.Contains("  ", StringComparison.Ordinal))
            throw Damaged("the file ends inside a number");
        lastRowLength = printed;
    }

    /// <summary>A number that float32 can hold.</summary>
    public double Real(int word) =>
        NumberFormat.Plain.TryParse(this[word], out double value) && float.IsFinite((float)value)
            ? value
            : throw Damaged($"'{Excerpt.Of(this[word])}' is not a finite number in the range of a 32-bit float");

    public long Id(int word) =>
        long.TryParse(this[word], out long id) ? id : throw Damaged($"'{Excerpt.Of(this[word])}' is not an id");

    public InputException Fault(string cause, string remedy) => new(Path, $"line {Number}", cause, remedy);

    public InputException Damaged(string cause) =>
        Fault(cause, "The file is damaged, cut short or printed too narrow; write it again.");

    public void Dispose()
    {
        reader.Dispose();
        ArrayPool<char>.Shared.Return(buffer);
        ArrayPool<Range>.Shared.Return(words);
    }

    private bool TryTakeLine()
    {
        while (true)
        {
            var rest = buffer.AsSpan(Math.Min(next, end)..end);
            int found = rest.IndexOfAny('\n', '\r');
            if ((found < 0 ? rest.Length : found) > TextTable.MaxLineBytes)
            {
                throw new InputException(
                    Path, $"line {Number + 1}", "the line is over 1 MB long", "Write the file again.");
            }

            if (ended || (found >= 0 && found + 1 < rest.Length))
            {
                (start, length) = (end - rest.Length, found < 0 ? rest.Length : found);
                next = start + length + (rest[length..].StartsWith("\r\n", StringComparison.Ordinal) ? 2 : 1);
                return !rest.IsEmpty;
            }

            rest.CopyTo(buffer);
            int read = reader.Read(buffer.AsSpan(rest.Length));
            (next, end, ended) = (0, rest.Length + read, read == 0);
        }
    }
}
