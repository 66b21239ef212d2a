using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Abaqus;
using static NodeFatigue.IO.Tests.Fe.FeFiles;

namespace NodeFatigue.IO.Tests.Abaqus;

public sealed class InpReaderTests : IDisposable
{
    internal const string Assembly = """
        *Heading
        ** One part, shifted and then turned about z
        *Part, name="Arm, left"
        *Node
              1,           0.,           0.,           0.
              2,           1.,           0.
              3,           0.,           1.,           0.
        *Element,
         type=S3R
        1, 1, 2, 3
        *Element, type=B31
        2, 1, 2
        *End Part
        *Assembly, name=Assembly
        *Instance, name=Arm-1, part="Arm, left"
         10., 0., 0.
         10., 0., 0., 10., 0., 1., 90.
        *End Instance
        *Node
              1,          99.,          99.,          99.
        *End Assembly
        *Node Output
        U,
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AnInstanceIsMovedIntoPlaceAndReferencePointsAreLeftOut()
    {
        var warnings = new List<string>();
        var mesh = InputFiles.ReadMesh(folder.Write("deck.txt", Assembly), warnings.Add);
        Assert.Equal([10, 0, 0, 10, 1, 0, 9, 0, 0], mesh.Coordinates);
        Assert.Equal([ElementShape.Tri3], mesh.Shapes);
        Assert.EndsWith("1 B31.", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void IncludedLinesContinueTheKeywordBeforeThemInItsSystem()
    {
        folder.Write("mesh/nodes.inp", "1, 2., 90., 3.\r\n");
        var mesh = Deck("""
            *SYSTEM
            5., 0., 0., 5., 1., 0.
            *NODE, SYSTEM=C
            *INCLUDE, INPUT=mesh\nodes.inp
            *SYSTEM
            *NODE
            2, 1.D0
            """);
        Assert.Equal([3, 0, 3, 1, 0, 0], mesh.Coordinates);
    }

    [Theory]
    [InlineData("C3D10M", "Tet10")]
    [InlineData("C3D8I", "Hex8")]
    [InlineData("SC6R", "Wedge6")]
    [InlineData("S8R5", "Quad8")]
    [InlineData("STRI65", "Tri6")]
    [InlineData("CPS4R", "Quad4")]
    [InlineData("C3D27", null)]
    [InlineData("SPRING2", null)]
    public void TypesAreKnownByFamilyAndNodeCount(string type, string? shape) =>
        Assert.Equal(shape, InpElementTypes.ShapeOf(type)?.ToString());

    [Theory]
    [InlineData("*NODE\n1, 0., x", "line 2: 'x' is not the number expected")]
    [InlineData("*NODE\n1, 0.\n*ELEMENT, TYPE=C3D4\n1, 1, 1", "element 1 has only 2 nodes")]
    [InlineData("*NODE\n1, 0.\n*ELEMENT, TYPE=S3\n1, 1, 1, 1, 1", "line 4: element 1 has over 3 nodes")]
    [InlineData("*NODE\n1, 0.\n*NGEN\n1, 9", "*NGEN is not supported")]
    [InlineData("*INCLUDE, INPUT=deck.inp", "includes nest over 32 deep")]
    [InlineData("*PART, NAME=A\n*END PART\n*INSTANCE, PART=A\n*END INSTANCE\n*INSTANCE, PART=A", "placed twice")]
    [InlineData("*PART, NAME=A\n*NODE\n1, 0.", "ends inside a part")]
    public void ABadDeckIsRefusedWithThePlaceAndCause(string deck, string message) =>
        Refused(message, () => Deck(deck));

    private Mesh Deck(string text) => ReadMesh(folder.Write("deck.inp", text));
}
