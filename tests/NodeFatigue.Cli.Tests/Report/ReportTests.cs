using System.Net;
using NodeFatigue.Cli.Pages;

namespace NodeFatigue.Cli.Tests.Report;

public class ReportTests
{
    private static readonly string[] Files = ["report.html", "hotspots.parquet", "damage.vtu"];

    [Theory]
    [InlineData("{nodes: nodes.csv, elements: elements.csv}")]
    [InlineData("{nodes: nodes.csv}")]
    public async Task HotSpotsAreTheThreePeaksWithTheirRowsOfTheNodeTable(string mesh)
    {
        using var job = new PlateJob(mesh);
        await job.RunAsync();

        using var spots = new ParquetInput(job["hotspots.parquet"]);
        using var nodes = new ParquetInput(job["nodes.parquet"]);
        Assert.Equal(PlateJob.Peaks, spots.Column<long>("node_id"));
        Assert.Equal([5, 22, 14], spots.NaNIfNull<double>("x"));
        Assert.Equal([5, 4, 15], spots.NaNIfNull<double>("y"));
        double[] damages = nodes.NaNIfNull<double>("damage");
        Assert.Equal(spots.Column<long>("node_rank").Select(rank => damages[rank - 1]), spots.Column<double>("damage"));
    }

    [Theory]
    [InlineData(1, "Meets the required life of 1 pass.")]
    [InlineData(1e30, "Falls short of the required life of 1e30 passes at ")]
    public async Task TheVerdictComesFirstAndJudgesTheShortestLife(double required, string judgement)
    {
        using var job = new PlateJob();
        string page = await ReadAsync(job, FormattableString.Invariant($"analysis.required_life={required}"));

        using var nodes = new ParquetInput(job["nodes.parquet"]);
        string life = Numbers.Short(nodes.NaNIfNull<double>("life")[0]);
        string opening = page[..page.IndexOf("<h2>", StringComparison.Ordinal)];
        Assert.Contains(
            $"Shortest life: {life} passes at node 156, position (5, 5, 0)", opening, StringComparison.Ordinal);
        Assert.Contains(judgement, opening, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Infinite life: no node takes any damage", "events=[{name: a, file: still.csv}]")]
    [InlineData("No life: the mean stress leaves no strength at node 156", "events.0.scale=25")]
    [InlineData("Places among the screened nodes are not listed", "analysis.screen=true", "analysis.method=swt")]
    [InlineData("The mesh lacks 598 nodes, such as 3", "mesh={nodes: two.csv}")]
    [InlineData("Strain amplitude (mm/mm)", "material=SF45A", "analysis.life=strain")]
    [InlineData("between events", "analysis.transitions=true")]
    public async Task ThePageSaysWhatIsUnusual(string says, params string[] overrides)
    {
        using var job = new PlateJob();
        string folder = Path.GetDirectoryName(job.Path)!;
        await File.WriteAllTextAsync(Path.Combine(folder, "still.csv"), "mode_1,mode_2\n0.5,0\n");
        await File.WriteAllTextAsync(Path.Combine(folder, "two.csv"), "node_id,x,y,z\n1,0,0,0\n2,1,0,0\n");

        Assert.Contains(says, await ReadAsync(job, overrides), StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheReportCanBeTurnedOffAndTheMeshsFilesNeedOne()
    {
        using var meshed = new PlateJob();
        using var bare = new PlateJob(mesh: "");
        await meshed.RunAsync("output.report=false");
        await bare.RunAsync();

        Assert.Equal([false, true, true], Files.Select(name => File.Exists(meshed[name])));
        Assert.Equal([true, false, false], Files.Select(name => File.Exists(bare[name])));
    }

    [Fact]
    public async Task MergedShardsGiveTheSameBytesAsOneRun()
    {
        using var job = new PlateJob();
        Assert.Equal(0, (await Tool.RunAsync("run", job.Path, "--threads", "1")).ExitCode);
        byte[][] single = [.. Files.Select(name => File.ReadAllBytes(job[name]))];
        Directory.Delete(job[""], recursive: true);

        foreach (string shard in new[] { "0/3", "1/3", "2/3" })
            Assert.Equal(0, (await Tool.RunAsync("run", job.Path, "--shard", shard)).ExitCode);
        Assert.Equal(0, (await Tool.RunAsync("merge", job.Path)).ExitCode);

        Assert.Equal(single, Files.Select(name => File.ReadAllBytes(job[name])));
    }

    private static async Task<string> ReadAsync(PlateJob job, params string[] overrides) =>
        WebUtility.HtmlDecode(await File.ReadAllTextAsync(await job.RunAsync(overrides)));
}
