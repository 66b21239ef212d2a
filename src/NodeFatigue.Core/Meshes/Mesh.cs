using System.Numerics;

namespace NodeFatigue.Core.Meshes;

/// <summary>Element shapes. Nodes are in VTK's order, which is also Abaqus's: corners first, then mid-sides.</summary>
internal enum ElementShape : byte
{
    Tri3,
    Tri6,
    Quad4,
    Quad8,
    Tet4,
    Tet10,
    Pyramid5,
    Pyramid13,
    Wedge6,
    Wedge15,
    Hex8,
    Hex20,
}

/// <summary>Nodes in global Cartesian coordinates, and any shell and solid elements on them.</summary>
internal sealed class Mesh
{
    /// <summary>Distinct and ascending.</summary>
    public required long[] NodeIds { get; init; }

    /// <summary>x, y and z of each node in turn, in the model's own length unit.</summary>
    public required double[] Coordinates { get; init; }

    public long[] ElementIds { get; init; } = [];

    public ElementShape[] Shapes { get; init; } = [];

    /// <summary>Where each element's nodes start in <see cref="Connectivity"/>, and then its length.</summary>
    public int[] Offsets { get; init; } = [0];

    /// <summary>The elements' nodes, as positions in <see cref="NodeIds"/>.</summary>
    public int[] Connectivity { get; init; } = [];

    /// <summary>The node's position in <see cref="NodeIds"/>, or a negative number if it is absent.</summary>
    public int IndexOf(long nodeId) => Array.BinarySearch(NodeIds, nodeId);

    public ReadOnlySpan<int> NodesOf(int element) => Connectivity.AsSpan(Offsets[element]..Offsets[element + 1]);

    /// <summary>The vector from one node to another, subtracted in float64 in case the origin is far off.</summary>
    public Vector3 Between(int from, int to) => new(
        (float)(Coordinates[3 * to] - Coordinates[3 * from]),
        (float)(Coordinates[3 * to + 1] - Coordinates[3 * from + 1]),
        (float)(Coordinates[3 * to + 2] - Coordinates[3 * from + 2]));
}
