using NodeFatigue.Cli.Report;
using NodeFatigue.Core;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.Cli.Tests.Report;

public class DamageVtuTests
{
    private static readonly double[] Triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0];
    private static readonly double[] Square = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];

    /// <summary>
    /// For each linear shape and its quadratic one: the corners in Abaqus's order, and the area or volume.
    /// </summary>
    private static readonly (double[] Corners, double Size, string Linear, string Quadratic)[] Families =
    [
        (Triangle, 0.5, "vtkTriangle", "vtkQuadraticTriangle"),
        (Square, 1, "vtkQuad", "vtkQuadraticQuad"),
        ([.. Triangle, 0, 0, 1], 1 / 6.0, "vtkTetra", "vtkQuadraticTetra"),
        ([.. Square, 0.5, 0.5, 1], 1 / 3.0, "vtkPyramid", "vtkQuadraticPyramid"),
        ([.. Triangle, 0, 0, 1, 1, 0, 1, 0, 1, 1], 0.5, "vtkWedge", "vtkQuadraticWedge"),
        ([.. Square, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1], 1, "vtkHexahedron", "vtkQuadraticHexahedron"),
    ];

    [VtkFact]
    public void VtkFindsEveryShapeWithItsTrueSizeAndStraightEdges()
    {
        var shapes = Enum.GetValues<ElementShape>();
        var read = Read(OneOfEach(shapes).With((_, _) => 1));

        Assert.Equal(Families.SelectMany(family => new[] { family.Linear, family.Quadratic }), read["class"]);
        foreach (int i in shapes.Select(shape => (int)shape))
        {
            string size = read[shapes[i].IsShell() ? "Area" : "Volume"][i];
            Near.Relative(Families[i / 2].Size, VtkReader.Number(size), 1e-12, read["class"][i]);
            Assert.Equal(0, VtkReader.Number(read["bend"][i]));
        }
    }

    [VtkFact]
    public void VtkReadsEveryKindOfResultAtBarePoints()
    {
        const long Large = (1L << 62) + 1;
        var mesh = new Mesh { NodeIds = [1, 2, 3, 4, Large], Coordinates = [.. Square, 0, 0, 1] };
        var read = Read(mesh.With(
        [
            Plate.Result(Large, 0.01) with { BiaxialityMean = -0.25, BiaxialityStd = 0.125, PeakStress = 300 },
            Plate.Result(1, double.PositiveInfinity),
            Plate.Result(2, 0),
            Plate.Result(3, double.NaN) with { Status = NodeStatus.Screened },
        ]));

        Assert.Equal(["1", "2", "3", "4", "4611686018427387905"], read["node_id"]);
        Assert.Equal(["inf", "0.0", "nan", "nan", "0.01"], read["damage"]);
        Assert.Equal(["0.0", "inf", "nan", "nan", "100.0"], read["life"]);
        Assert.Equal(["nan", "nan", "nan", "nan", "-2.0"], read["log10_damage"]);
        Assert.Equal(["1", "0", "2", "3", "0"], read["status"]);
        Assert.Equal(("-0.25", "0.125"), (read["biaxiality_mean"][4], read["biaxiality_std"][4]));
        Assert.Equal("300.0", read["peak_stress"][4]);
        Assert.Equal(Enumerable.Repeat("vtkVertex", 5), read["class"]);
    }

    [VtkFact]
    public void AShapeWithResultsAtCornersOnlyIsWrittenAsLinear()
    {
        var read = Read(OneOfEach([ElementShape.Tet10]).With(Enumerable.Range(1, 4).Select(id => Plate.Result(id, 1))));

        Assert.Equal(["vtkTetra"], read["class"]);
    }

    [VtkFact]
    public void ArraysLongerThanTheWritersBufferArriveWhole()
    {
        var read = Read(Plate.Of(100, 90).With((x, y) => 100 * y + x + 1));

        Assert.Equal(Enumerable.Range(1, 9000).Select(id => (double)id), read["damage"].Select(VtkReader.Number));
        Assert.Equal(99 * 89, read["Area"].Sum(VtkReader.Number));
    }

    private static Dictionary<string, string[]> Read(PlacedResults results)
    {
        using var folder = new TempFolder();
        using (var stream = File.Create(folder["damage.vtu"]))
            DamageVtu.Write(stream, results);
        return VtkReader.Read(folder["damage.vtu"]);
    }

    private static Mesh OneOfEach(ElementShape[] shapes)
    {
        List<double> coordinates = [];
        List<int> offsets = [0];
        foreach (var shape in shapes)
        {
            double[] corners = Families[(int)shape / 2].Corners;
            coordinates.AddRange(corners);
            foreach (var (from, to) in shape.IsQuadratic() ? shape.Edges() : [])
                coordinates.AddRange(corners[(3 * from)..].Zip(corners[(3 * to)..], (a, b) => (a + b) / 2).Take(3));
            offsets.Add(coordinates.Count / 3);
        }

        return new Mesh
        {
            NodeIds = [.. Enumerable.Range(1, offsets[^1]).Select(id => (long)id)],
            Coordinates = [.. coordinates],
            Shapes = shapes,
            Offsets = [.. offsets],
            Connectivity = [.. Enumerable.Range(0, offsets[^1])],
        };
    }
}
