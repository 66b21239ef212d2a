using System.Numerics;
using CsCheck;
using NodeFatigue.IO.Tests.Fe;
using static NodeFatigue.IO.Tests.Fe.FeFiles;
using static NodeFatigue.IO.Tests.Nastran.ResultFile;

namespace NodeFatigue.IO.Tests.Nastran;

public sealed class AveragingTests : IDisposable
{
    // Element 1, in the xy plane, whose edge 2-3 the other elements share.
    private const string Square = """
        GRID,1,,0.,0.,0.
        GRID,2,,1.,0.,0.
        GRID,3,,1.,1.,0.
        GRID,4,,0.,1.,0.
        CQUAD4,1,1,1,2,3,4

        """;

    private const string Beside = "GRID,5,,2.,0.,0.\nGRID,6,,2.,1.,0.\n";
    private const string Tetrahedron = "GRID,7,,1.,0.,-1.\nCTETRA,9,2,1,3,2,7\n";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void StressesInAxesTurnedByARightAngleAverageToTheSameStress()
    {
        var file = Solve(
            Square + Beside + "CQUAD4,2,1,5,6,3,2", new Block(33, Bending(1, 100, 0, 0), Bending(2, 0, 100, 0)));
        Close([100, 0, 0], file.At(2, "top"));
        Close([-100, 0, 0], file.At(3, "bottom"));
        Assert.False(file.PerElement);
        file.Warned("2 elements have stresses at their centres only");
    }

    [Fact]
    public void AFlippedNeighboursBottomIsAveragedWithTheTop()
    {
        // Its x is the global -x and its y the global y, so its shear changes sign.
        var file = Solve(
            Square + Beside + "CQUAD4,2,1,5,2,3,6", new Block(33, Bending(1, 100, 20, 30), Bending(2, -60, -20, 30)));
        Close([80, 20, 30], file.At(2, "top"));
        Close([-80, -20, -30], file.At(2, "bottom"));
        Close([60, 20, 30], file.At(5, "bottom"));
    }

    [Theory]
    [InlineData("1.,0.,1.", "1.,1.,1.", 2)]
    [InlineData("0.,0.,.05", "0.,1.,.05", 2)]
    [InlineData("2.,0.,0.", "2.,1.,0.", 3)]
    public void AFoldAHemOrAStepInThicknessHasALayerForEachSide(string fifth, string sixth, double thickness)
    {
        var file = Solve(
            $"{Square}GRID,5,,{fifth}\nGRID,6,,{sixth}\nCQUAD4,2,1,2,5,6,3",
            new Block(33, Bending(1, 100, 0, 0), Bending(2, 40, 40, 0, thickness)));
        Assert.Equal(["bottom", "bottom-2", "top", "top-2"], file.LayersAt(2));
        Close([100, 0, 0], file.At(2, "top"));
        Close([40, 40, 0], file.At(2, "top-2"));
    }

    [Fact]
    public void AFlangeIsNotAveragedAcrossItsWeb()
    {
        var file = Solve(
            Square + Beside + "GRID,7,,1.,0.,1.\nGRID,8,,1.,1.,1.\nCQUAD4,2,1,2,5,6,3\nCQUAD4,3,1,2,7,8,3",
            new Block(33, Bending(1, 100, 0, 0), Bending(2, 10, 0, 0), Bending(3, 90, 0, 0)));
        Assert.Equal(6, file.LayersAt(3).Length);
        Close([100, 0, 0], file.At(3, "top"));
    }

    [Fact]
    public void AGentleCurveIsAveragedWithNoLossOfStress()
    {
        var file = Solve(
            Square + "GRID,5,,2.,0.,.3\nGRID,6,,2.,1.,.3\nCQUAD4,2,1,2,5,6,3",
            new Block(33, Bending(1, 100, 0, 10), Bending(2, 100, 0, 10)));
        Close([100, 0, 10], file.At(2, "top"));
    }

