using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Abaqus;

/// <summary>Builds the mesh of an Abaqus or CalculiX deck from its keyword and data lines.</summary>
internal sealed class InpDeck
{
    private const string Flatten = "Export the deck with every node and element listed, and without parts and "
        + "assemblies (in Abaqus/CAE, under Model, Edit Attributes).";

    private readonly DeckLines lines;
    private readonly MeshBuilder whole;
    private readonly Dictionary<string, MeshBuilder> parts = [];
    private readonly HashSet<string> placed = [];
    private readonly List<int> element = [];
    private readonly List<double> placement = [];
    private readonly List<double> nodeSystem = [];
    private MeshBuilder target;
    private DataLine? data;

    private InpDeck(DeckLines lines) => (this.lines, target) = (lines, whole = new MeshBuilder(lines.Current.Path));

    private delegate void DataLine(ReadOnlySpan<byte> line);

    public static Mesh Read(string path, Action<string> warn)
    {
        using var lines = new DeckLines(path);
        var deck = new InpDeck(lines);
        while (lines.TryRead(out var line))
        {
            line = line.Trimmed();
            if (line.IsEmpty || line.StartsWith("**"u8))
                continue;
            if (line[0] == '*')
                deck.Begin(deck.KeywordOf(line));
            else
                deck.data?.Invoke(line);
        }

        deck.EndData();
        return deck.target == deck.whole
            ? deck.whole.Build(warn)
            : throw lines.Current.Corrupt("the deck ends inside a part or an assembly");
    }

    private InpKeyword KeywordOf(ReadOnlySpan<byte> line)
    {
        // A comma at the end continues the line, but CalculiX decks also leave one there with nothing to follow.
        byte[] text = line.ToArray();
        while (text[^1] == ',' && text.Length < ByteSource.MaxBytes)
        {
            var (position, number) = (lines.Current.Position, lines.Current.Line);
            if (lines.Current.TryReadLine(out var next) && next.Trimmed() is [not (byte)'*', ..] more
                && more.Contains((byte)'='))
            {
                text = [.. text, .. more];
                continue;
            }

            lines.Current.Seek(position, number);
            break;
        }

        return new InpKeyword(text);
    }

    private void Begin(InpKeyword keyword)
    {
        // An included file may hold the data lines of the keyword before it.
        if (keyword.Name != "INCLUDE")
        {
            EndData();
            data = DataOf(keyword);
        }

        if (keyword.Name == "INCLUDE" || (keyword.Name is "NODE" or "ELEMENT" && !keyword["INPUT"].IsEmpty))
            lines.Include(keyword["INPUT"]);
    }

    private DataLine? DataOf(InpKeyword keyword)
    {
        switch (keyword.Name)
        {
            case "NODE":
                string system = keyword["SYSTEM"].Upper();
                return line => ReadNode(line, system);
            case "ELEMENT":
                return ElementLines(keyword["TYPE"].Printable().ToUpperInvariant());
            case "PART":
                nodeSystem.Clear();
                target = parts[keyword["NAME"].Upper()] = new MeshBuilder(lines.Current.Path);
                return null;
            case "INSTANCE":
                BeginInstance(keyword["PART"]);
                return line => placement.AddRange(Numbers(line, placement.Count == 0 ? 3 : 7));
            case "ASSEMBLY" or "ENDINSTANCE":
                if (keyword.Name == "ENDINSTANCE")
                    whole.AddPart(target, point => InpPlacement.InAssembly(placement, point));

                // The assembly's own nodes are reference points, numbered apart from the parts' nodes.
                target = new MeshBuilder(lines.Current.Path);
                return null;
            case "ENDPART" or "ENDASSEMBLY":
                target = whole;
                return null;
            case "SYSTEM":
                nodeSystem.Clear();
                return ReadSystem;
            case "NGEN" or "NFILL" or "NCOPY" or "NMAP" or "ELGEN" or "ELCOPY":
                return _ => throw lines.Current.Fault($"*{keyword.Name} is not supported", Flatten);
            default:
                return null;
        }
    }

    private void BeginInstance(ReadOnlySpan<byte> part)
    {
        placement.Clear();
        if (!parts.TryGetValue(part.Upper(), out var mesh))
            throw lines.Current.Fault($"part {part.Quoted()} is not defined", Flatten);
        if (!placed.Add(part.Upper()))
            throw lines.Current.Fault($"part {part.Quoted()} is placed twice, so its node ids repeat", Flatten);
        target = mesh;
    }

    /// <summary>A line of *SYSTEM holds one point or two.</summary>
    private void ReadSystem(ReadOnlySpan<byte> line) =>
        nodeSystem.AddRange(Numbers(line, line.TrimEnd(", "u8).Count((byte)',') > 2 ? 6 : 3));

    private void ReadNode(ReadOnlySpan<byte> line, string system)
    {
        int comma = line.IndexOf((byte)',');
        if (comma < 0)
            throw NotNumbers(line);
        double[] x = Numbers(line[(comma + 1)..], 3);
        target.AddNode(Id(line[..comma]), InpPlacement.InSystem(nodeSystem, system switch
        {
            "C" => Point.Cylindrical(x[0], x[1], x[2]),
            "S" => Point.Spherical(x[0], 90 - x[2], x[1]),
            _ => new Point(x[0], x[1], x[2]),
        }));
    }

    private DataLine ElementLines(string type)
    {
        if (InpElementTypes.ShapeOf(type) is { } shape)
            return line => ReadElement(line, shape);
        bool continued = false;
        return line =>
        {
            whole.Skipped.Add(type, continued ? 0 : 1);
            continued = line[^1] == ',' && line.Count((byte)',') >= 8;
        };
    }

    private void ReadElement(ReadOnlySpan<byte> line, ElementShape shape)
    {
        line = line.TrimEnd(", \t"u8);
        foreach (var field in line.Split((byte)','))
            element.Add(Id(line[field]));
        if (element.Count <= shape.NodeCount())
            return;
        if (element.Count > shape.NodeCount() + 1)
            throw lines.Current.Fault($"element {element[0]} has over {shape.NodeCount()} nodes", "Check its TYPE.");
        target.AddElement(element[0], shape, [.. element[1..]]);
        element.Clear();
    }

    private void EndData()
    {
        if (element.Count > 0)
            throw lines.Current.Corrupt($"element {element[0]} has only {element.Count - 1} nodes");
    }

    private int Id(ReadOnlySpan<byte> field) => field.TryInteger(out int id) ? id : throw NotNumbers(field);

    /// <summary>The first numbers of a line; those left blank are zero.</summary>
    private double[] Numbers(ReadOnlySpan<byte> line, int count)
    {
        double[] values = new double[count];
        int next = 0;
        foreach (var field in line.Split((byte)','))
        {
            if (next < count && !line[field].Trimmed().IsEmpty && !line[field].TryReal(out values[next]))
                throw NotNumbers(line[field]);
            next++;
        }

        return values;
    }

    private InputException NotNumbers(ReadOnlySpan<byte> text) => lines.Current.Fault(
        $"{text.Trimmed().Quoted()} is not the number expected here",
        "Write whole-number ids and decimal points, with commas between the fields.");
}
