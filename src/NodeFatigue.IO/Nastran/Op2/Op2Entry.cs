using NodeFatigue.Core;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Results;

namespace NodeFatigue.IO.Nastran.Op2;

/// <summary>A window of a fixed count of words, which moves along a record.</summary>
internal sealed class Op2Entry : ResultEntry
{
    public const int MaxWords = 4096;
    private readonly Op2File file;
    private readonly byte[] bytes;
    private long position;
    private int leftInBlock;

    private Op2Entry(Op2File file, Op2Record record, int width)
    {
        (this.file, Width, bytes) = (file, width, new byte[width * file.WordBytes]);
        file.Source.Seek(record.Position);
        leftInBlock = file.EnterBlock();
        position = file.Source.Position;
    }

    /// <summary>The first word is ten times the id, plus a code for the output device.</summary>
    public override int Id => Narrow(Long(0) / 10);

    public override int Width { get; }

    /// <summary>The start of a record that has at least so many words.</summary>
    public static Op2Entry First(Op2File file, Op2Record record, int width)
    {
        var entry = new Op2Entry(file, record, width);
        entry.Load(width);
        return entry;
    }

    /// <summary>
    /// The record's entries after its first <paramref name="skip"/> words; each is valid until the next.
    /// </summary>
    public static IEnumerable<Op2Entry> All(Op2File file, Op2Record record, long width, int skip = 0)
    {
        if (width is < 1 or > MaxWords || (record.Words - skip) % width != 0)
        {
            file.Source.Seek(record.Position);
            throw file.Source.Corrupt($"a record of {record.Words} words is not made of entries of {width}");
        }

        var entry = new Op2Entry(file, record, (int)width);
        entry.Load(skip);
        for (long left = record.Words - skip; left > 0; left -= width)
        {
            entry.Load(entry.Width);
            yield return entry;
        }
    }

    public long Long(int word) => file.Integer(Words(word, 1));

    public override int Integer(int word) => Narrow(Long(word));

    public override double Real(int word) => file.Real(Words(word, 1));

    /// <summary>A float64 that takes two 4-byte words.</summary>
    public double WideReal(int word) => file.Real(Words(word, 2));

    public override bool Says(int word, ReadOnlySpan<byte> text) => Words(word, 1).Trimmed().StartsWith(text);

    public override InputException Fault(string cause, string remedy) =>
        new(file.Source.Path, $"byte {position - bytes.Length}", cause, remedy);

    private ReadOnlySpan<byte> Words(int first, int count) =>
        bytes.AsSpan(first * file.WordBytes, count * file.WordBytes);

    private int Narrow(long value) => value is >= int.MinValue and <= int.MaxValue
        ? (int)value
        : throw Fault($"{value} is too large for an id", $"Check that the file is intact, with ids to {int.MaxValue}.");

    private void Load(int words)
    {
        file.Source.Seek(position);
        for (var rest = bytes.AsSpan(0, words * file.WordBytes); !rest.IsEmpty;)
        {
            if (leftInBlock == 0)
            {
                file.Source.Skip(sizeof(int));
                leftInBlock = file.EnterBlock();
            }

            int count = Math.Min(leftInBlock, rest.Length);
            file.Source.Read(count).CopyTo(rest);
            rest = rest[count..];
            leftInBlock -= count;
        }

        position = file.Source.Position;
    }
}