    [Fact]
    public void AUniformStressSurvivesSkewedElementsNumberedFromAnyCorner() =>
        Gen.Select(Gen.Float[-0.3f, 0.3f].Array[8], Gen.Int[0, 3], Gen.Int[0, 2]).Sample(
            (shift, quadStart, triangleStart) =>
            {
                Vector2[] at = [default, new(0, 0), new(1, 0), new(1, 1), new(0, 1), new(2.5f, 0.5f)];
                for (int i = 0; i < 4; i++)
                    at[i + 1] += new Vector2(shift[2 * i], shift[2 * i + 1]);
                int[] q = Rolled([1, 2, 3, 4], quadStart), t = Rolled([2, 5, 3], triangleStart);
                var bisector = Vector2.Normalize(at[q[2]] - at[q[0]]) + Vector2.Normalize(at[q[1]] - at[q[3]]);
                var file = Solve(
                    string.Concat(at.Index().Skip(1).Select(p => Grid(p.Index, p.Item)))
                    + $"CQUAD4,1,1,{string.Join(',', q)}\nCTRIA3,2,1,{string.Join(',', t)}",
                    new Block(33, UniformIn(1, bisector)),
                    new Block(74, UniformIn(2, at[t[1]] - at[t[0]])));
                foreach (int node in Enumerable.Range(1, 5))
                    Close([100, -40, 30], file.At(node, "top"), 1e-5);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 40,
            threads: 1);

    [Fact]
    public void ACquad8sAxesBisectItsSidesAtEachCorner()
    {
        Vector2[] at = [new(0, 0), new(2, 0), new(2, 1), new(1, 1)];
        double[] degrees = [-22.5, 0, 0, -22.5];
        var corners = degrees.Select(
            (angle, i) => Uniform(angle * Math.PI / 180) is var s ? (i + 1, s.Xx, s.Yy, s.Xy) : default);
        var file = Solve(
            string.Concat(at.Select((p, i) => Grid(i + 1, p) + Grid(i + 5, (p + at[(i + 1) % 4]) / 2)))
            + "CQUAD8,1,1,1,2,3,4,5,6\n,7,8",
            new Block(64, Corners(1, [(4, 0, 0, 0), .. corners])));
        Assert.All(Enumerable.Range(1, 4), node => Close([100, -40, 30], file.At(node, "top")));
    }

    [Fact]
    public void ShellsOnASolidGiveFullTensorsWithTheirOwnNormal()
    {
        var file = Solve(
            Square + Tetrahedron + "GRID,8,,1.,0.,1.\nCTRIA3,2,1,2,8,3",
            new Block(33, Bending(1, 100, 0, 0)),
            new Block(74, Bending(2, 70, 20, 5)),
            new Block(39, Solid(9, 0, [1, 3, 2, 7], node => [node, 2, 3, 4, 5, 6])));
        Assert.Equal(["", "bottom", "bottom-2", "top", "top-2"], file.LayersAt(2));
        Close([7, 2, 3, 4, 5, 6], file.At(7));
        Close([0, 20, 70, 0, 5, 0], file.At(8, "top"));
        Assert.Equal(Vector3.UnitX, file.Stresses.Normals![file.PointOf(8, "top")]);
        Assert.DoesNotContain(Vector3.Zero, file.Stresses.Normals);
    }

    [Fact]
    public void ASolidsStressesInARectangularSystemAreTurnedToTheBasicOne()
    {
        // Its x, y and z are the basic y, z and x.
        var file = Solve(
            Square + Tetrahedron + "CORD2R,5,,0.,0.,0.,1.,0.,0.\n,0.,1.,0.",
            new Block(39, Solid(9, 5, [1, 3, 2, 7], _ => [1, 2, 3, 4, 5, 6])));
        Close([3, 1, 2, 6, 4, 5], file.At(7));
    }

    [Fact]
    public void APyramidIsAveragedWithATetrahedron()
    {
        var file = Solve(
            Square + Tetrahedron + "GRID,8,,.5,.5,1.\nCPYRAM,10,2,1,2,3,4,8",
            new Block(39, Solid(9, 0, [1, 3, 2, 7], _ => [10, 0, 0, 0, 0, 0])),
            new Block(255, Solid(10, 0, [1, 2, 3, 4, 8], node => [node, 2, 0, 0, 0, 0])));
        Close([6, 1, 0, 0, 0, 0], file.At(2));
    }

    [Theory]
    [InlineData(-1, "each element's own axes")]
    [InlineData(5, "coordinate system 5, which is not rectangular")]
    [InlineData(6, "coordinate system 6, which the mesh does not define")]
    public void OtherSystemsAreRefused(int system, string message) => Refused(message, () => Solve(
        Square + Tetrahedron + "CORD2C,5,,0.,0.,0.,1.,0.,0.\n,0.,1.,0.",
        new Block(39, Solid(9, system, [1, 3, 2, 7], _ => [1, 2, 3, 4, 5, 6]))));

    [Fact]
    public void AMeshOfAnotherModelIsRefused()
    {
        Refused(
            "CQUAD4 2 has stresses, but the mesh has no such", () => Solve(Square, new Block(33, Bending(2, 1, 0, 0))));
        Refused("CTETRA 9 has no stress at its node 7", () => Solve(
            Square + Tetrahedron, new Block(39, Solid(9, 0, [1, 3, 2, 8], _ => [1, 2, 3, 4, 5, 6]))));
    }

    private static int[] Rolled(int[] nodes, int start) => [.. nodes[start..], .. nodes[..start]];

    private static string Grid(int id, Vector2 at) =>
        FormattableString.Invariant($"GRID,{id},,{at.X:F8},{at.Y:F8},0.\n");

    private static object[] UniformIn(int id, Vector2 x) =>
        Uniform(Math.Atan2(x.Y, x.X)) is var s ? Bending(id, s.Xx, s.Yy, s.Xy) : [];

    /// <summary>The stress (100, −40, 30) as seen in axes turned by an angle.</summary>
    private static (double Xx, double Yy, double Xy) Uniform(double angle)
    {
        var (s, c) = Math.SinCos(angle);
        return (100 * c * c - 40 * s * s + 60 * s * c,
            100 * s * s - 40 * c * c - 60 * s * c,
            -140 * s * c + 30 * (c * c - s * s));
    }

    /// <summary>Reads the results from an OP2 file, and checks that a punch file gives the same.</summary>
    private StressFile Solve(string bulk, params Block[] blocks)
    {
        var request = new StressRequest { MeshFile = folder.Write("model.bdf", bulk) };
        var file = Read(folder.Write("model.op2", Op2(blocks)), request);
        var punched = Read(folder.Write("model.pch", Punch(blocks)), request);
        Assert.Equal(file.Stresses.Points, punched.Stresses.Points);
        Close(Array.ConvertAll(file.Stresses.Values(), value => (double)value), punched.Stresses.Values(), 1e-5);
        return file;
    }
}
