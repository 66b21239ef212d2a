using System.Runtime.InteropServices;
using NodeFatigue.Core;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Results;

namespace NodeFatigue.IO.Nastran.Punch;

/// <summary>
/// A data line of a punch file with its -CONT- lines. Each has four fields of 18 columns: the id or -CONT-, and then
/// three values.
/// </summary>
internal sealed class PunchEntry(ByteSource source, long position, long line) : ResultEntry
{
    private const int FieldWidth = 18;
    private const int MaxWords = 4096;
    private const string Rewrite = "The file is cut short or corrupt; copy it or write it again.";
    private readonly List<byte> text = [];
    private long firstLine;
    private int width;

    public override int Id => Integer(0);

    public override int Width => width;

    /// <summary>A word as written.</summary>
    public ReadOnlySpan<byte> this[int word] =>
        word < width
            ? ((ReadOnlySpan<byte>)CollectionsMarshal.AsSpan(text)).Slice(word * FieldWidth, FieldWidth).Trimmed()
            : [];

    /// <summary>Reads the next entry; false at the end of the block.</summary>
    public bool MoveNext()
    {
        source.Seek(position, line);
        text.Clear();
        while (source.TryReadLine(out var row) && !row.Trimmed().StartsWith((byte)'$'))
        {
            if (!row.Columns(1, PunchBlock.Columns).IsEmpty)
            {
                bool continues = row.Begins("-CONT-"u8);
                if (!continues && text.Count > 0)
                    break;
                if (continues && (text.Count == 0 || text.Count > MaxWords * FieldWidth))
                    throw source.Corrupt("this -CONT- line belongs to no entry");
                firstLine = continues ? firstLine : source.Line;
                Append(row, continues ? FieldWidth : 0);
            }

            (position, line) = (source.Position, source.Line);
        }

        for (width = text.Count / FieldWidth; width > 0 && this[width - 1].IsEmpty;)
            width--;
        return width > 0;
    }

    public override int Integer(int word) =>
        this[word].TryInteger(out int value) ? value : throw NotA("whole number", word);

    public override double Real(int word) => this[word].TryReal(out double value) ? value : throw NotA("number", word);

    public override bool Says(int word, ReadOnlySpan<byte> text) => this[word].Begins(text);

    public override InputException Fault(string cause, string remedy) =>
        new(source.Path, $"line {firstLine}", cause, remedy);

    private void Append(ReadOnlySpan<byte> row, int from)
    {
        Span<byte> padded = stackalloc byte[PunchBlock.Columns];
        padded.Fill((byte)' ');
        row[..Math.Min(row.Length, padded.Length)].CopyTo(padded);
        text.AddRange(padded[from..]);
    }

    private InputException NotA(string what, int word) =>
        Fault($"value {word + 1} of the entry that starts here is {this[word].Quoted()}, not a {what}", Rewrite);
}
