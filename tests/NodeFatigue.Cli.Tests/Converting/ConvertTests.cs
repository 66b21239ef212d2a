using System.Text.Json;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Tests.Converting;

public sealed class ConvertTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Output => folder["out.parquet"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task StressesBecomeALongTableInMegapascalsThatCannotBeScaledTwice()
    {
        string input =
            folder.Write("s.csv", "Node;Layer;SX (Pa);SY (Pa);SXY (Pa)\n7;top;1,5e6;2e6;3e6\n7;bottom;4e6;5e6;6e6");

        var finished = await Tool.RunAsync("convert", input, Output, "--json");

        Assert.Equal(0, finished.ExitCode);
        Assert.Equal(1, JsonDocument.Parse(finished.Output).RootElement.GetProperty("nodes").GetInt32());
        using var table = new ParquetInput(Output);
        Assert.Equal(["node_id", "mode", "layer", "sxx", "syy", "sxy"], table.Names);
        Assert.Equal([4, 1.5f], table.Column<float>("sxx"));
        Assert.Equal(2, (await Tool.RunAsync("convert", Output, folder["again.parquet"], "--units", "Pa")).ExitCode);
    }

    [Fact]
    public async Task LoadsKeepTheirTimeNamesAndEveryDigit()
    {
        string input = folder.Write("l.txt", "time\tF.z\tF.z\n0\t0.1\t1\n0.5\t1000000.001\t2\n");

        Assert.Equal(0, (await Tool.RunAsync("convert", input, Output)).ExitCode);

        var table = InputFiles.ReadLoads([Output], new LoadRequest());
        Assert.Equal(["F.z", "F.z (2)"], table.Channels.Select(channel => channel.Name));
        Assert.Equal((0.5, 1000000.001, 2), (table.TimeOf!(1), table.Channels[0][1], table.Channels[1][1]));
    }

    [Theory]
    [InlineData("", 2, "--as")]
    [InlineData("--as stress", 2, "--columns")]
    [InlineData("--as loads --units Pa", 2, "for stresses")]
    [InlineData("--units 2", 2, "Use Pa, kPa")]
    [InlineData("--as loads", 0, "channels: 4")]
    [InlineData("--columns node_id,sxx,syy,sxy", 0, "nodes: 2")]
    public async Task AnUnclearFileMustBeExplainedAndAFailureKeepsTheOldTable(string options, int code, string message)
    {
        string input = folder.Write("t.txt", "1 1.5 2 3\n2 4 5 6\n");
        folder.Write("out.parquet", "earlier");

        var finished = await Tool.RunAsync(
            ["convert", input, Output, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(code, finished.ExitCode);
        Assert.Contains(message, finished.Output + finished.Error, StringComparison.Ordinal);
        Assert.Equal(code != 0, File.ReadAllText(Output) == "earlier");
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public async Task NoInputIsEverOverwritten()
    {
        string text = folder.Write("l.csv", "1\n2\n"), table = folder.Write("out.parquet", "PAR1");

        Assert.Equal(2, (await Tool.RunAsync("convert", table, text)).ExitCode);
        Assert.Contains(
            "replace the input", (await Tool.RunAsync("convert", table, table)).Error, StringComparison.Ordinal);
        Assert.Equal("1\n2\n", File.ReadAllText(text));
    }

    [Fact]
    public async Task AConvertedSolidModelGivesTheSameDamageAsTheOriginal()
    {
        string results = Folders.InRepository("tests/NodeFatigue.IO.Tests/Calculix/Fixtures/shapes.frd");
        folder.Write("loads.txt", "0\n0.3\n-0.2\n0.1\n");

        Assert.Equal(0, (await Tool.RunAsync("convert", results, Output)).ExitCode);

        const string Event = "{file: loads.txt, channels: {1: 1}}";
        var direct = await SolveAsync($"{{file: '{results}'}}", Event);
        Assert.Contains(direct.Values, damage => damage > 0);
        Assert.Equal(direct, await SolveAsync("{file: out.parquet}", Event));
    }

    [SharedFact]
    public async Task AbaqusReportsRunUnderTwoChannelsOfARoadRecording()
    {
        string reports = $"'{Folders.Shared("public/fe/abaqus_manifold_1.rpt")}', "
            + $"'{Folders.Shared("public/fe/abaqus_manifold_2.rpt")}'";
        string road = Folders.Shared("public/histories/rpc3_belgian_road_6ch.rsp");

        var damage = await SolveAsync(
            $"{{files: [{reports}], columns: [node_id, sxx, syy, szz, sxy, sxz, syz]}}",
            $"{{file: '{road}', scale: 0.1, channels: {{1: WFT1@LF_Z_Acceler.RN_1, 2: 2}}}}");

        Assert.Equal(10_645, damage.Count);

        // From NumPy: the files parsed afresh, eigvalsh at each sample, and a three-point rainflow count.
        Near.Relative(4.81258112655267e-5, damage[21447], 1e-3);
    }

    private async Task<Dictionary<long, double>> SolveAsync(string stress, string loadEvent)
    {
        string job = folder.Write(
            "job.yaml",
            $"stress: {stress}\nevents: [{loadEvent}]\nmaterial: SAPH45\n"
            + "analysis: {method: abs-max-principal, mean_stress: none}\n");
        var finished = await Tool.RunAsync("run", job, "--fresh");
        Assert.True(finished.ExitCode == 0, finished.Error);
        using var nodes = new ParquetInput(folder["results/nodes.parquet"]);
        return nodes.Column<long>("node_id").Zip(nodes.NaNIfNull<double>("damage")).ToDictionary();
    }
}
