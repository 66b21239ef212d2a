namespace NodeFatigue.Core.Meshes;

/// <summary>How each element shape's nodes make up its edges and faces.</summary>
internal static class Topology
{
    /// <summary>The most nodes that a face has.</summary>
    public const int MaxFaceNodes = 8;

    private static readonly ShapeTable[] Families =
    [
        new(3, [(0, 1), (1, 2), (2, 0)], [[0, 1, 2]]),
        new(4, [(0, 1), (1, 2), (2, 3), (3, 0)], [[0, 1, 2, 3]]),
        new(4, [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)], [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]),
        new(
            5,
            [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (1, 4), (2, 4), (3, 4)],
            [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]),
        new(
            6,
            [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)],
            [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]]),
        new(
            8,
            [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)],
            [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]),
    ];

    public static bool IsShell(this ElementShape shape) => shape <= ElementShape.Quad8;

    public static bool IsQuadratic(this ElementShape shape) => (int)shape % 2 == 1;

    /// <summary>The same shape without its mid-side nodes.</summary>
    public static ElementShape Linear(this ElementShape shape) => (ElementShape)((int)shape & ~1);

    public static int CornerCount(this ElementShape shape) => TableOf(shape).Corners;

    public static int NodeCount(this ElementShape shape) =>
        shape.CornerCount() + (shape.IsQuadratic() ? shape.Edges().Length : 0);

    /// <summary>The corners at the ends of each edge, in the order of the mid-side nodes.</summary>
    public static ReadOnlySpan<(int From, int To)> Edges(this ElementShape shape) => TableOf(shape).Edges;

    /// <summary>
    /// Each face's nodes, as positions within the element: the corners in turn, then the mid-side node after each
    /// corner. A shell has one face, itself.
    /// </summary>
    public static ReadOnlySpan<int[]> Faces(this ElementShape shape) =>
        shape.IsQuadratic() ? TableOf(shape).QuadraticFaces : TableOf(shape).LinearFaces;

    // ElementShape lists each linear shape and then its quadratic one.
    private static ShapeTable TableOf(ElementShape shape) => Families[(int)shape / 2];

    private sealed record ShapeTable(int Corners, (int From, int To)[] Edges, int[][] LinearFaces)
    {
        public int[][] QuadraticFaces { get; } = Array.ConvertAll(LinearFaces, int[] (face) =>
        [
            .. face,
            .. face.Select((corner, i) => (corner, next: face[(i + 1) % face.Length]))
                .Select(side => Corners + Array.FindIndex(Edges, e => e == side || (e.To, e.From) == side)),
        ]);
    }
}
