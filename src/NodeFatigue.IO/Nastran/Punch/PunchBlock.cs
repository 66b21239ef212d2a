using System.Text;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Nastran.Punch;

/// <summary>A run of heading lines of a punch file, which start with $, and the data lines under them.</summary>
internal sealed class PunchBlock
{
    /// <summary>The columns after this hold a line counter.</summary>
    public const int Columns = 72;

    public const string Stresses = "ELEMENT STRESSES";
    public const string ModalCoordinates = "DISPLACEMENTS (SOLUTION SET)";
    private const int MaxHeadings = 100;
    private readonly ByteSource source;
    private readonly Dictionary<string, string> headings;
    private (long Position, long Line)? data;

    private PunchBlock(ByteSource source, Dictionary<string, string> headings) =>
        (this.source, this.headings) = (source, headings);

    public int Subcase => Has("SUBCASE ID") ? Integer("SUBCASE ID") : 1;

    public bool IsComplex => Has("REAL-IMAGINARY OUTPUT") || Has("MAGNITUDE-PHASE OUTPUT") || Has("FREQUENCY");

    /// <summary>
    /// Whether a file is a punch file for the reader of one kind of block: it is unless it has only the other
    /// reader's kind. Either may come anywhere, after any amount of other output.
    /// </summary>
    public static bool IsPunchOf(FileProbe probe, string kind, string otherKind)
    {
        if (!IsPunch(probe))
            return false;
        using var source = ByteSource.OpenText(probe.Path);
        bool hasOther = false;
        while (source.TryReadLine(out var line))
        {
            string heading = line.Columns(1, Columns) is [(byte)'$', .. var text] ? text.Upper() : "";
            if (heading == kind)
                return true;
            hasOther |= heading == otherKind;
        }

        return !hasOther;
    }

    /// <summary>The blocks that have data.</summary>
    public static List<PunchBlock> Index(ByteSource source)
    {
        var blocks = new List<PunchBlock>();
        var block = new PunchBlock(source, []);
        int fullLength = 0;
        for (long start = source.Position; source.TryReadLine(out var line); start = source.Position)
        {
            // Nothing closes a punch file, but its lines all run to the end of their counters.
            bool unended = source.Position - start == line.Length;
            if (unended && fullLength > Columns && line.Length < fullLength && line is not [0x1A])
                throw source.Corrupt("the file ends in the middle of a line");
            fullLength = line.TrimEnd((byte)' ').Length;
            line = line.Columns(1, Columns);
            if (line.StartsWith((byte)'$'))
            {
                // A block that follows without a title of its own changes only the headings that it gives.
                if (line.Begins("$TITLE"u8))
                    block = new PunchBlock(source, []);
                else if (block.data is not null)
                    block = new PunchBlock(source, IsKind(line) ? [] : new(block.headings));
                block.AddHeading(line[1..]);
            }
            else if (!line.IsEmpty && block.data is null)
            {
                block.data = (start, source.Line - 1);
                blocks.Add(block);
            }
        }

        return blocks;
    }

    public bool Has(string heading) => headings.ContainsKey(heading);

    /// <summary>What follows "=" on a heading line; empty if there is no such line.</summary>
    public string Text(string heading) => headings.GetValueOrDefault(heading, "");

    /// <summary>The whole number after "=" on a heading line, which must be there.</summary>
    public int Integer(string heading) => source.Integer(ValueOf(heading), $"the ${heading} above");

    /// <summary>The number after "=" on a heading line, which must be there.</summary>
    public double Real(string heading) => source.Real(ValueOf(heading), $"the ${heading} above");

    /// <summary>The entries; each is valid until the next.</summary>
    public IEnumerable<PunchEntry> Entries()
    {
        var entry = new PunchEntry(source, data!.Value.Position, data.Value.Line);
        while (entry.MoveNext())
            yield return entry;
    }

    private static bool IsPunch(FileProbe probe) =>
        (probe.Head.Length > 0 && probe.HasExtension(".pch", ".punch"))
        || (TextFile.Preview(probe.Head) is var text
            && text.Contains("$TITLE   =", StringComparison.OrdinalIgnoreCase)
            && text.Contains("$SUBCASE ID", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a heading names a kind of result, and is not just a comment.</summary>
    private static bool IsKind(ReadOnlySpan<byte> line) =>
        !line.Contains((byte)'=') && line.Length > 1 && line[1] != ' ' && !line.EndsWith("OUTPUT"u8);

    /// <summary>A heading's first word. The file is put at this block, where a fault in the word is reported.</summary>
    private byte[] ValueOf(string heading)
    {
        source.Seek(data!.Value.Position, data.Value.Line + 1);
        return Encoding.Latin1.GetBytes(Text(heading).Split(' ')[0]);
    }

    private void AddHeading(ReadOnlySpan<byte> line)
    {
        if (headings.Count > MaxHeadings)
            return;
        string[] parts = line.Upper().Split('=', 2, StringSplitOptions.TrimEntries);
        headings[parts[0]] = parts.Length == 1 ? "" : parts[1];
        if (parts is ["EIGENVALUE", var rest] && rest.Split("MODE", 2) is [_, var mode])
            headings["MODE"] = mode.Trim(' ', '=');
    }
}
