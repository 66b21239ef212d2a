using System.Numerics;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.Meshes;

public class SurfaceNormalsTests
{
    private static readonly Vector3[] Cube =
    [
        new(0, 0, 0), new(1, 0, 0), new(1, 1, 0), new(0, 1, 0), new(0, 0, 1), new(1, 0, 1), new(1, 1, 1), new(0, 1, 1),
    ];

    public static IEnumerable<object[]> Solids =>
        from shape in Enum.GetValues<ElementShape>()
        where !shape.IsShell()
        from mirrored in Enumerable.Range(0, 2)
        select new object[] { shape.ToString(), mirrored == 1 };

    [Theory]
    [MemberData(nameof(Solids))]
    public void ABlockOfAnyShapeHasOutwardNormalsOnItsFacesAndNoneInside(string shape, bool mirrored)
    {
        var mesh = Block(Enum.Parse<ElementShape>(shape), 2, at => mirrored ? at with { X = 2 - at.X } : at);
        var normals = SurfaceNormals.For(mesh, Stresses(mesh, _ => []));
        for (int node = 0; node < normals.Length; node++)
        {
            var at = Position(mesh, node);
            Close(new Vector3(Outward(at.X), Outward(at.Y), Outward(at.Z)).Unit(), normals[node]);
        }

        static float Outward(float x) => x == 0 ? -1 : x == 2 ? 1 : 0;
    }

    [Fact]
    public void ABrickCollapsedToAWedgeSharesItsTrianglesWithATrueWedge()
    {
        var mesh = Build(
            at => at,
            (ElementShape.Hex8, Pick(0, 1, 2, 2, 4, 5, 6, 6)),
            (ElementShape.Wedge6, Array.ConvertAll(Pick(0, 1, 2, 4, 5, 6), at => at + Vector3.UnitZ)));
        Assert.Equal(8, FreeFaces.Of(mesh).Count);
    }

