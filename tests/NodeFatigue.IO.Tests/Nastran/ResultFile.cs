using System.Text;

namespace NodeFatigue.IO.Tests.Nastran;

/// <summary>A block of results. Each entry is its words: int, double or four letters, starting with its id.</summary>
internal sealed record Block(int Type, params object[][] Entries)
{
    public int Subcase { get; init; } = 1;

    public int? Mode { get; init; }

    public string Table { get; init; } = "OES1X1";

    public int Content { get; init; } = 5;

    public int StressCode { get; init; } = 1;
}

/// <summary>Writes small Nastran result files.</summary>
internal static class ResultFile
{
    /// <summary>A centre stress; the bottom fibre has its opposite, as in pure bending.</summary>
    public static object[] Bending(int id, double xx, double yy, double xy, double thickness = 2) =>
        [id, .. Fibres(xx, yy, xy, thickness)];

    /// <summary>The centre's stress and then each corner's, all in pure bending.</summary>
    public static object[] Corners(int id, params (int Node, double Xx, double Yy, double Xy)[] points) =>
        [id, "CEN/", .. points.SelectMany(point => Fibres(point.Xx, point.Yy, point.Xy, 2).Prepend(point.Node))];

    /// <summary>A solid with sxx, syy, szz, sxy, syz and sxz at each node, and at the centre, node 0.</summary>
    public static object[] Solid(int id, int system, int[] nodes, Func<int, double[]> stress) =>
    [
        id, system, "GRID", nodes.Length,
        .. nodes.Prepend(0).SelectMany(node => SolidPoint(node, stress(node))),
    ];

    public static string Punch(params Block[] blocks) =>
        PunchLines(blocks.SelectMany(block => new[]
        {
            "$TITLE   = TEST", "$SUBTITLE=", "$LABEL   =",
            block.StressCode == 1 ? "$ELEMENT STRESSES" : "$ELEMENT STRAINS", "$REAL OUTPUT",
            $"$SUBCASE ID ={block.Subcase,12}", $"$ELEMENT TYPE ={block.Type,12}",
        }.Concat(block.Mode is { } mode ? [$"$EIGENVALUE =  1.0000000E+06  MODE ={mode,6}"] : [])
        .Concat(block.Entries.SelectMany(entry => entry[1..].Chunk(3).Select((words, i) =>
            (i == 0 ? $"{entry[0],10}" : "-CONT-").PadRight(18) + string.Concat(words.Select(Field)))))));

    public static string PunchLines(IEnumerable<string> lines) =>
        string.Concat(lines.Select((line, i) => $"{line,-72}{i + 1,8}\n"));

    public static string Field(object word) =>
        FormattableString.Invariant(word is double ? $"{word,18:0.000000E+00}" : (FormattableString)$"{word,18}");

    /// <summary>An OP2 whose records are cut into blocks of 50 words, so that joins fall inside entries.</summary>
    public static byte[] Op2(
        Block[] blocks, object[][]? geom1 = null, object[][]? geom2 = null, int word = 4, bool bigEndian = false)
    {
        var bytes = new List<byte>();
        Table("GEOM1", geom1 ?? []);
        Table("GEOM2", geom2 ?? []);
        foreach (var block in blocks)
            Table(block.Table, [Heading(block), [.. block.Entries.SelectMany(WithDeviceCode)]]);
        Frame(0);
        return [.. bytes];

        void Table(string name, object[][] records)
        {
            Record([name.PadRight(8)[..4], name.PadRight(8)[4..]]);
            Frame(-1);
            Record([101, 0, 0, 0, 0, 0, 0]);
            foreach (var (i, record) in records.Prepend(["HEAD", "ER  "]).Append([]).Index())
            {
                Frame(-2 - i);
                Record([0]);
                Record(record);
            }

            Frame(0);
        }

        void Record(object[] words)
        {
            foreach (object[] chunk in words.Chunk(50))
            {
                Frame(chunk.Length);
                Frame(chunk);
            }
        }

        void Frame(params object[] words)
        {
            byte[] payload = [.. words.SelectMany(Word)], count = Ordered(BitConverter.GetBytes(payload.Length));
            bytes.AddRange([.. count, .. payload, .. count]);
        }

        byte[] Word(object value) => value switch
        {
            int number => Ordered(word == 4 ? BitConverter.GetBytes(number) : BitConverter.GetBytes((long)number)),
            double real => Ordered(word == 4 ? BitConverter.GetBytes((float)real) : BitConverter.GetBytes(real)),
            _ => Encoding.ASCII.GetBytes(((string)value).PadRight(word)),
        };

        byte[] Ordered(byte[] value) =>
            bigEndian == BitConverter.IsLittleEndian ? [.. Enumerable.Reverse(value)] : value;
    }

    private static object[] WithDeviceCode(object[] entry) => [10 * (int)entry[0] + 1, .. entry[1..]];

    private static object[] Heading(Block block) =>
    [
        block.Mode is null ? 11 : 21, block.Content, block.Type, block.Subcase, block.Mode ?? 1, 0, 0, 0, 1,
        block.Entries[0].Length, block.StressCode, .. Enumerable.Repeat<object>(0, 135),
    ];

    /// <summary>The nines stand for principal values and direction cosines, which must not be read.</summary>
    private static object[] SolidPoint(int node, double[] s) =>
    [
        node, s[0], s[3], 9.0, 9.0, 9.0, 9.0, 9.0, 9.0,
        s[1], s[4], 9.0, 9.0, 9.0, 9.0,
        s[2], s[5], 9.0, 9.0, 9.0, 9.0,
    ];

    private static object[] Fibres(double xx, double yy, double xy, double thickness) =>
        [-thickness / 2, -xx, -yy, -xy, 9.0, 9.0, 9.0, 9.0, thickness / 2, xx, yy, xy, 9.0, 9.0, 9.0, 9.0];
}
