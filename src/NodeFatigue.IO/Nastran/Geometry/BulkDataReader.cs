using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Nastran.Geometry;

/// <summary>The mesh in a Nastran or OptiStruct deck. Entries that are not geometry are passed over.</summary>
internal sealed class BulkDataReader : IMeshReader
{
    private const int TabStop = 8;
    private static readonly string[] Openings = ["BEGIN BULK", "CEND", "GRID ", "GRID,", "GRID*", "GRID\t"];

    private static readonly string[] OtherElements =
    [
        "CBAR", "CBEAM", "CBEND", "CBUSH", "CELAS", "CFAST", "CGAP", "CHEX", "CONROD", "CPLST", "CQUAD", "CROD",
        "CSHEAR", "CTRAX", "CTRIA", "CTUBE", "CWELD",
    ];

    public string Name => "Nastran bulk data";

    public static NastranModel ReadModel(string path, Action<string> warn)
    {
        using var lines = new DeckLines(path);
        var geometry = new NastranGeometry(path);
        var card = new BulkCard();
        while (lines.TryRead(out var raw))
        {
            var line = Plain(raw);
            var text = line.Trimmed();
            if (text.Begins("ENDDATA"u8))
                break;
            if (text.Begins("INCLUDE"u8))
            {
                lines.Include(IncludedName(lines.Current, raw.Trimmed()["INCLUDE".Length..].Trimmed()));
            }
            else if (!text.IsEmpty && BulkCard.Continues(line))
            {
                card.Append(line);
            }
            else if (!text.IsEmpty)
            {
                if (text[0] == '=' && (card.Name == "GRID" || NastranGeometry.Shapes.ContainsKey(card.Name)))
                    throw card.Fault($"this {card.Name} is replicated with '='", "Write the entries out in full.");
                Add(card, geometry);
                card.Begin(lines.Current, line);
            }
        }

        Add(card, geometry);
        return geometry.Build(warn);
    }

    public bool Recognises(FileProbe probe) =>
        probe.HasExtension(".bdf", ".nas", ".blk", ".bulk", ".fem", ".dat")
        || TextFile.Preview(probe.Head).Split('\n', '\r').Any(line =>
            Array.Exists(Openings, word => line.StartsWith(word, StringComparison.OrdinalIgnoreCase)));

    public Mesh Read(string path, Action<string> warn) => ReadModel(path, warn).Mesh;

    /// <summary>The line without its comment, and with tabs turned into the blanks that they stand for.</summary>
    private static ReadOnlySpan<byte> Plain(ReadOnlySpan<byte> line)
    {
        if (line.StartsWith((byte)'#') || line.StartsWith("//"u8))
            return [];
        if (line.IndexOf((byte)'$') is >= 0 and int comment)
            line = line[..comment];
        if (!line.Contains((byte)'\t'))
            return line;
        var expanded = new List<byte>();
        foreach (byte letter in line)
        {
            do
                expanded.Add(letter == '\t' ? (byte)' ' : letter);
            while (letter == '\t' && expanded.Count % TabStop != 0);
        }

        return expanded.ToArray();
    }

    /// <summary>The name after INCLUDE; in quotes, it may run over several lines.</summary>
    private static byte[] IncludedName(ByteSource source, ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'\'' or (byte)'"', ..])
            return Plain(text).Trimmed().ToArray();
        byte quote = text[0];
        byte[] name = text[1..].ToArray();
        while (!name.Contains(quote))
        {
            if (name.Length > 4096 || !source.TryReadLine(out var more))
                throw source.Fault("the name after INCLUDE has no closing quote", "Add it.");
            name = [.. name, .. more.Trimmed()];
        }

        return name[..Array.IndexOf(name, quote)];
    }

    private static void Add(BulkCard card, NastranGeometry geometry)
    {
        if (card.Name == "GRID")
            geometry.AddGrid(card.Id(0), card.IsBlank(1) ? null : card.Integer(1), card.Position(2));
        else if (NastranGeometry.Shapes.TryGetValue(card.Name, out var shape))
            AddElement(card, shape, geometry);
        else if (card.Name is ['C', 'O', 'R', 'D', '1' or '2', 'R' or 'C' or 'S'])
            AddSystems(card, geometry);
        else if (card.Name == "GRDSET")
            geometry.DefaultSystem = card.Integer(1);
        else if (OtherElements.Any(name => card.Name.StartsWith(name, StringComparison.Ordinal)))
            geometry.Skipped.Add(string.Concat(card.Name.TakeWhile(char.IsAsciiLetterOrDigit)));
    }

    private static void AddElement(BulkCard card, ElementShape shape, NastranGeometry geometry)
    {
        Span<int> nodes = stackalloc int[shape.NodeCount()];
        for (int i = 0; i < nodes.Length; i++)
            nodes[i] = i < shape.CornerCount() ? card.Id(2 + i) : card.Integer(2 + i);
        geometry.AddElement(card.Id(0), shape, nodes);
    }

    private static void AddSystems(BulkCard card, NastranGeometry geometry)
    {
        var kind = (SystemKind)"RCS".IndexOf(card.Name[^1]);
        if (card.Name[^2] == '2')
        {
            geometry.AddSystem(card.Id(0), kind, card.Integer(1), card.Position(2), card.Position(5), card.Position(8));
            return;
        }

        for (int first = 0; first <= (card.IsBlank(4) ? 0 : 4); first += 4)
            geometry.AddSystem(card.Id(first), kind, card.Id(first + 1), card.Id(first + 2), card.Id(first + 3));
    }
}
