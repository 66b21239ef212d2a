using NodeFatigue.IO;

namespace NodeFatigue.Cli.Tests;

public class SampleTests
{
    [Fact]
    public async Task ACalculixModalResultRunsStraightToRankedSurfaceNodesWorstAtTheHole()
    {
        using var folder = new TempFolder();
        var run = await Tool.RunAsync("run", Folders.InRepository("configs/sample.yaml"), "--output", folder.Root);
        Assert.True(run.ExitCode == 0, run.Error);
        using var results = new ParquetInput(folder["nodes.parquet"]);
        long[] nodes = results.Column<long>("node_id");
        double[] damage = results.NaNIfNull<double>("damage");
        var mesh = InputFiles.ReadMesh(Folders.InRepository("data-samples/bracket.inp"), Assert.Fail);

        // Each face of the plate has 768 nodes, and each of the 84 columns on its rim and hole has 4 more.
        Assert.Equal((2844, 2 * 768 + 84 * 4), (mesh.NodeIds.Length, nodes.Length));
        Assert.Equal(damage.OrderDescending(), damage);
        Assert.InRange(1 / damage[0], 1, 10_000);
        Assert.All(results.Texts("status"), status => Assert.Equal("ok", status));
        Assert.All(nodes[..5], node =>
        {
            int x = 3 * mesh.IndexOf(node);
            Assert.Equal(8, double.Hypot(mesh.Coordinates[x], mesh.Coordinates[x + 1]), tolerance: 1e-3);
        });
    }
}
