using NodeFatigue.Cli.Tests.Answers;
using NodeFatigue.IO;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.Cli.Tests.Cracks;

public sealed class CrackCommandTests : IDisposable
{
    private const string Plate = """
        geometry: {type: centre}
        crack: {initial: 1, final: 20}
        material: {paris: {coefficient: 1e-11, exponent: 3}, yield_strength: 400}

        """;

    // The Paris integral of that plate under a range of 100 MPa.
    private static readonly double PlateLife =
        2 * (Math.Pow(0.001, -0.5) - Math.Pow(0.02, -0.5)) / (1e-5 * Math.Pow(Math.PI, 1.5));
    private static readonly string Overload = Folders.InRepository("configs/crack-overload.yaml");
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task TheOverloadConfigGivesTheDelayOfTestS14()
    {
        var json = await Answered.JsonAsync(Crack(Overload));
        Near.Relative(21312, json.Number("delay_cycles"), 0.005);
        Assert.Contains("calibrated, not measured", json.Text("material.caveat"));
        Assert.Contains("calibrated, not measured", File.ReadAllText(folder["out/crack.html"]));
        var table = Table.Open(folder["out/crack.parquet"], new TextOptions());
        double[] cycles = table.Numbers(table.IndexOf("cycles")), lengths = table.Numbers(table.IndexOf("cracklength"));
        Assert.Equal((0, 20.32, json.Number("life_cycles"), 30), (cycles[0], lengths[0], cycles[^1], lengths[^1]));
    }

    [Fact]
    public async Task TheFittedExponentIsRefusedOutsideItsRangeUnlessToldToExtrapolate()
    {
        string[] block =
            Crack(Overload, "retardation.model=kim-song-park", "loads[0].cycles=5", "crack.max_cycles=1e5");
        await Answered.RefusedAsync("block overloads was fitted from 7.66 to 8.17", block);
        Assert.False(Directory.Exists(folder["out"]));
        var json = await Answered.JsonAsync([.. block, "--set", "retardation.extrapolate=true"]);
        Assert.Contains("is extrapolated", json.Text("warnings"));
        Assert.Equal("cycle-limit", json.Text("end"));
    }

    [Theory]
    [InlineData("loads: {max: 100, min: 0}", 1)]
    [InlineData("loads: [{max: 200, ratio: 0.5, cycles: 7}, {max: 50, ratio: -1, cycles: 8}]", 15 / 8.0)]
    [InlineData("loads: [{file: load.csv, channel: b, scale: 10, offset: 20}]", 2 / 1.008)]
    public async Task LoadsOfEveryKindMatchTheParisIntegral(string loads, double factor)
    {
        folder.Write("load.csv", "time,a,b\n0,0,0\n1,0,6\n2,0,4\n3,0,10\n4,0,5\n");
        Near.Relative(factor * PlateLife, (await Answered.JsonAsync(Crack(Job(loads)))).Number("life_cycles"), 1e-4);
    }

    [Fact]
    public async Task AHistorysCyclesKeepTheOrderOfTheirPeaks()
    {
        // The large cycle closes last, but its peak is second, so the two cycles after it are delayed.
        folder.Write("load.csv", "s\n0\n100\n0\n200\n50\n100\n50\n100\n");
        var json = await Answered.JsonAsync(
            Crack(Job("loads: {file: load.csv}\nretardation: {model: wheeler, exponent: 1}"), "crack.max_cycles=4"));
        Assert.Equal((2, 2), (json.Number("delays.0.after_cycles"), json.Number("delay_cycles")));
    }

    [Fact]
    public async Task ACrackThatNeverGrowsSaysSo()
    {
        string[] args = Crack(Job("loads: {max: 100, min: 0}"), "material.threshold=6");
        Assert.Contains("never grows", (await Tool.RunAsync(args)).Output);
        var json = await Answered.JsonAsync(args);
        Assert.Equal(("no-growth", null), (json.Text("end"), json.At("life_cycles")));
    }

    [Fact]
    public async Task AYieldingLigamentAndAMissingToughnessAreWarnedOf()
    {
        string warnings =
            (await Answered.JsonAsync(Crack(Job("loads: {max: 200, min: 0}"), "geometry.width=40"))).Text("warnings");
        Assert.Contains("too small to stay elastic", warnings);
        Assert.Contains("fracture was not checked", warnings);
    }

