using System.Runtime.InteropServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.IO.Fe;

/// <summary>Gathers nodes and elements in any order. An id may come twice only with the same definition.</summary>
internal sealed class MeshBuilder(string path)
{
    private const string Renumber = "Give every node and element of the model an id of its own.";
    private readonly List<long> nodeIds = [];
    private readonly List<Point> positions = [];
    private readonly List<long> elementIds = [];
    private readonly List<ElementShape> shapes = [];
    private readonly List<int> offsets = [0];
    private readonly List<int> elementNodes = [];

    /// <summary>The elements that are neither shells nor solids.</summary>
    public Tally Skipped { get; } = new();

    public bool HasNodes => nodeIds.Count > 0;

    /// <summary>
    /// Reorders the nodes of an element of Nastran or of an FRD file, which list the mid-sides of a wedge's or
    /// brick's upright edges before those of its top.
    /// </summary>
    public static void PutTopBeforeUprights(ElementShape shape, Span<int> nodes)
    {
        int ring = shape switch { ElementShape.Wedge15 => 3, ElementShape.Hex20 => 4, _ => 0 };
        for (int i = 3 * ring; i < 4 * ring; i++)
            (nodes[i], nodes[i + ring]) = (nodes[i + ring], nodes[i]);
    }

    public void ExpectNodes(int count)
    {
        nodeIds.EnsureCapacity(nodeIds.Count + count);
        positions.EnsureCapacity(positions.Count + count);
    }

    public void AddNode(long id, Point position)
    {
        if (!position.IsFinite)
            throw new InputException(path, $"node {id}", "a coordinate is not finite", "Write the mesh again.");
        nodeIds.Add(id);
        positions.Add(position);
    }

    /// <summary>Adds an element by its node ids; one with a mid-side node left out (0) counts as linear.</summary>
    public void AddElement(long id, ElementShape shape, ReadOnlySpan<int> nodes)
    {
        if (nodes[shape.CornerCount()..shape.NodeCount()].Contains(0))
            shape = shape.Linear();
        elementIds.Add(id);
        shapes.Add(shape);
        elementNodes.AddRange(nodes[..shape.NodeCount()]);
        offsets.Add(elementNodes.Count);
    }

    /// <summary>Adds a copy of another builder's nodes and elements, moved into place.</summary>
    public void AddPart(MeshBuilder part, Func<Point, Point> place)
    {
        for (int i = 0; i < part.nodeIds.Count; i++)
            AddNode(part.nodeIds[i], place(part.positions[i]));
        for (int i = 0; i < part.elementIds.Count; i++)
            AddElement(part.elementIds[i], part.shapes[i], part.NodesOf(i));
    }

    public Mesh Build(Action<string> warn)
    {
        if (!HasNodes)
            throw new InputException(path, null, "the file holds no nodes", "Name the file that holds the mesh.");
        if (!Skipped.IsEmpty)
            warn($"{path}: the mesh leaves out elements that are neither shells nor solids: {Skipped}.");
        int[] nodes = Distinct(nodeIds, "node", (a, b) => positions[a] == positions[b]);
        int[] elements = Distinct(elementIds, "element", (a, b) => NodesOf(a).SequenceEqual(NodesOf(b)));
        var mesh = new Mesh
        {
            NodeIds = Array.ConvertAll(nodes, i => nodeIds[i]),
            Coordinates = new double[3 * nodes.Length],
            ElementIds = Array.ConvertAll(elements, i => elementIds[i]),
            Shapes = Array.ConvertAll(elements, i => shapes[i]),
            Offsets = new int[elements.Length + 1],
            Connectivity = new int[elements.Sum(i => shapes[i].NodeCount())],
        };
        var coordinates = MemoryMarshal.Cast<double, Point>(mesh.Coordinates.AsSpan());
        for (int i = 0; i < nodes.Length; i++)
            coordinates[i] = positions[nodes[i]];
        for (int i = 0; i < elements.Length; i++)
            Connect(mesh, i, NodesOf(elements[i]));
        return mesh;
    }

    private Span<int> NodesOf(int element) =>
        CollectionsMarshal.AsSpan(elementNodes)[offsets[element]..offsets[element + 1]];

    private void Connect(Mesh mesh, int element, ReadOnlySpan<int> ids)
    {
        int next = mesh.Offsets[element];
        foreach (int id in ids)
        {
            // Most meshes are numbered without gaps, which spares the search.
            long guess = id - mesh.NodeIds[0];
            bool found = guess >= 0 && guess < mesh.NodeIds.Length && mesh.NodeIds[guess] == id;
            int node = found ? (int)guess : mesh.IndexOf(id);
            mesh.Connectivity[next++] = node >= 0 ? node : throw new InputException(
                path,
                $"element {mesh.ElementIds[element]}",
                $"its node {id} is not defined",
                "Check that the file is whole, and includes the file that defines the node.");
        }

        mesh.Offsets[element + 1] = next;
    }

    /// <summary>The position of one definition of each id, in ascending order of id.</summary>
    private int[] Distinct(List<long> ids, string what, Func<int, int, bool> same)
    {
        int[] order = [.. Enumerable.Range(0, ids.Count)];
        if (order.Skip(1).All(i => ids[i - 1] < ids[i]))
            return order;
        Array.Sort([.. ids], order);
        int count = 0;
        foreach (int i in order)
        {
            if (count == 0 || ids[order[count - 1]] != ids[i])
                order[count++] = i;
            else if (!same(order[count - 1], i))
                throw new InputException(path, $"{what} {ids[i]}", "it is defined twice, differently", Renumber);
        }

        return order[..count];
    }
}
