using System.Text;
using NodeFatigue.IO.Tests.Histories;
using NodeFatigue.IO.Tests.MeshTables;
using NodeFatigue.IO.Tests.Text;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests;

/// <summary>
/// Seeded damage to our own tables, listings and load files: each is read to finite values or refused.
/// </summary>
public class InputFuzzTests
{
    [Theory(Timeout = 120_000)]
    [InlineData("stress.csv")]
    [InlineData("wide.txt")]
    [InlineData("shell.rpt")]
    [InlineData("solid.rpt")]
    [InlineData("prnsol.lis")]
    [InlineData("parquet/duckdb-zstd.parquet")]
    [InlineData("parquet/duckdb-decimals.parquet")]
    [InlineData("parquet/duckdb-v2.parquet")]
    [InlineData("parquet/duckdb-layers.parquet")]
    [InlineData("parquet/arrow-plain.parquet")]
    [InlineData("parquet/arrow-v2.parquet")]
    public Task DamagedStresses(string name) =>
        Fuzz.RunAsync(name, Original(name), path => Assert.True(StressAt(path).Stresses.Flat().All(float.IsFinite)));

    [Theory(Timeout = 120_000)]
    [InlineData("loads.csv")]
    [InlineData("quoted.csv")]
    [InlineData("headerless.txt")]
    [InlineData("modal.mcf")]
    [InlineData("integer.rsp")]
    [InlineData("float.rsp")]
    [InlineData("a.dac")]
    [InlineData("1.outb")]
    [InlineData("4.outb")]
    [InlineData("a.xlsx")]
    [InlineData("parquet/duckdb-timestamps.parquet")]
    public Task DamagedLoads(string name) =>
        Fuzz.RunAsync(name, Original(name), path => Assert.True(LoadsAt(path).Flat().All(double.IsFinite)));

    [Fact(Timeout = 120_000)]
    public async Task DamagedMeshTablesAndNodeLists()
    {
        using var folder = new TempFolder();
        string nodes = folder.Write("n.csv", MeshTableTests.Nodes);
        string elements = folder.Write("e.csv", "1,1,2,3,4,5,6,7,8\n2,1,2,3,4,11,12,13,14\n3,1,2,4,5\n4,1,2,3\n");

        await Fuzz.RunAsync(
            "n.csv", File.ReadAllBytes(nodes), path => InputFiles.ReadMeshTables(path, elements, new()));
        await Fuzz.RunAsync(
            "e.csv", File.ReadAllBytes(elements), path => InputFiles.ReadMeshTables(nodes, path, new()));
        await Fuzz.RunAsync(
            "ids.txt", [.. "Welds\nSET 1 = 1 THRU 5, 7\n10-20 # toe\n"u8], path => InputFiles.ReadNodeList(path));
    }

    private static byte[] Original(string name) => name switch
    {
        "wide.txt" => [.. "Run 1\nnode sx_1 sy_1 txy_1 face\n     (Pa) (Pa) (Pa)\n1 1,5 2 3 top\n1 4 5,5 6 low\n"u8],
        "quoted.csv" => Encoding.Unicode.GetBytes(
            "sep=;\n\"time\";\"a\n[N]\";note\n0;\"1,5\";\"x;\"\"y\"\"\"\n1;2;z\n"),
        "headerless.txt" => [.. "# a\n0,1,2\n0.1,5.5,6.5\n0.2,-1.0,2.0\n0.3,1e3,2D0\n0.4,1,2\n"u8],
        "integer.rsp" => BinaryLoads.Rpc(),
        "float.rsp" => BinaryLoads.Rpc(floats: true, big: true),
        "a.dac" => BinaryLoads.Dac(big: true),
        "1.outb" => BinaryLoads.OpenFast(1),
        "4.outb" => BinaryLoads.OpenFast(4),
        "a.xlsx" => WorkbookTests.Book(("Road", WorkbookTests.Road)),
        _ => File.ReadAllBytes(Fixture(name)),
    };
}
