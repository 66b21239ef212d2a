using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.Cli.Report;

/// <summary>
/// A mesh's elements as VTK's cells, and then a vertex cell for each node that would otherwise not show.
/// </summary>
internal sealed class VtkCells
{
    private const byte Vertex = 1;

    public VtkCells(PlacedResults results)
    {
        var mesh = results.Mesh;
        Connectivity = new List<int>(mesh.Connectivity.Length);
        bool[] cornersOnly = ShapesSolvedAtCornersOnly(results);
        bool[] inCell = new bool[mesh.NodeIds.Length];
        for (int element = 0; element < mesh.Shapes.Length; element++)
        {
            var shape = cornersOnly[(int)mesh.Shapes[element]] ? mesh.Shapes[element].Linear() : mesh.Shapes[element];
            Add(shape, mesh.NodesOf(element), inCell);
        }

        for (int node = 0; node < inCell.Length; node++)
        {
            if (!inCell[node] && (results.RowOf[node] >= 0 || mesh.Shapes.Length == 0))
            {
                Connectivity.Add(node);
                EndCell(Vertex);
            }
        }
    }

    public List<int> Connectivity { get; }

    public List<int> Ends { get; } = [];

    public List<byte> Types { get; } = [];

    /// <summary>From vtkCellType.h, in the order of <see cref="ElementShape"/>.</summary>
    private static ReadOnlySpan<byte> CellTypes => [5, 22, 9, 23, 10, 24, 14, 27, 13, 26, 12, 25];

    /// <summary>VTK's wedges, unlike its other solids, have a first face that points away from the cell.</summary>
    private static ReadOnlySpan<byte> WedgeOrder => [0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13];

    /// <summary>A blank mid-side node would blank its whole cell, so such shapes are written as linear ones.</summary>
    private static bool[] ShapesSolvedAtCornersOnly(PlacedResults results)
    {
        bool[] atCorners = new bool[CellTypes.Length], atSides = new bool[CellTypes.Length];
        for (int element = 0; element < results.Mesh.Shapes.Length; element++)
        {
            var shape = results.Mesh.Shapes[element];
            if (!shape.IsQuadratic())
                continue;
            var nodes = results.Mesh.NodesOf(element);
            for (int i = 0, corners = shape.CornerCount(); i < nodes.Length; i++)
                (i < corners ? atCorners : atSides)[(int)shape] |= results.RowOf[nodes[i]] >= 0;
        }

        for (int shape = 0; shape < atCorners.Length; shape++)
            atCorners[shape] &= !atSides[shape];
        return atCorners;
    }

    private void Add(ElementShape shape, ReadOnlySpan<int> nodes, bool[] inCell)
    {
        bool isWedge = shape.Linear() == ElementShape.Wedge6;
        for (int i = 0, count = shape.NodeCount(); i < count; i++)
        {
            Connectivity.Add(nodes[isWedge ? WedgeOrder[i] : i]);
            inCell[nodes[i]] = true;
        }

        EndCell(CellTypes[(int)shape]);
    }

    private void EndCell(byte type)
    {
        Ends.Add(Connectivity.Count);
        Types.Add(type);
    }
}
