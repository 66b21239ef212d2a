namespace NodeFatigue.Cli.Tests.Running;

/// <summary>Inputs of the kinds that have broken other fatigue tools, as whole jobs with closed-form answers.</summary>
public sealed class SmallCaseTests : IDisposable
{
    private readonly JobFolder job = new();

    public void Dispose() => job.Dispose();

    [Theory]
    [InlineData(new double[] { 0, 80, -40, 0 }, "half", new double[] { 80, 120, 40 })]
    [InlineData(new double[] { 3, 9 }, "half", new double[] { 6 })]
    [InlineData(new double[] { 5 }, "half", new double[0])]
    [InlineData(new double[] { 7, 7, 7 }, "repeat", new double[0])]
    [InlineData(new double[] { 0, 60, 60, -20, -20, 0 }, "repeat", new double[] { 80, 80 })]
    [InlineData(new double[] { 0, 100, -100, 0 }, "repeat", new double[] { 200, 200 })]
    [InlineData(new double[] { 0, 100, -100, 0 }, "half", new double[] { 100, 200, 100 })]
    [InlineData(new double[] { -100, 100, -100 }, "half", new double[] { 200, 200 })]
    [InlineData(new[] { 0, 100, 40.1, 40.9, 0 }, "repeat", new[] { 100, 100, 0.8, 0.8 })]
    public async Task AHistoryDoesTheDamageOfItsHalfCycles(double[] history, string residue, double[] halfCycleRanges)
    {
        job.Loads(history);
        double expected = halfCycleRanges.Sum(range => DamageOf(range / 2) / 2);
        Near.Relative(expected, Assert.Single(await job.DamageAsync($"analysis.residue={residue}")), 1e-12);
        using var table = job.Open("critical.parquet");
        Near.Relative(1 / expected, table.NaNIfNull<double>("life")[0], 1e-12);
    }

    [Theory]
    [InlineData("amplitude: 100, below: extended", 3.125e-8)]
    [InlineData("cycles: 1e6, below: haibach", 1.953125e-9)]
    [InlineData("amplitude: 100, below: cut-off", 0)]
    [InlineData("amplitude: 100, exponent: -0.1", 1e-6 / 1024)]
    public async Task BelowTheKneeItsRuleApplies(string knee, double expected)
    {
        job.Loads(-50, 50);
        Near.Relative(expected, (await job.DamageAsync($"material.stress_life.knee={{{knee}}}"))[0], 1e-9);
    }

    [Fact]
    public async Task AMeanAboveTheStrengthRanksFirstAndTheRunGoesOn()
    {
        job.Stress("1,1,0.5,0,0", "2,1,1,0,0", "3,1,0,0,0");
        job.Loads(510, 530);
        double[] damage = await job.DamageAsync("analysis.mean_stress=goodman");
        Assert.Equal([double.PositiveInfinity, 0], [damage[0], damage[2]]);
        Near.Relative(DamageOf(5 / (1 - 260 / 500.0)), damage[1], 1e-9);
        var top = job.Json("results/run.json").GetProperty("top");
        Assert.Equal(2, top[0].GetProperty("node_id").GetInt32());
        Assert.Equal("overloaded", top[0].GetProperty("status").GetString());
        Assert.Equal(0, top[0].GetProperty("life").GetDouble());
        Assert.Null(top[2].GetProperty("life").GetString());
    }

    [Theory]
    [InlineData("goodman")]
    [InlineData("gerber")]
    public async Task ACompressiveMeanChangesNothing(string correction)
    {
        job.Loads(-300, -100);
        Near.Relative(1e-6, (await job.DamageAsync($"analysis.mean_stress={correction}"))[0], 1e-9);
    }

    [Fact]
    public async Task TiedNodesRankByIdAndIdsKeepAllTheirBits()
    {
        job.Stress("7,1,1,0,0", "9007199254740993,1,1,0,0", "3,1,1,0,0");
        await job.DamageAsync();
        using var table = job.Open("nodes.parquet");
        Assert.Equal([3, 7, 9007199254740993], table.Column<long>("node_id"));
        Assert.Equal([1, 2, 3], table.Column<long>("rank"));
    }

    [Fact]
    public async Task FalseCyclesNearPureShearAreWarnedOf()
    {
        job.Stress("1,1,1,0,0", "1,2,0,0,100");
        job.Table("loads.csv", "q1,q2", "1,1", "-1,1", "1,1", "-1,1");
        (await job.RunAsync()).Exited(0, "warning:", "plane");
    }

    [Fact]
    public async Task ModesAreSuperposedAtEverySample()
    {
        job.Stress("1,1,100,0,0", "1,2,100,0,0");
        job.Table("loads.csv", "q1,q2", Enumerable.Range(0, 360)
            .Select(t => FormattableString.Invariant($"{double.CosPi(t / 180.0)},{double.SinPi(t / 180.0)}")));
        Near.Relative(DamageOf(100 * Math.Sqrt(2)), (await job.DamageAsync())[0], 1e-6);
    }

    [Theory]
    [InlineData("false")]
    [InlineData("true")]
    public async Task ManySmallCyclesOutrankOneHighPeak(string screen)
    {
        job.Stress("1,1,150,0,0", "1,2,0,0,0", "2,1,0,0,0", "2,2,100,0,0");
        job.Table(
            "loads.csv", "q1,q2",
            Enumerable.Range(0, 2000).Select(i => $"{(i < 2 ? 1 - 2 * i : 0)},{1 - 2 * (i % 2)}"));
        Near.Relative(1e-3, (await job.DamageAsync($"analysis.screen={screen}", "output.top=1"))[0], 1e-9);
    }

    [Fact]
    public async Task TenThousandSmallCyclesAreNotGatedAway()
    {
        job.Loads([100, -100, .. Enumerable.Range(0, 20_000).Select(i => i % 2 == 0 ? 4.9 : -4.9)]);
        double[] damage = await job.DamageAsync("material.stress_life={points: [[1e3, 1000], [1e6, 100]]}");
        Near.Relative(1e-6 * (1 + 1e4 * Math.Pow(0.049, 3)), damage[0], 1e-6);
    }

    [Fact]
    public async Task EventsAddUpWithTheirRepeatsScalesAndUnits()
    {
        double[] damage = await job.DamageAsync(
            "events=[{name: a, file: loads.csv, repeats: 96}, {name: b, file: loads.csv, scale: -2}]",
            "output.life_unit={name: km, per_pass: 12.8}");
        Near.Relative(128e-6, damage[0], 1e-9);
        using var table = job.Open("critical.parquet");
        Near.Relative(0.75, table.NaNIfNull<double>("event_share_a")[0], 1e-9);
        Near.Relative(0.25, table.NaNIfNull<double>("event_share_b")[0], 1e-9);
        Near.Relative(1e5, table.NaNIfNull<double>("life_in_unit")[0], 1e-9);
    }

    [Fact]
    public async Task StressUnitsAreConvertedToMegapascals()
    {
        job.Stress("1,1,1e6,0,0");
        Near.Relative(1e-6, (await job.DamageAsync("stress.units=Pa"))[0], 1e-6);
    }

    private static double DamageOf(double amplitude) => 1e-6 * Math.Pow(amplitude / 100, 5);
}
