using NodeFatigue.Core.Meshes;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.MeshTables;

public class MeshTableTests
{
    // The corners of a unit cube, then the middles of its base's edges and of a diagonal.
    internal const string Nodes = "node_id,x,y,z\n2,1,0,0\n1,0,0,0\n3,1,1,0\n4,0,1,0\n"
        + "5,0,0,1\n6,1,0,1\n7,1,1,1\n8,0,1,1\n"
        + "11,0.5,0,0\n12,1,0.5,0\n13,0.5,1,0\n14,0,0.5,0\n9000000000,0.5,0.5,0\n";

    private const string Four = "element_id,n1,n2,n3,n4\n";

    [Theory]
    [InlineData(Four + "1,1,2,3,4\n2,1,2,5,\n3,1,2,5,0\n4,1,2,5,5\n5,1,2,5", "Quad4 Tri3 Tri3 Tri3 Tri3")]
    [InlineData(Four + "1,1,2,4,5\n2,2,4,5,7", "Tet4 Tet4")]
    [InlineData(Four + "1,1,2,4,5\n2,1,2,3,4", "Tet4 Tet4")]
    [InlineData("1,1,2,3,4,5,6,7,8\n2,1,2,3,4,11,12,13,14", "Hex8 Quad8")]
    [InlineData("1 1 2 3 5 6 7\n2 1 2 3 11 12 9000000000\n3 1 2 3 4 5", "Wedge6 Tri6 Pyramid5")]
    [InlineData("eid,pid,type,g1,g2,g3,g4\n1,9,C3D4,1,2,4,5\n2,9,shell,5,6,7,8", "Tet4 Quad4")]
    [InlineData("1 CQUAD4 1 2 4 5\n2 CPENTA 1 2 3 5 6 7", "Quad4 Wedge6")]
    public void ShapesComeFromTheNodeCountTheGeometryOrTheType(string elements, string shapes) =>
        Assert.Equal(shapes, string.Join(' ', Read(Nodes, elements).Shapes));

    [Fact]
    public void NodesAreSortedWithTheirCoordinates()
    {
        var mesh = Read(Nodes, Four + "70,2,9000000000,1");

        Assert.Equal([0, 0, 0, 1, 0, 0], mesh.Coordinates[..6]);
        Assert.Equal([1, 12, 0], mesh.Connectivity);
        Assert.Equal([70], mesh.ElementIds);
    }

    [Theory]
    [InlineData(Nodes, Four + "1,1,2,4,5\n2,5,6,7,8", "line 3", "column named type")]
    [InlineData(Nodes, Four + "1,1,2,3,4\n2,1,2,3,99", "line 3, column n4", "node 99")]
    [InlineData(Nodes, Four + "1,1,2,3,4\n1,5,6,7,8", "line 3", "element 1 is repeated")]
    [InlineData(Nodes, Four + "1,1,2,3,4\n2,1,2", "line 3", "2 nodes")]
    [InlineData(Nodes, Four + "1,1,,3,4", "line 2, column n2", "empty")]
    [InlineData(Nodes, "id,type,n1,n2,n3\n1,beam,1,2,3", "line 2", "unknown type")]
    [InlineData(Nodes + "3,1,1,0", Four + "1,1,2,3,4", "line 15", "also at line 4")]
    [InlineData("node,x,y,height\n1,0,0,0", Four + "1,1,2,3,4", "line 1", "x, y and z")]
    public void AFaultIsNamedWithItsPlace(string nodes, string elements, string place, string cause) =>
        Refused(() => Read(nodes, elements), place, cause);

    [SharedFact]
    public void TheSubframeIsAllShells()
    {
        string elements = Folders.Shared("cases/subframe/elements.csv");

        var mesh = InputFiles.ReadMeshTables(Folders.Shared("cases/subframe/nodes.csv"), elements, new TextOptions());

        Assert.Equal((17_626, File.ReadLines(elements).Count() - 1), (mesh.NodeIds.Length, mesh.Shapes.Length));
        Assert.All(mesh.Shapes, shape => Assert.True(shape.IsShell()));
    }

    private static Mesh Read(string nodes, string elements)
    {
        using var folder = new TempFolder();
        return InputFiles.ReadMeshTables(
            folder.Write("n.csv", nodes), folder.Write("e.csv", elements), new TextOptions());
    }
}
