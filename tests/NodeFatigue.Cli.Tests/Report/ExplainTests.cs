using System.Text.Json;

namespace NodeFatigue.Cli.Tests.Report;

public class ExplainTests
{
    [Theory]
    [InlineData("analysis.method=signed-von-mises")]
    [InlineData("analysis.method=swt")]
    [InlineData("analysis.method=fatemi-socie")]
    [InlineData("analysis.residue=half")]
    [InlineData("analysis.transitions=true")]
    public async Task TheCyclesAddUpToTheDamageThatTheRunFound(string setting)
    {
        using var job = new PlateJob();
        await job.RunAsync(setting, "output.report=false");
        var finished = await Tool.RunAsync("explain", job.Path, "--node", "143", "--set", setting, "--json");

        using var top = new ParquetInput(job["critical.parquet"]);
        using var cycles = new ParquetInput(job["explain-143-cycles.parquet"]);
        using var json = JsonDocument.Parse(finished.Output);
        double damage = top.NaNIfNull<double>("damage")[Array.IndexOf(top.Column<long>("node_id"), 143)];
        Near.Relative(damage, cycles.Column<double>("damage").Sum(), 1e-12);
        Assert.Equal(damage, json.RootElement.GetProperty("damage").GetDouble());
    }

    [Fact]
    public async Task TheTablesHoldTheHistoryAndItsCycles()
    {
        using var folder = new TempFolder();
        folder.Write("stress.csv", "node_id,mode,sxx,syy,sxy\n7,1,2,0,0\n8,1,1,0,0\n");
        folder.Write("loads.csv", "time,mode_1\n0,0\n0.5,40\n1,-20\n1.5,0\n");
        string job = folder.Write("job.yaml", """
            stress: {file: stress.csv}
            events: [{name: bump, file: loads.csv, repeats: 3}]
            material: {ultimate_strength: 500, stress_life: {coefficient: 1000, exponent: -0.2}}
            analysis: {method: abs-max-principal, mean_stress: none, residue: half}
            """);

        var finished = await Tool.RunAsync("explain", job, "--node", "7");

        Assert.Equal(0, finished.ExitCode);
        using var history = new ParquetInput(folder["results/explain-7-history.parquet"]);
        Assert.Equal([0, 80, -40, 0], history.Column<double>("signal"));
        Assert.Equal([0, 0.5, 1, 1.5], history.NaNIfNull<double>("time"));
        using var cycles = new ParquetInput(folder["results/explain-7-cycles.parquet"]);
        Assert.Equal([80, 120, 40], cycles.Column<double>("range"));
        Assert.Equal([40, 20, -20], cycles.Column<double>("mean"));
        Assert.Equal([1, 2, 3], cycles.Nullable<long>("first_sample"));
        Near.Relative(3 * 0.5 * 2 * Math.Pow(60 / 1000.0, 5), cycles.Column<double>("damage")[1], 1e-12);
        string page = await File.ReadAllTextAsync(folder["results/explain-7.html"]);
        Assert.Equal(8, page.Split("<svg class=\"chart\"").Length - 1);
    }

    [Fact]
    public async Task AnUnknownNodeIsRefusedAndNothingIsWritten()
    {
        using var job = new PlateJob();

        var finished = await Tool.RunAsync("explain", job.Path, "--node", "601");

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains("there is no node 601", finished.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(job[""]));
    }
}
