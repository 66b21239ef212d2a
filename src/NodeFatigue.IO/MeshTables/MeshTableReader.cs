using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.MeshTables;

/// <summary>
/// Reads a mesh from a table of nodes (node_id, x, y, z) and one of elements (element_id, n1, n2, ...).
/// </summary>
internal static class MeshTableReader
{
    private const long Absent = long.MinValue;

    public static Mesh Read(string nodes, string? elements, TextOptions options)
    {
        var mesh = ReadNodes(Table.Open(nodes, options, shortRows: false));
        return elements is null ? mesh : ReadElements(Table.Open(elements, options), mesh);
    }

    private static Mesh ReadNodes(Table table)
    {
        int id = table.HasHeadings
            ? table.IndexOf("nodeid", "node", "nodelabel", "nodenumber", "nid", "grid", "gridid", "id", "label")
            : table.Headings.Count is 3 or 4 ? 0 : -1;
        int[] axes = [Axis(table, 'x'), Axis(table, 'y'), Axis(table, 'z')];

        // A flat mesh has no z, but a fourth column under another name is more likely a z that was not recognised.
        if (id < 0 || axes[0] < 0 || axes[1] < 0 || (axes[2] < 0 && table.Headings.Count > 3))
            throw Unnamed(table, "node_id, x, y and z");

        long[] ids = table.Integers(id);
        int[] order = Sort(table, id, ids, "node");
        double[] coordinates = new double[3 * ids.Length];
        for (int axis = 0; axis < 3 && axes[axis] >= 0; axis++)
        {
            double[] values = table.Numbers(axes[axis]);
            for (int node = 0; node < ids.Length; node++)
                coordinates[3 * node + axis] = values[order[node]];
        }

        return new Mesh { NodeIds = ids, Coordinates = coordinates };
    }

    private static int Axis(Table table, char axis) => table.HasHeadings
        ? table.IndexOf($"{axis}", $"{axis}location", $"{axis}coord", $"{axis}coordinate", $"coord{axis}", $"{axis}mm")
        : axis - 'x' + 1 < table.Headings.Count ? axis - 'x' + 1 : -1;

    /// <summary>Sorts the ids, which must be distinct, and returns the row that each came from.</summary>
    private static int[] Sort(Table table, int column, long[] ids, string what)
    {
        int[] order = new int[ids.Length];
        bool ascending = true;
        for (int i = 1; i < ids.Length; i++)
            (order[i], ascending) = (i, ascending && ids[i - 1] < ids[i]);
        if (ascending)
            return order;

        Array.Sort(ids, order);
        for (int i = 1; i < ids.Length; i++)
        {
            if (ids[i] != ids[i - 1])
                continue;
            throw table.Fault(
                Math.Max(order[i], order[i - 1]),
                column,
                $"{what} {ids[i]} is repeated; it is also at {table.Place(Math.Min(order[i], order[i - 1]))}",
                $"Give each {what} one row and an id of its own.");
        }

        return order;
    }

    private static Mesh ReadElements(Table table, Mesh nodes)
    {
        int id = table.HasHeadings
            ? table.IndexOf("elementid", "element", "elementlabel", "elementnumber", "eid", "elem", "elemid", "id")
            : 0;
        int type = table.HasHeadings ? table.IndexOf("type", "elementtype", "shape") : table.IsNumeric(1) ? -1 : 1;
        int[] columns = NodeColumns(table, type);
        if (id < 0 || columns.Length < 3)
            throw Unnamed(table, "element_id, n1, n2, n3 and so on");

        long[] ids = table.Integers(id);
        Sort(table, id, [.. ids], "element");
        var (offsets, connectivity) = Connect(table, columns, nodes);
        var mesh = new Mesh
        {
            NodeIds = nodes.NodeIds,
            Coordinates = nodes.Coordinates,
            ElementIds = ids,
            Shapes = new ElementShape[ids.Length],
            Offsets = offsets,
            Connectivity = connectivity,
        };
        new ShapeFinder(mesh, table, id).Fill(type < 0 ? null : table.Texts(type));
        return mesh;
    }

    private static int[] NodeColumns(Table table, int type)
    {
        if (!table.HasHeadings)
            return [.. Enumerable.Range(1, table.Headings.Count - 1).Where(column => column != type)];
        var columns = new List<int>();
        for (int n = table.IndexOf("n0", "node0") >= 0 ? 0 : 1; ; n++)
        {
            int column = table.IndexOf($"n{n}", $"node{n}", $"nid{n}", $"nodeid{n}", $"g{n}", $"grid{n}");
            if (column < 0)
                return [.. columns];
            columns.Add(column);
        }
    }

    private static (int[] Offsets, int[] Connectivity) Connect(Table table, int[] columns, Mesh nodes)
    {
        var (offsets, connectivity) = (new int[table.Rows + 1], new List<int>());
        table.ForEachBlock(1, (block, start) =>
        {
            long[][] ids = Array.ConvertAll(columns, _ => new long[block.Rows]);
            for (int i = 0; i < columns.Length; i++)
                block.ReadIntegers(columns[i], ids[i], Absent);
            for (int row = 0; row < block.Rows; row++)
            {
                AddElement(block, row, columns, ids, nodes, connectivity);
                offsets[start + row + 1] = connectivity.Count;
            }
        });
        return (offsets, [.. connectivity]);
    }

    private static void AddElement(TableBlock block, int row, int[] columns, long[][] ids, Mesh nodes, List<int> all)
    {
        // Smaller elements are padded with nothing, or with 0 or -1; a triangle among quadrilaterals may repeat a node.
        int count = columns.Length;
        while (count > 0 && ids[count - 1][row] is Absent or 0 or -1 && nodes.IndexOf(ids[count - 1][row]) < 0)
            count--;
        if (count == 4 && ids[3][row] == ids[2][row])
            count = 3;
        for (int i = 0; i < count; i++)
        {
            all.Add(Find(nodes, ids[i][row]) is >= 0 and var node ? node : throw block.Fault(
                row,
                columns[i],
                ids[i][row] == Absent ? "the cell is empty" : $"node {ids[i][row]} is not in the table of nodes",
                "Export the nodes and the elements from the same model."));
        }
    }

    // Most meshes are numbered without gaps, which spares the search.
    private static int Find(Mesh nodes, long id) =>
        id - nodes.NodeIds[0] is var guess && (ulong)guess < (ulong)nodes.NodeIds.Length && nodes.NodeIds[guess] == id
            ? (int)guess
            : nodes.IndexOf(id);

    private static InputException Unnamed(Table table, string names) => new(
        table.Path, table.HeadingPlace, $"the columns are {Excerpt.List(table.Headings)}", $"Name them {names}.");
}