    [Theory]
    [InlineData("Hex20")]
    [InlineData("Wedge15")]
    [InlineData("Tet10")]
    public void QuadraticFacesGiveTheTrueNormalOfAHole(string shape)
    {
        // Each element spans 20°, so its flat normal would be 10° off at the ends of the arc.
        var mesh = Block(Enum.Parse<ElementShape>(shape), 2, at => Ring(5 + at.X, at.Y / 9, at.Z));
        var normals = SurfaceNormals.For(mesh, Stresses(mesh, Hoop));
        var middle = Enumerable.Range(0, normals.Length).Where(node => Position(mesh, node) is { Z: 1 } at
            && Math.Abs(new Vector2(at.X, at.Y).Length() - 5) < 1e-4).ToList();
        Assert.Equal(5, middle.Count);
        Assert.All(middle, node => Close(-(Position(mesh, node) with { Z = 0 }).Unit(), normals[node], 3e-3f));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void StressThatCrossesASymmetryPlaneSurvivesOnItsEdgesAndCorners(int axis)
    {
        var mesh = Block(ElementShape.Hex20, 1, at => at);
        float[] tension = new float[ModalStresses.Full];
        tension[axis] = 100;
        var normals = SurfaceNormals.For(mesh, Stresses(mesh, _ => tension));
        Assert.All(normals, normal => Assert.Equal((0, 1), (normal[axis], Math.Round(normal.Length(), 5))));
    }

    [Fact]
    public void ShellsNumberedEitherWayHaveANormalAtTheirCommonNodes()
    {
        var mesh = Build(at => at, (ElementShape.Tri6, Pick(0, 1, 2)), (ElementShape.Tri6, Pick(0, 3, 2)));
        var normals = SurfaceNormals.For(mesh, Stresses(mesh, _ => [100, 100, 0, 0, 0, 0]));
        Assert.All(normals, normal => Close(Vector3.UnitZ, Vector3.Abs(normal)));
    }

    [Fact]
    public void AnAxisymmetricModelKeepsItsHoopStressAtItsRim()
    {
        var mesh = Build(at => at, (ElementShape.Quad8, Pick(0, 1, 2, 3)));
        var normals = SurfaceNormals.For(mesh, Stresses(mesh, _ => [0, 0, 100, 0, 0, 0]));
        Assert.All(normals, normal => Assert.Equal((0, 1), (normal.Z, Math.Round(normal.Length(), 5))));
    }

    private static float[] Hoop(Vector3 at)
    {
        var along = new Vector3(-at.Y, at.X, 0).Unit();
        return [along.X * along.X, along.Y * along.Y, 0, along.X * along.Y, 0, 0];
    }

    private static Vector3 Ring(float radius, float halfTurns, float z) =>
        new(radius * float.CosPi(halfTurns), radius * float.SinPi(halfTurns), z);

    private static void Close(Vector3 expected, Vector3 actual, float tolerance = 1e-5f) =>
        Assert.True(Vector3.Distance(expected, actual) < tolerance, $"expected {expected}, got {actual}");

    private static Vector3 Position(Mesh mesh, int node) =>
        new(Array.ConvertAll(mesh.Coordinates[(3 * node)..(3 * node + 3)], x => (float)x));

    private static ModalStresses Stresses(Mesh mesh, Func<Vector3, float[]> at)
    {
        var stresses = new ModalStresses([.. mesh.NodeIds.Select(id => new StressPoint(id))], [1], ModalStresses.Full);
        for (int node = 0; node < stresses.Count; node++)
            at(Position(mesh, node)).CopyTo(stresses[node]);
        return stresses;
    }

    private static Vector3[] Pick(params int[] corners) =>
        Array.ConvertAll(corners, corner => corner < 0 ? new Vector3(0.5f) : Cube[corner]);

    /// <summary>A block of unit cubes, each filled with elements of one shape; -1 is a cube's centre.</summary>
    private static Mesh Block(ElementShape shape, int cubes, Func<Vector3, Vector3> map)
    {
        int[][] filling = shape.Linear() switch
        {
            ElementShape.Hex8 => [[0, 1, 2, 3, 4, 5, 6, 7]],
            ElementShape.Wedge6 => [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]],
            ElementShape.Tet4 => [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]],
            _ =>
            [
                [0, 1, 2, 3, -1], [7, 6, 5, 4, -1], [4, 5, 1, 0, -1],
                [5, 6, 2, 1, -1], [6, 7, 3, 2, -1], [7, 4, 0, 3, -1],
            ],
        };
        var elements =
            from cube in Enumerable.Range(0, cubes * cubes * cubes)
            let origin = new Vector3(cube % cubes, cube / cubes % cubes, cube / cubes / cubes)
            from corners in filling
            select (shape, Array.ConvertAll(Pick(corners), at => origin + at));
        return Build(map, [.. elements]);
    }

    private static Mesh Build(Func<Vector3, Vector3> map, params (ElementShape Shape, Vector3[] Corners)[] elements)
    {
        var all = Array.ConvertAll(elements, element => element.Corners
            .Concat(element.Shape.Edges().ToArray().Select(e => (element.Corners[e.From] + element.Corners[e.To]) / 2))
            .Take(element.Shape.NodeCount())
            .ToList());
        var nodes = all.SelectMany(list => list).Distinct().ToList();
        return new Mesh
        {
            NodeIds = [.. Enumerable.Range(1, nodes.Count).Select(id => (long)id)],
            Coordinates = [.. nodes.Select(map).SelectMany(at => new double[] { at.X, at.Y, at.Z })],
            Shapes = Array.ConvertAll(elements, element => element.Shape),
            Offsets = [.. Enumerable.Range(0, all.Length + 1).Select(count => all.Take(count).Sum(list => list.Count))],
            Connectivity = [.. all.SelectMany(list => list).Select(at => nodes.IndexOf(at))],
        };
    }
}
