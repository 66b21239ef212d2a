using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Geometry;

namespace NodeFatigue.IO.Nastran.Op2;

/// <summary>
/// The GEOM1 and GEOM2 tables. A record is three words that name a bulk data entry, then every entry of that kind.
/// Their length differs between programs and versions and is not stated, so it is found by trial.
/// </summary>
internal sealed class Op2Geometry
{
    private const int KeyWords = 3;

    private static readonly Dictionary<(long, long), (ElementShape Shape, int[] Widths)> Elements = new()
    {
        [(5959, 59)] = (ElementShape.Tri3, [13, 14]),
        [(9200, 92)] = (ElementShape.Tri3, [13, 14]),
        [(4801, 48)] = (ElementShape.Tri6, [14, 15, 13]),
        [(2958, 51)] = (ElementShape.Quad4, [14, 15]),
        [(8009, 80)] = (ElementShape.Quad4, [14, 15]),
        [(4701, 47)] = (ElementShape.Quad8, [17, 18, 16]),
        [(15301, 153)] = (ElementShape.Tri3, [13, 14]),
        [(15801, 158)] = (ElementShape.Tri6, [14, 15, 13]),
        [(15401, 154)] = (ElementShape.Quad4, [14, 15]),
        [(15901, 159)] = (ElementShape.Quad8, [17, 18, 16]),
        [(5508, 55)] = (ElementShape.Tet10, [12]),
        [(17200, 172)] = (ElementShape.Pyramid13, [16, 15]),
        [(17608, 176)] = (ElementShape.Pyramid13, [15, 16]),
        [(8408, 84)] = (ElementShape.Pyramid13, [15, 16]),
        [(4108, 41)] = (ElementShape.Wedge15, [17]),
        [(7308, 73)] = (ElementShape.Hex20, [22]),
    };

    private readonly Op2File file;
    private readonly NastranGeometry geometry;
    private readonly HashSet<long> grids = [];

    private Op2Geometry(Op2File file) => (this.file, geometry) = (file, new NastranGeometry(file.Source.Path));

    /// <summary>The mesh; null if the file has no grids.</summary>
    public static NastranModel? Read(Op2File file, List<Op2Record> records)
    {
        var reader = new Op2Geometry(file);
        var data = records.FindAll(record => record.Number >= 3 && record.Words > KeyWords);
        foreach (var record in data.Where(record => record.Table is "GEOM1" or "GEOM1S" or "GEOM1N"))
            reader.ReadGridsAndSystems(record);
        if (!reader.geometry.HasGrids)
            return null;
        foreach (var record in data.Where(record => record.Table is "GEOM2" or "GEOM2S"))
            reader.ReadElements(record);
        return reader.geometry.Build(_ => { });
    }

    private static Point PositionAt(Op2Entry entry, int word, bool wide) => wide
        ? new Point(entry.WideReal(word), entry.WideReal(word + 2), entry.WideReal(word + 4))
        : new Point(entry.Real(word), entry.Real(word + 1), entry.Real(word + 2));

    private static bool IsId(long value) => value is > 0 and <= int.MaxValue;

    private (long, long) KeyOf(Op2Record record)
    {
        var key = Op2Entry.First(file, record, KeyWords);
        return (key.Long(0), key.Long(1));
    }

    private void ReadGridsAndSystems(Op2Record record)
    {
        Action<Op2Record>? read = KeyOf(record) switch
        {
            (4501, 45) => ReadGrids,
            (2101, 21) => r => ReadCord2(r, SystemKind.Rectangular),
            (2001, 20) => r => ReadCord2(r, SystemKind.Cylindrical),
            (2201, 22) => r => ReadCord2(r, SystemKind.Spherical),
            (1801, 18) => r => ReadCord1(r, SystemKind.Rectangular),
            (1701, 17) => r => ReadCord1(r, SystemKind.Cylindrical),
            (1901, 19) => r => ReadCord1(r, SystemKind.Spherical),
            _ => null,
        };
        read?.Invoke(record);
    }

    /// <summary>Whether the key's third word marks coordinates that take two words each.</summary>
    private bool IsWide(Op2Record record, long mark) =>
        file.WordBytes == sizeof(int) && Op2Entry.First(file, record, KeyWords).Long(2) == mark;

    private void ReadGrids(Op2Record record)
    {
        int[] widths = file.WordBytes != sizeof(int) ? [8] : IsWide(record, 1120001) ? [11, 8] : [8, 11];
        foreach (var grid in Entries(record, "GRID", widths, IsGrid))
        {
            geometry.AddGrid(grid.Integer(0), grid.Integer(1), PositionAt(grid, 2, grid.Width == 11));
            grids.Add(grid.Long(0));
        }

        // The last words but one are the constrained components, a number of six digits at most.
        static bool IsGrid(Op2Entry grid) =>
            IsId(grid.Long(0)) && grid.Long(1) >= 0 && grid.Long(grid.Width - 2) is >= 0 and <= 654_321;
    }

    private void ReadCord2(Op2Record record, SystemKind kind)
    {
        // The second and third words are small codes for the kind of system.
        int[] widths = file.WordBytes == sizeof(int) ? [13, 22] : [13];
        foreach (var entry in Entries(record, "CORD2", widths, e => IsId(e.Long(0)) && e.Long(1) is >= 1 and <= 3))
        {
            bool wide = entry.Width == 22;
            var points = Enumerable.Range(0, 3).Select(i => PositionAt(entry, 4 + i * (wide ? 6 : 3), wide)).ToList();
            geometry.AddSystem(entry.Integer(0), kind, entry.Integer(3), points[0], points[1], points[2]);
        }
    }

    private void ReadCord1(Op2Record record, SystemKind kind)
    {
        foreach (var entry in Entries(record, "CORD1", [6], entry => IsId(entry.Long(0))))
            geometry.AddSystem(entry.Integer(0), kind, entry.Integer(3), entry.Integer(4), entry.Integer(5));
    }

    private void ReadElements(Op2Record record)
    {
        if (!Elements.TryGetValue(KeyOf(record), out var card))
            return;
        int[] nodes = new int[card.Shape.NodeCount()];
        foreach (var entry in Entries(record, "element", card.Widths, IsElement))
        {
            for (int i = 0; i < nodes.Length; i++)
                nodes[i] = entry.Integer(2 + i);
            geometry.AddElement(entry.Integer(0), card.Shape, nodes);
        }

        bool IsElement(Op2Entry entry) =>
            IsId(entry.Long(0))
            && Enumerable.Range(2, card.Shape.CornerCount()).All(word => grids.Contains(entry.Long(word)));
    }

    /// <summary>The entries at the first of the widths at which they all make sense.</summary>
    private IEnumerable<Op2Entry> Entries(Op2Record record, string what, int[] widths, Func<Op2Entry, bool> isSound)
    {
        foreach (int width in widths.Where(width => (record.Words - KeyWords) % width == 0))
        {
            if (Op2Entry.All(file, record, width, KeyWords).All(isSound))
                return Op2Entry.All(file, record, width, KeyWords);
        }

        file.Source.Seek(record.Position);
        throw file.Source.Fault(
            $"the {what} entries of table {record.Table} are corrupt, or in an unknown layout",
            "Name the model's bulk data as mesh.file.");
    }
}