    [Fact]
    public async Task ANodesLifeIsItsInitiationPlusItsGrowth()
    {
        string job = NodeJob();
        var json = await Answered.JsonAsync(Crack(job));
        double initiation = Math.Pow(200 / 1309.0, -1 / 0.113) / 2 / 10, growth = PlateLife / 8 / 10;
        Assert.Equal(7, json.Number("node.node_id"));
        Near.Relative(initiation, json.Number("node.initiation_life"), 1e-6);
        Near.Relative(growth, json.Number("node.growth_life"), 1e-4);
        Near.Relative(initiation + growth, json.Number("node.total_life"), 1e-4);
        Near.Relative(PlateLife, (await Answered.JsonAsync(Crack(job, "node.id=3"))).Number("life_cycles"), 1e-4);
    }

    [Fact]
    public async Task ANodesStressIsNotConcentratedTwice()
    {
        await Answered.JsonAsync(
            Crack(
                NodeJob(),
                "geometry={type: notch, notch_depth: 8, notch_radius: 2, width: 40}",
                "crack.initial=1e-4",
                "crack.max_cycles=1"));
        var table = Table.Open(folder["out/crack.parquet"], new TextOptions());
        Near.Relative(1.12 * 200 * Math.Sqrt(Math.PI * 1e-7), table.Numbers(table.IndexOf("kmax"))[0], 1e-3);
    }

    [Fact]
    public async Task TheSamplesWorstNodeIsTakenThroughToFracture()
    {
        var json = await Answered.JsonAsync(Crack(Folders.InRepository("configs/crack-sample.yaml")));
        var run =
            await Answered.JsonAsync("run", Folders.InRepository("configs/sample.yaml"), "--output", folder["run"]);
        Assert.Equal(("fracture", run.Number("top.0.node_id")), (json.Text("end"), json.Number("node.node_id")));
        Assert.Equal(run.Number("top.0.life") + json.Number("node.growth_life"), json.Number("node.total_life"));
    }

    [Theory]
    [InlineData("crack.initial=60", "outside this geometry")]
    [InlineData("crack.initial=5", "holds from 10.16")]
    [InlineData("crack.final=15", "not above the initial")]
    [InlineData("crack.final=51", "beyond the part")]
    [InlineData("geometry.thickness=0", "out of range")]
    [InlineData("geometry.type=edge", "has no thickness")]
    [InlineData("geometry={type: table, factors: [[30, 1], [10, 2]]}", "out of order")]
    [InlineData("geometry={type: notch, notch_depth: 9, notch_radius: 1, width: 9}", "as deep as")]
    [InlineData("material=SAPH45", "no built-in crack growth constants")]
    [InlineData("material={paris: {coefficient: 1e-11, exponent: -3}}", "out of range")]
    [InlineData("material={paris: {coefficient: 1e-11, exponent: 3}}", "needs the yield strength")]
    [InlineData("material={base: 7075-T73, threshold: 30, toughness: 3}", "not below the toughness")]
    [InlineData("loads=[{max: 1, min: 2}]", "above the greatest")]
    [InlineData("loads=[{max: 2, min: 1}, {max: 3, min: 1}]", "never ends")]
    [InlineData("loads=[{overload_fraction: 1}]", "no baseline")]
    [InlineData("retardation.exponnent=2", "Did you mean 'exponent'")]
    [InlineData("version=2", "newer")]
    public Task AnImpossibleJobIsRefused(string change, string cause) =>
        Answered.RefusedAsync(cause, Crack(Overload, change));

    private string NodeJob()
    {
        folder.Write("stress.csv", "node_id,mode,sxx,syy,sxy\n3,1,1,0,0\n7,1,1,1,1\n");
        folder.Write("loads.csv", "q1\n100\n-100\n");
        folder.Write(
            "run.yaml",
            "{stress: {file: stress.csv}, events: [{file: loads.csv, repeats: 10}], material: SAPH45, analysis: "
            + "{method: normal-stress, plane_step: 5}}");
        return Job("node: {job: run.yaml}");
    }

    private string Job(string rest) => folder.Write("crack.yaml", Plate + rest);

    private string[] Crack(string job, params string[] changes) =>
        ["crack", job, "--output", folder["out"], .. changes.SelectMany(change => new[] { "--set", change })];
}
