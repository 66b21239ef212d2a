using System.Buffers.Binary;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Op2;

/// <summary>A record of a table, which may be split over several blocks.</summary>
/// <param name="Table">The table's name.</param>
/// <param name="Number">Its place in the table: 1 the trailer, 2 the header, then the data from 3.</param>
/// <param name="Position">The byte at which its first marker starts.</param>
/// <param name="Words">Its length.</param>
internal readonly record struct Op2Record(string Table, long Number, long Position, long Words);

/// <summary>
/// The framing of an OP2 file. It is a run of Fortran blocks, each between two counts of its bytes. A block of one
/// word is a marker: a positive one announces a block of data, a negative one numbers the next record, and zero
/// ends a table.
/// </summary>
internal sealed class Op2File : IDisposable
{
    public Op2File(string path)
    {
        Source = ByteSource.OpenBinary(path);
        var head = Source.Read((int)Math.Min(Source.Length, sizeof(int)));
        if (FramingOf(head) is not { } framing)
        {
            Source.Seek(0);
            Source.Dispose();
            throw Source.Fault("this is not a binary OP2 file", "Write it with PARAM,POST,-1, and FORM=UNFORMATTED.");
        }

        (WordBytes, IsBigEndian) = framing;
    }

    public ByteSource Source { get; }

    public int WordBytes { get; }

    public bool IsBigEndian { get; }

    /// <summary>The word size and byte order that a file's first bytes show; null if it is not an OP2.</summary>
    public static (int WordBytes, bool IsBigEndian)? FramingOf(ReadOnlySpan<byte> head) => head switch
    {
        [4 or 8, 0, 0, 0, ..] => (head[0], false),
        [0, 0, 0, 4 or 8, ..] => (head[3], true),
        _ => null,
    };

    /// <summary>Every record of every table. The framing of the whole file is checked on the way.</summary>
    public List<Op2Record> Records()
    {
        var records = new List<Op2Record>();
        Source.Seek(0);
        while (Source.Remaining > 0)
        {
            // The file's own heading is framed as a table too, with no records.
            if (ReadMarker() != 0)
                ReadTable(ReadName(), records);
        }

        return records;
    }

    /// <summary>Passes a marker and the count that follows it, and returns the bytes in the block announced.</summary>
    public int EnterBlock()
    {
        ReadMarker();
        return ReadCount();
    }

    public long Integer(ReadOnlySpan<byte> word) => (WordBytes, IsBigEndian) switch
    {
        (4, false) => BinaryPrimitives.ReadInt32LittleEndian(word),
        (4, true) => BinaryPrimitives.ReadInt32BigEndian(word),
        (_, false) => BinaryPrimitives.ReadInt64LittleEndian(word),
        (_, true) => BinaryPrimitives.ReadInt64BigEndian(word),
    };

    /// <summary>A number of 4 or 8 bytes.</summary>
    public double Real(ReadOnlySpan<byte> bytes) => (bytes.Length, IsBigEndian) switch
    {
        (4, false) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        (4, true) => BinaryPrimitives.ReadSingleBigEndian(bytes),
        (_, false) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        (_, true) => BinaryPrimitives.ReadDoubleBigEndian(bytes),
    };

    public void Dispose() => Source.Dispose();

    private string ReadName()
    {
        // With 8-byte words a name is four letters and four blanks a word, or else eight letters in the first.
        int count = ReadCount(), length = Math.Min(count, 2 * WordBytes);
        string name = Source.Read(length).Printable().Replace(" ", "");
        Source.Skip(count - length);
        EndBlock(count);
        return name;
    }

    private void ReadTable(string name, List<Op2Record> records)
    {
        long number = 0;
        bool begun = false;
        while (true)
        {
            long position = Source.Position, marker = ReadMarker();
            if (marker == 0)
                return;
            if (marker < 0)
            {
                (number, begun) = (-marker, false);

                // From the second record on, the number is followed by a word that tells tables from matrices.
                if (number > 1)
                    SkipBlock(EnterBlock());
                continue;
            }

            int bytes = ReadCount();
            SkipBlock(bytes);
            if (begun)
                records[^1] = records[^1] with { Words = records[^1].Words + bytes / WordBytes };
            else
                records.Add(new Op2Record(name, number, position, bytes / WordBytes));
            begun = true;
        }
    }

    private long ReadMarker()
    {
        int count = ReadCount();
        if (count != WordBytes)
            throw Source.Corrupt($"a block of {count} bytes stands where a marker should");
        long marker = Integer(Source.Read(count));
        EndBlock(count);
        return marker;
    }

    private int ReadCount()
    {
        int count = ReadInt32();
        return count >= 0 && count <= Source.Remaining
            ? count
            : throw Source.Corrupt($"a block of {count} bytes is declared, but {Source.Remaining} remain");
    }

    private void SkipBlock(int count)
    {
        Source.Skip(count);
        EndBlock(count);
    }

    private void EndBlock(int count)
    {
        if (ReadInt32() != count)
            throw Source.Corrupt($"the block of {count} bytes that ends here is not closed by its count");
    }

    private int ReadInt32() => IsBigEndian
        ? BinaryPrimitives.ReadInt32BigEndian(Source.Read(sizeof(int)))
        : BinaryPrimitives.ReadInt32LittleEndian(Source.Read(sizeof(int)));
}
