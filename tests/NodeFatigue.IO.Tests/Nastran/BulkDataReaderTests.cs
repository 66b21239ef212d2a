using System.Text;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Tests.Fe;
using static NodeFatigue.IO.Tests.Fe.FeFiles;

namespace NodeFatigue.IO.Tests.Nastran;

public sealed class BulkDataReaderTests : IDisposable
{
    internal const string Systems = """
        SOL 101
        CEND
        SET 1 = 1, 2,
          3, 4
        BEGIN BULK
        CORD2C         1       0     10.      0.      0.     10.      0.      1.+A
        +A           11.      0.      1.
        CORD2R,2,1,5.,90.,0.,5.,90.,1.,+B
        +B,6.,90.,0.
        CORD1S,3,1,2,3
        GRDSET,,1
        GRID,1,0
        GRID,2,0,0.,0.,1.
        GRID,3,0,1.,0.,0.
        GRID,4,,2.,90.,3.
        GRID,5,2,1.,2.,3.
        GRID,6,3,2.,90.,180.
        CTETRA,1,1,1,2,3,4
        CBAR,2,1,1,2,0.,1.,0.
        ENDDATA
        GRID,7
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("GRID           7        -1.5+2  2.5D-1  3.000000")]
    [InlineData("GRID*                  7                -1.500000000E+022.5000000000E-01*A\n*A      3.")]
    [InlineData("grid , 7 ,, -150. , .25 , 3 $ a comment, with commas")]
    [InlineData("GRID*,7,,-150.,.25\n$ between the lines\n*,3.")]
    [InlineData("GRID\t7\t\t-150.\t.25\t3.\r\n")]
    public void EveryFieldFormatGivesTheSameGrid(string card) => Assert.Equal([-150, 0.25, 3], Deck(card).At(7));

    [Theory]
    [InlineData("CHEXA,1,1,1,2,3,4,5,6,+\n+,7,8,9,10,11,12,13,14,+C2\n+C2,15,16,17,18,19,20")]
    [InlineData("CHEXA,1,1,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20")]
    [InlineData("CHEXA,1,1,1,2,3,4,5,6,\n7,8,9,10,11,12,13,14,\n,15,16,17,18,19,20")]
    [InlineData("CHEXA\t1\t1\t1\t2\t3\t4\t5\t6\n\t7\t8\t9\t10\t11\t12\t13\t14\n\t15\t16\t17\t18\t19\t20")]
    public void ABricksUprightMidSideNodesGoLast(string card) => Assert.Equal(
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 17, 18, 19, 20, 13, 14, 15, 16], Deck(Grids(20) + card).IdsOf(0));

    [Fact]
    public void AnElementThatLacksAMidSideNodeIsLinear() =>
        Assert.Equal([ElementShape.Tri3], Deck(Grids(5) + "CTRIA6,1,1,1,2,3,4,,5").Shapes);

    [Fact]
    public void GridsInNestedSystemsAreTakenToTheBasicOne()
    {
        var warnings = new List<string>();
        var mesh = InputFiles.ReadMesh(folder.Write("deck.txt", Systems), warnings.Add);
        Close([10, 2, 3], mesh.At(4));
        Close([8, 6, 3], mesh.At(5));
        Close([-2, 0, 0], mesh.At(6));
        Assert.Equal(6, mesh.NodeIds.Length);
        Assert.EndsWith("1 CBAR.", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void IncludesAreFoundByWindowsPathsOverSeveralLines()
    {
        folder.Write("부품/more.bdf", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("GRID,2")]);
        folder.Write("부품/grids.bdf", "GRID,1\ninclude more.bdf");
        Assert.Equal([1, 2, 3], Deck("INCLUDE '부품\\\n   grids.bdf'\nGRID,3").NodeIds);
    }

    [Theory]
    [InlineData("INCLUDE 'deck.bdf'", "includes nest over 32 deep")]
    [InlineData("GRID,1\nINCLUDE 'absent.bdf'", "line 2: the included file 'absent.bdf' does not exist")]
    [InlineData("GRID,1\nGRID,2,,1.5x", "line 2: data field 3 of this GRID is '1.5x'")]
    [InlineData("GRID,1\nGRID,1,,1.", "node 1: it is defined twice")]
    [InlineData("GRID,1\nCTRIA3,4,1,1,2,3", "element 4: its node 2 is not defined")]
    [InlineData("GRID,1\nCHEXA,4,1,1,1,1,1,1,1", "data field 9 of this CHEXA is blank")]
    [InlineData("GRID,1,9", "coordinate system 9: it is used but not defined")]
    [InlineData("GRID,1,9\nCORD2R,9,9,0.,0.,0.,0.,0.,1.\n,1.", "it rests on itself")]
    [InlineData("GRID,1,9\nCORD2R,9,0,0.,0.,0.,0.,0.,1.", "in one line")]
    [InlineData("GRID,1\n=,*1,=,*(1.)", "replicated")]
    [InlineData("SOL 101", "holds no nodes")]
    public void ABadDeckIsRefusedWithThePlaceAndCause(string deck, string message) =>
        Refused(message, () => Deck(deck));

    private static string Grids(int count) => string.Concat(Enumerable.Range(1, count).Select(id => $"GRID,{id}\n"));

    private Mesh Deck(string text) => ReadMesh(folder.Write("deck.bdf", text));
}
