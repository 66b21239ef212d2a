using NodeFatigue.IO.Tests.Fe;
using static NodeFatigue.IO.Tests.Fe.FeFiles;
using static NodeFatigue.IO.Tests.Nastran.ResultFile;

namespace NodeFatigue.IO.Tests.Nastran;

public sealed class Op2ReaderTests : IDisposable
{
    private static readonly Block Triangle = new(74, Bending(7, 100, 0, 0));
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>A triangle and a tetrahedron in two modes, on grids in a cylindrical system.</summary>
    internal static byte[] WithGeometry(int word = 4, bool bigEndian = false) => Op2(
        [
            .. Enumerable.Range(1, 2).SelectMany(mode => new Block[]
            {
                new(74, Bending(7, 100 * mode, 0, 0)) { Mode = mode },
                new(39, Solid(8, 0, [1, 2, 3, 4], node => [node, mode, 3, 4, 5, 6])) { Mode = mode },
            }),
        ],
        [
            [2001, 20, 9, 5, 2, 2, 0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0],
            [
                4501, 45, 1, 1, 0, 0.0, 0.0, 0.0, 0, 0, 0, 2, 5, 2.0, 90.0, 0.0, 0, 0, 0,
                3, 5, 2.0, 180.0, 0.0, 0, 0, 0, 4, 0, 0.0, 0.0, 1.0, 0, 0, 0,
            ],
        ],
        [
            [5959, 59, 282, 7, 1, 1, 2, 3, 0.0, 0.0, 0, 0, 0, -1.0, -1.0, -1.0, -1],
            [5508, 55, 217, 8, 2, 1, 2, 3, 4, 0, 0, 0, 0, 0, 0],
        ],
        word,
        bigEndian);

    [Theory]
    [InlineData(4, false)]
    [InlineData(4, true)]
    [InlineData(8, false)]
    [InlineData(8, true)]
    public void EveryWordSizeAndByteOrderIsKnownByItsContent(int word, bool bigEndian)
    {
        var file = Read(folder.Write("fort.12", WithGeometry(word, bigEndian)));
        Assert.Equal([1, 2], file.Stresses.Modes);
        Close([0, 2, 0], file.Mesh!.At(2));
        Close([0, 200, 0, 0, 0, 0], file.At(3, "top", modeIndex: 1));
        Close([4, 2, 3, 4, 5, 6], file.At(4, modeIndex: 1));
    }

    [Fact]
    public void AKeptNodeIsAveragedOverAllItsElements()
    {
        string path = folder.Write("model.op2", WithGeometry());
        var (all, one) = (Read(path), Read(path, new() { Keep = id => id == 2 }));
        Assert.Equal(
            all.Stresses.PointsOf(2).SelectMany(point => all.Stresses[point].ToArray()), one.Stresses.Values());
    }

    [Fact]
    public void WithNoMeshCornersThatDifferFromTheCentreAreLayersOfTheirElement()
    {
        var file = Solve(new Block(
            39,
            Solid(8, -1, [1, 2, 3, 4], node => [node, 0, 0, 0, 0, 0]),
            Solid(9, -1, [1, 2, 3, 5], _ => [7, 0, 0, 0, 0, 0])));
        Assert.True(file.PerElement);
        file.Warned("solved per element");
        Assert.Equal(["", "corner@1", "corner@2", "corner@3", "corner@4"], file.LayersAt(8));
        Assert.Equal([""], file.LayersAt(9));
        Assert.Equal(4, file.At(8, "corner@4")[0]);
    }

    [Fact]
    public void StrainsAreNeverTakenForStresses()
    {
        var strain = new Block(74, Bending(7, 1e-3, 0, 0)) { StressCode = 11 };
        Assert.Equal([100, 0, 0], Solve(strain, Triangle).At(7, "top"));
        Refused("only strains", () => Solve(strain));
        Refused("only strains", () => Solve(Triangle with { Table = "OSTR1X" }));
        Refused("only strains", () => Read(folder.Write("strain.pch", Punch(strain))));
    }

    [Fact]
    public void SkippedElementsAreNamedAndCounted() =>
        Solve(Triangle, new Block(34, [1, 0.5], [2, 0.5]), new Block(95, [3, 1], [3, 2]))
            .Warned("2 CBAR, 1 composite CQUAD4");

    [Fact]
    public void StaticSubcasesKeepTheirIdsAsModeNumbers()
    {
        string path = folder.Write("static.op2", Op2(
            [Triangle with { Subcase = 20 }, new Block(74, Bending(7, 5, 0, 0)) { Subcase = 10 }]));
        Assert.Equal([10, 20], Read(path).Stresses.Modes);
        Assert.Equal([100_000, 0, 0], Read(path, new() { Subcases = [20], Unit = StressUnit.GPa }).At(7, "top"));
    }

    [Fact]
    public void AResultWrittenToTwoTablesCountsOnce() =>
        Assert.Equal([100, 0, 0], Solve(Triangle, Triangle with { Table = "OES1" }).At(7, "top"));

    [Fact]
    public void ResultsThatCannotBeSuperposedAreRefused()
    {
        var two = new Block(74, Bending(7, 1, 0, 0), Bending(8, 1, 0, 0));
        Refused("subcase 2: element 8 has no stresses", () => Solve(two, Triangle with { Subcase = 2 }));
        Refused("CTRIA3 7 has stresses twice", () => Solve(Triangle, Triangle));
        Refused("complex or random", () => Solve(Triangle with { Content = 1005 }));
        Refused("SORT2", () => Solve(Triangle with { Content = 2005 }));
        Refused(
            "element 7, mode 1: the stress is not a finite", () => Solve(new Block(74, Bending(7, double.NaN, 0, 0))));
    }

    [Fact]
    public void GridPointStressesAreReadWhereElementsHaveNone()
    {
        var volume = new Block(1, [5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 9.0, 9.0]) { Table = "OGS1", Content = 27 };
        var surface = new Block(2, Fibre(0, "Z1  ", -7), Fibre(0, "Z2  ", 7), Fibre(12, "Z2  ", 8))
        {
            Table = "OGS1",
            Content = 26,
        };
        var file = Solve(volume, surface);
        Assert.False(file.PerElement);
        Assert.Equal([1, 2, 3, 4, 5, 6], file.At(5));
        Assert.Equal(["bottom", "top", "top-2"], file.LayersAt(6));
        Assert.Equal([8, 2, 0, 3, 0, 0], file.At(6, "top-2"));

        static object[] Fibre(int element, string name, double xx) =>
            [6, element, name, xx, 2.0, 3.0, 9.0, 9.0, 9.0, 9.0, 9.0];
    }

    [Fact]
    public void AFileCutAnywhereInsideATableIsRefusedWithTheByte()
    {
        byte[] whole = Op2([Triangle]);
        for (int length = 1; length < whole.Length - 12; length += 7)
        {
            string path = folder.Write("cut.op2", whole[..length]);
            var fault = Assert.Throws<Core.InputException>(() => Read(path));
            Assert.Matches(@", byte \d+: |holds no stress tensor", fault.Message);
        }
    }

    private StressFile Solve(params Block[] blocks) => Read(folder.Write("model.op2", Op2(blocks)));
}
