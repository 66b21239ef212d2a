using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Calculix;

/// <summary>
/// One pass over an FRD file, which reads its mesh and notes where its stresses are. The layout is in the manual of
/// CalculiX GraphiX (Wittig), under "Result Format".
/// </summary>
internal sealed class FrdContents
{
    private const int MaxComponents = 10_000;
    private static readonly string[] TensorNames = ["SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"];
    private readonly ByteSource source;
    private int? step;
    private int? mode;
    private bool inHeading;

    public FrdContents(ByteSource source)
    {
        this.source = source;
        Mesh = new MeshBuilder(source.Path);
        while (!IsClosed && source.TryReadLine(out var line))
            ReadRecord(line);
        if (!IsClosed && inHeading)
            throw source.Corrupt("the file ends in the heading of a result");
    }

    public MeshBuilder Mesh { get; }

    /// <summary>The real stress fields, in the file's order.</summary>
    public OrderedDictionary<ResultCase, FrdBlock> Stresses { get; } = [];

    /// <summary>The stress fields that cannot be superposed.</summary>
    public Tally Unusable { get; } = new();

    /// <summary>The blocks that are not stresses, by name.</summary>
    public Tally Others { get; } = new();

    /// <summary>Whether the closing 9999 is there.</summary>
    public bool IsClosed { get; private set; }

    private void ReadRecord(ReadOnlySpan<byte> line)
    {
        var key = line.Columns(1, 6);
        inHeading = key.IsEmpty ? inHeading : key[0] == '1' && key.Length <= 2;
        if (key.SequenceEqual("2C"u8))
            ReadNodes(FrdBlock.FromHeading(source, line));
        else if (key.SequenceEqual("3C"u8))
            FrdElements.Read(source, FrdBlock.FromHeading(source, line), Mesh);
        else if (key.SequenceEqual("100C"u8))
            ReadResult(line);
        else if (line.StartsWith("    1PSTEP"u8))
            step = line.Columns(49, 60) is { IsEmpty: false } number ? source.Integer(number, "the step") : null;
        else if (line.StartsWith("    1PMODE"u8))
            mode = source.Integer(line.Columns(11, 36), "the mode number");
        else if (key.StartsWith("9999"u8))
            IsClosed = true;
        else if (!line.StartsWith("    1"u8) && !line.Trimmed().IsEmpty && !key.SequenceEqual("-3"u8))
            throw source.Corrupt($"{line.Quoted()} is not an FRD record");
    }

    private void ReadNodes(FrdBlock block)
    {
        Mesh.ExpectNodes(block.Count);
        block.Read(source, 3, (id, x) => Mesh.AddNode(id, new Point(x[0], x[1], x[2])));
    }

    private void ReadResult(ReadOnlySpan<byte> heading)
    {
        var block = FrdBlock.FromHeading(source, heading);
        int type = source.Integer(heading.Columns(57, 58), "the analysis type");
        int serial = source.Integer(heading.Columns(59, 63), "the result's number");
        double value = heading.Columns(13, 24).TryReal(out double time) ? time : serial;
        var result = type switch
        {
            2 => new ResultCase(step ?? 1, CaseKind.Vibration, mode ?? serial),
            _ => new ResultCase(step ?? serial, type == 1 ? CaseKind.Transient : CaseKind.Static, value),
        };
        (step, mode) = (null, null);

        var (name, components) = ReadNames();
        if (name == "STRESS" && type == 4)
            Unusable.Add("buckling");
        else if (name == "STRESS")
            AddStress(result, block with { Position = source.Position, Line = source.Line }, components);
        else if (name == "STRESSI" && Stresses.Remove(result))
            Unusable.Add("complex");
        else
            Others.Add(name);
        block.Skip(source, components.Count);
    }

    /// <summary>The result's name, and the names of those of its components that are stored.</summary>
    private (string Name, List<string> Components) ReadNames()
    {
        var line = Expect(" -4"u8);
        string name = line.Columns(6, 13).Printable();
        int declared = source.Integer(line.Columns(14, 18), "the count of components");
        if (declared is < 0 or > MaxComponents)
            throw source.Corrupt($"{declared} components are declared");
        var components = new List<string>();
        for (int i = 0; i < declared; i++)
        {
            line = Expect(" -5"u8);
            if (!line.Columns(34, 38).SequenceEqual("1"u8))
                components.Add(line.Columns(6, 13).Printable());
        }

        return (name, components);
    }

    private ReadOnlySpan<byte> Expect(ReadOnlySpan<byte> key)
    {
        while (source.TryReadLine(out var line))
        {
            if (line.StartsWith(key))
                return line;
            if (!line.Trimmed().IsEmpty)
                break;
        }

        throw source.Corrupt($"a {key.Quoted()} line of the result's heading is missing");
    }

    private void AddStress(ResultCase result, FrdBlock block, List<string> components)
    {
        if (!components.Select(name => name == "SXZ" ? "SZX" : name).SequenceEqual(TensorNames))
        {
            throw source.Fault(
                $"the stress has the components {Tally.List(components)}, not the {ModalStresses.Full} of a tensor",
                $"Write {Tally.List(TensorNames)}, as *EL FILE with S does.");
        }

        if (!Stresses.TryAdd(result, block))
            throw source.Fault($"the stresses of {result} come twice", "Write each result once.");
    }
}
