using System.Buffers.Binary;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Calculix;

/// <summary>The element block of an FRD file.</summary>
internal static class FrdElements
{
    private const int MaxNodes = 20;

    /// <summary>Types 1 to 10; 11 and 12 are beams of two and three nodes.</summary>
    private static readonly ElementShape[] Shapes =
    [
        ElementShape.Hex8, ElementShape.Wedge6, ElementShape.Tet4, ElementShape.Hex20, ElementShape.Wedge15,
        ElementShape.Tet10, ElementShape.Tri3, ElementShape.Tri6, ElementShape.Quad4, ElementShape.Quad8,
    ];

    public static void Read(ByteSource source, FrdBlock block, MeshBuilder mesh)
    {
        Span<int> nodes = stackalloc int[MaxNodes];
        while (block.IsText && FrdBlock.TryReadRow(source, out var row))
        {
            if (row[2] != '1')
                throw source.Corrupt("an element has more nodes than its type allows");
            int id = source.Integer(row.Columns(4, 3 + block.IdWidth), "the element");
            int type = source.Integer(row.Columns(4 + block.IdWidth, 8 + block.IdWidth), "the element's type");
            ReadTextNodes(source, block.IdWidth, nodes[..NodeCount(source, type)]);
            Add(mesh, id, type, nodes);
        }

        for (int element = 0; !block.IsText && element < block.Count; element++)
        {
            var (id, type) = (ReadInt32(source), ReadInt32(source));
            source.Skip(2 * sizeof(int));
            foreach (ref int node in nodes[..NodeCount(source, type)])
                node = ReadInt32(source);
            Add(mesh, id, type, nodes);
        }
    }

    private static int ReadInt32(ByteSource source) => BinaryPrimitives.ReadInt32LittleEndian(source.Read(sizeof(int)));

    private static int NodeCount(ByteSource source, int type) => type switch
    {
        >= 1 and <= 10 => Shapes[type - 1].NodeCount(),
        11 or 12 => type - 9,
        _ => throw source.Corrupt($"element type {type} is not one of 1 to 12"),
    };

    private static void ReadTextNodes(ByteSource source, int width, Span<int> nodes)
    {
        for (int count = 0; count < nodes.Length;)
        {
            if (!FrdBlock.TryReadRow(source, out var row) || row[2] != '2')
                throw source.Corrupt($"an element has {count} of its {nodes.Length} nodes");
            int length = row.TrimEnd((byte)' ').Length;
            for (int column = 4; column <= length && count < nodes.Length; column += width)
                nodes[count++] = source.Integer(row.Columns(column, column + width - 1), "a node");
        }
    }

    private static void Add(MeshBuilder mesh, int id, int type, Span<int> nodes)
    {
        if (type > Shapes.Length)
        {
            mesh.Skipped.Add("beam");
            return;
        }

        MeshBuilder.PutTopBeforeUprights(Shapes[type - 1], nodes);
        mesh.AddElement(id, Shapes[type - 1], nodes);
    }
}
