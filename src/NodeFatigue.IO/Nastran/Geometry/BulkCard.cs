using System.Runtime.InteropServices;
using NodeFatigue.Core;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Geometry;

/// <summary>One bulk data entry, in small, large or free field, as a run of data fields counted from 0.</summary>
internal sealed class BulkCard
{
    private const int NameWidth = 8;
    private const int DataWidth = 64;

    // More than any entry that is read has; the rest of a longer one is not kept.
    private const int MaxFields = 64;
    private readonly List<byte> text = [];
    private readonly List<Range> fields = [];
    private string path = "";
    private long lineNumber;

    /// <summary>In capitals, without the large field's star; empty before the first entry.</summary>
    public string Name { get; private set; } = "";

    /// <summary>Whether a line with no comment or tab continues the entry before it.</summary>
    public static bool Continues(ReadOnlySpan<byte> line) =>
        FirstField(line) is []
            or [(byte)'+' or (byte)'*' or (byte)'-' or (byte)'.' or (>= (byte)'0' and <= (byte)'9'), ..];

    public void Begin(ByteSource source, ReadOnlySpan<byte> line)
    {
        (path, lineNumber) = (source.Path, source.Line);
        Name = FirstField(line).TrimEnd("* "u8).Upper();
        text.Clear();
        fields.Clear();
        Append(line);
    }

    public void Append(ReadOnlySpan<byte> line)
    {
        if (fields.Count > MaxFields)
            return;
        var first = FirstField(line);
        int perLine = first.StartsWith((byte)'*') || first.EndsWith((byte)'*') ? 4 : 8;
        if (IsFree(line))
        {
            // A continuation may go straight on with data, and have no marker.
            bool marked = !first.TryReal(out _) || first[0] == '+';
            AppendFree(marked ? line[(line.IndexOf((byte)',') + 1)..] : line, perLine);
            return;
        }

        int width = DataWidth / perLine;
        for (int column = NameWidth + 1; column <= NameWidth + DataWidth; column += width)
            Add(line.Columns(column, column + width - 1));
    }

    public bool IsBlank(int field) => this[field].IsEmpty;

    /// <summary>A whole number, or 0 for a blank field.</summary>
    public int Integer(int field) =>
        IsBlank(field) ? 0 : this[field].TryInteger(out int value) ? value : throw NotA("whole number", field);

    /// <summary>A whole number above 0, which must be there.</summary>
    public int Id(int field) => Integer(field) is > 0 and int id ? id : throw NotA("positive id", field);

    /// <summary>Three numbers, of which the blank ones are 0.</summary>
    public Point Position(int field) => new(Real(field), Real(field + 1), Real(field + 2));

    public InputException Fault(string cause, string remedy) => new(path, $"line {lineNumber}", cause, remedy);

    private ReadOnlySpan<byte> this[int field] =>
        field < fields.Count ? CollectionsMarshal.AsSpan(text)[fields[field]] : [];

    private static bool IsFree(ReadOnlySpan<byte> line) =>
        line[..Math.Min(line.Length, NameWidth + DataWidth)].Contains((byte)',');

    private static ReadOnlySpan<byte> FirstField(ReadOnlySpan<byte> line) =>
        line.Columns(1, IsFree(line) ? line.IndexOf((byte)',') : NameWidth);

    private void AppendFree(ReadOnlySpan<byte> data, int perLine)
    {
        data = data.TrimEnd(", "u8);
        int count = 0, last = data.Count((byte)',');
        foreach (var range in data.Split((byte)','))
        {
            // Past a line's data fields comes its marker; but a long line may hold the whole entry instead.
            var field = data[range].Trimmed();
            bool marker = count == last && count >= perLine && !(field.TryReal(out _) && field[0] != '+');
            if (marker || (count == last && field is [(byte)'+' or (byte)'*']))
                break;
            Add(field);
            count++;
        }

        for (; count == 0 || count % perLine != 0; count++)
            Add([]);
    }

    private void Add(ReadOnlySpan<byte> field)
    {
        fields.Add(text.Count..(text.Count + field.Length));
        text.AddRange(field);
    }

    private double Real(int field) =>
        IsBlank(field) ? 0 : this[field].TryReal(out double value) ? value : throw NotA("number", field);

    private InputException NotA(string what, int field) => Fault(
        $"data field {field + 1} of this {Name} is {(IsBlank(field) ? "blank" : this[field].Quoted())}, not a {what}",
        "Keep fields to their 8 or 16 columns or part them with commas, and put continuations straight after.");
}
