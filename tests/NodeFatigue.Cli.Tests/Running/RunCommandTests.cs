using System.Text.Json;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Tests.Running;

public sealed class RunCommandTests : IDisposable
{
    private readonly JobFolder job = new();

    public void Dispose() => job.Dispose();

    [Theory]
    [InlineData("stress.file=stres.csv", "stres.csv does not exist", "Did you mean 'stress.csv'")]
    [InlineData("analysis.methd=swt", "analysis.methd", "Did you mean 'method'")]
    [InlineData("analysis.method=sw", "job.yaml", "Did you mean 'swt'")]
    [InlineData("analysis.method=fatemi-socie", "job.yaml", "fatemi_socie_n")]
    [InlineData("analysis.survival=97.7", "analysis.survival", "not a percentage")]
    [InlineData("events.road.repeats=0", "events[0].repeats", "not positive")]
    [InlineData("events=[]", "events", "empty")]
    [InlineData("material=", "job.yaml", "'material' is missing")]
    [InlineData("nodes.include=5-9", "nodes", "no node")]
    [InlineData("nodes.include=9-5", "nodes.include", "backwards")]
    [InlineData("sets=[{name: a, nodes: 1-9}, {name: b, nodes: [4-5]}]", "sets[1]", "node 4 is in both")]
    [InlineData("sets=[{name: a, nodes: 1, notch_radius: 1}]", "sets[0]", "fatigue_limit")]
    [InlineData("mesh.nodes=results/nodes.parquet", "nodes.parquet", "would replace this input")]
    [InlineData("material.ultimate_strength=", "job.yaml", "ultimate_strength")]
    [InlineData("version=2", "version 2", "newer NodeFatigue")]
    public Task ABadJobExitsWithTwo(string assignment, string place, string cause) =>
        AssertRefusedAsync(() => job.RunAsync("analysis.mean_stress=", assignment), place, cause);

    [Theory]
    [InlineData("stress.csv", "node_id,mode,sxx,syy\n1,1,1,0\n", "sxy")]
    [InlineData("stress.csv", "node_id,mode,sxx,syy,sxy\n1,1,NaN,0,0\n", "line 2")]
    [InlineData("stress.csv", "node_id,mode,sxx,syy,sxy\n1,1,,0,0\n", "line 2")]
    [InlineData("stress.csv", "node_id,mode,sxx,syy,sxy\n8,1,1,0,0\n8,1,2,0,0\n", "node 8")]
    [InlineData("stress.csv", "node_id,mode,sxx,syy,sxy\n1,1,1,0,0\n1,2,1,0,0\n8,1,1,0,0\n", "node 8")]
    [InlineData("loads.csv", "q1\n1\nNaN\n", "line 3")]
    [InlineData("loads.csv", "a,b\n1,2\n3,4\n", "2 channels for 1 mode")]
    public Task ABadInputExitsWithTwo(string file, string content, string place) => AssertRefusedAsync(
        () =>
        {
            job.Write(file, content);
            return job.RunAsync();
        },
        file,
        place);

    [Theory]
    [InlineData("--threads", "0")]
    [InlineData("--threads", "many")]
    [InlineData("--shard", "4/4")]
    [InlineData("--log-format", "xml")]
    [InlineData("--output", "")]
    public async Task ABadOptionExitsWithTwo(string option, string value) =>
        (await Tool.RunAsync("run", job.Job, option, value)).Exited(2, option == "--log-format" ? value : option);

    [Theory]
    [InlineData("1e6", "far above")]
    [InlineData("1e-3", "far below")]
    public async Task AnImplausiblePeakStressIsWarnedOfByRunAndCheck(string sxx, string warning)
    {
        Assert.DoesNotContain("units", (await job.RunAsync()).Succeeded().Error);
        job.Stress($"1,1,{sxx},0,0");
        (await job.RunAsync()).Exited(0, warning, "stress.units");
        (await Tool.RunAsync("check", job.Job)).Exited(0, warning);
        Assert.Contains(warning, job.Json("results/run.json").GetProperty("warnings").GetRawText());
    }

    [Theory]
    [InlineData(32e6, 3, 0.5)]
    [InlineData(31250, 0, 2)]
    public async Task ALifeBelowTheRequiredOneExitsWithThreeAndGivesTheLoadFactor(
        double required, int code, double factor)
    {
        (await job.RunAsync(FormattableString.Invariant($"analysis.required_life={required}"))).Exited(code);
        using var table = job.Open("critical.parquet");
        Near.Relative(factor, table.NaNIfNull<double>("load_factor")[0], 1e-4);
        Assert.Equal(code, job.Json("results/status.json").GetProperty("exit_code").GetInt32());
    }

    [Fact]
    public async Task SetsHaveTheirOwnMaterialsAndFactorsAndListsPickTheNodes()
    {
        job.Stress(Enumerable.Range(1, 7).Select(node => $"{node},1,1,0,0"));
        job.Write("welds.txt", "5\n6\n");
        double[] damage = await job.DamageAsync(
            "nodes={include: [1-6], exclude: welds.txt}",
            "analysis.surface_factor=0.5",
            "sets=[{name: hole, nodes: 2, notch_factor: 1.5}, {name: ground, nodes: [3], surface_factor: 1},"
            + " {name: sheet, nodes: 4, material: SAPH45, surface_factor: 1}]");
        double[] expected = [243e-6, 32e-6, 1e-6, 2 * Math.Pow(100 / 1309.0, 1 / 0.113)];
        Assert.Equal(4, damage.Length);
        Assert.All(expected.Zip(damage), pair => Near.Relative(pair.First, pair.Second, 1e-6));
        using var table = job.Open("nodes.parquet");
        Assert.Equal("hole,,ground,sheet", string.Join(',', table.Texts("node_set")));
    }

    // Frost's mild steel at Kt = 8 (Lee and Lee 1984): nominal limits of 31.18 and 47.76 MPa.
    [Fact]
    public async Task ANotchedSetGetsItsVerdictFromTheStressAtTheRoot()
    {
        job.Stress("1,1,3.9,0,0", "2,1,3,0,0", "3,1,2.4,0,0", "4,1,1,0,0");
        await job.DamageAsync(
            "material.fatigue_limit=200", "material.crack_threshold=6.5", "material.micro_crack=0.064",
            "sets=[{name: notch, nodes: 1-3, notch_radius: 0.408163265, notch_depth: 5}]");
        using var table = job.Open("critical.parquet");
        Assert.Equal("propagates,arrests,no-crack,", string.Join(',', table.Texts("notch_verdict")));
        Near.Relative(8 * 31.18, table.NaNIfNull<double>("notch_initiation")[0], 4e-4);
        Near.Relative(8 * 47.76, table.NaNIfNull<double>("notch_propagation")[0], 4e-4);
    }

    [Fact]
    public async Task TheModesThatDriveTheDamageComeFirst()
    {
        job.Stress("1,7,1,0,0", "1,8,3,0,0", "1,9,0,0,0");
        job.Table("loads.csv", "q7,q8,q9", "20,20,20", "-20,-20,-20");
        await job.DamageAsync();
        using var table = job.Open("critical.parquet");
        Assert.Equal(
            [8, 7, null], Enumerable.Range(1, 3).Select(place => table.Nullable<long>($"driving_mode_{place}")[0]));
        Near.Relative(0.75, table.NaNIfNull<double>("driving_mode_1_share")[0], 1e-9);
    }

    [Fact]
    public async Task NodesInsideASolidAreLeftOutUnlessAskedFor()
    {
        job.Table(
            "stress.csv", "node_id,mode,sxx,syy,szz,sxy,syz,sxz,nx,ny,nz", "1,1,1,0,0.9,0,0,0,0,0,1",
            "2,1,2,0,0,0,0,0,0,0,0");
        var run = (await job.RunAsync()).Exited(0, "out of the surface plane");
        Assert.Contains("left out 1 interior", run.Output);
        Assert.Equal(1, job.Json("results/run.json").GetProperty("counts").GetProperty("nodes").GetInt32());
        Near.Relative(32e-6, (await job.DamageAsync("nodes.interior=true"))[0], 1e-6);
    }

    // Every node of one brick is a corner, whose mean normal would leave two thirds of the stress.
    [Fact]
    public async Task StressThatCrossesASymmetryPlaneIsKeptWhole()
    {
        job.Table(
            "stress.csv", "node_id,mode,sxx,syy,szz,sxy,syz,sxz",
            Enumerable.Range(1, 8).Select(node => $"{node},1,1,0,0,0,0,0"));
        job.Write("brick.inp", """
            *NODE
            1,0,0,0
            2,1,0,0
            3,1,1,0
            4,0,1,0
            5,0,0,1
            6,1,0,1
            7,1,1,1
            8,0,1,1
            *ELEMENT,TYPE=C3D8
            1,1,2,3,4,5,6,7,8
            """);
        (await Tool.RunAsync("convert", job["stress.csv"], job["brick.parquet"], "--mesh", job["brick.inp"]))
            .Succeeded();
        double[] damage =
            [.. await job.DamageAsync("mesh.file=brick.inp"), .. await job.DamageAsync("stress.file=brick.parquet")];
        Assert.Equal(16, damage.Length);
        Assert.All(damage, value => Near.Relative(1e-6, value, 1e-6));
    }

    [Theory]
    [InlineData("material.assumed=[ultimate_strength]", "ultimate_strength of 'inline' is assumed")]
    [InlineData("analysis.method=findley", "Findley's k of 'inline'")]
    public async Task AConstantThatWasNotMeasuredIsWarnedOf(string assignment, string warning)
    {
        const string Torsion = "material.torsion_life={coefficient: 1200, exponent: -0.2}";
        Assert.DoesNotContain(warning, (await job.RunAsync(Torsion)).Succeeded().Error);
        (await job.RunAsync(Torsion, assignment)).Exited(0, warning);
    }

    // A survival of 84.13% is one standard deviation.
    [Theory]
    [InlineData("", 0.1)]
    [InlineData(", scatter: 0.3", 0.3)]
    public async Task FindleyTakesTheTorsionCurvesScatterOrElseTheAxialOnes(string own, double scatter)
    {
        string[] findley =
        [
            "analysis.method=findley", "material.stress_life.scatter=0.1",
            $"material.torsion_life={{coefficient: 700, exponent: -0.15{own}}}",
        ];
        double median = (await job.DamageAsync(findley))[0];
        double safe = (await job.DamageAsync([.. findley, "analysis.survival=0.841344746"]))[0];
        Near.Relative(Math.Pow(10, scatter), safe / median, 1e-6);
    }

    [Fact]
    public async Task ARefusedJobFileDoesNotLeaveTheLastRunsStatus()
    {
        (await job.RunAsync()).Succeeded();
        (await Tool.RunAsync("run", job.Job, "--output", job["results"], "--set", "analysis.methd=swt")).Exited(2);
        Assert.Contains("methd", job.Json("results/status.json").GetProperty("message").GetString());
    }

    [Fact]
    public async Task TheResolvedJobHoldsTheDefaultsAndReproducesTheRun()
    {
        job.Write("steel.yaml", "base: SAPH45\nultimate_strength: 500\n");
        var run = await Tool.RunAsync(
            ["run", job.Job, "--json", .. JobFolder.Sets("analysis={method: normal-strain}", "material=steel.yaml")]);
        var resolved = JsonElement.Parse(run.Succeeded().Output).GetProperty("job");
        Assert.Equal("morrow", resolved.GetProperty("analysis").GetProperty("mean_stress").GetString());
        File.Delete(job["steel.yaml"]);
        (await Tool.RunAsync("run", job.Write("again.yaml", resolved.GetRawText()), "--output", job["again"]))
            .Succeeded();
        job.AssertSame("results", "again");
    }

    [Fact]
    public async Task LogsAreJsonLinesOrQuietAndAlwaysKeptInTheFolder()
    {
        Assert.Empty((await Tool.RunAsync("run", job.Job, "--quiet")).Succeeded().Error);
        Assert.Contains("Finished", await File.ReadAllTextAsync(job["results/run.log"]));
        Assert.Equal("done", job.Json("results/status.json").GetProperty("state").GetString());

        job.Stress("1,1,x,0,0");
        var failed = (await Tool.RunAsync("run", job.Job, "--log-format", "json")).Exited(2);
        Assert.Equal("error", JsonElement.Parse(failed.Error).GetProperty("level").GetString());
        Assert.Contains("stress.csv", job.Json("results/status.json").GetProperty("message").GetString());
    }

    [Fact]
    public async Task AFolderInUseOrUnwritableIsRefusedBeforeSolving()
    {
        using (new RunFolder(job["results"]).Lock())
        {
            (await job.RunAsync()).Exited(1, "another run");
            Assert.False(File.Exists(job["results/status.json"]));
            (await Tool.RunAsync("run", job.Job, "--shard", "0/2")).Succeeded();
        }

        (await job.RunAsync()).Succeeded();
        Assert.DoesNotContain(
            "Solving", (await job.RunAsync("output.folder=loads.csv/out")).Exited(1, "cannot be written").Error);
    }

    [Fact]
    public async Task AChannelMayBeNamedWithTheUnitOfItsHeading()
    {
        job.Table("loads.csv", "Fx [kN],Fz [kN]", "1,100", "0,-100");
        Near.Relative(1e-6, (await job.DamageAsync("events.road.channels={1: 'Fz [kN]'}"))[0], 1e-6);
        (await job.RunAsync("events.road.channels={1: 'Fz [N]'}")).Exited(2, "no channel 'Fz [N]'");
    }

    [Fact]
    public async Task CheckPrintsTheChannelMapAndWritesNothing()
    {
        job.Stress("1,7,1,0,0", "1,8,1,0,0");
        job.Table("loads.csv", "[red]Fx,Fz", "100,100", "-100,0");
        string[] check = ["check", job.Job, "--set", "events.road.channels={8: 1}"];
        Assert.Matches(@"7 +\(no load\)\s+8 +\[red\]Fx", (await Tool.RunAsync(check)).Succeeded().Output);
        var json = JsonElement.Parse((await Tool.RunAsync([.. check, "--json"])).Output);
        Assert.Equal("[red]Fx", json.GetProperty("events")[0].GetProperty("channels").GetProperty("8").GetString());
        Assert.False(Directory.Exists(job["results"]));
    }

    [Fact]
    public async Task InitWritesAJobThatRunsAndNeverOverwritesOne()
    {
        (await Tool.RunAsync("init", job.Job)).Exited(2, "exists");
        Assert.Equal(JobFolder.Text, await File.ReadAllTextAsync(job.Job));
        (await Tool.RunAsync("init", job["new.yaml"])).Succeeded();
        string[] files = JobFolder.Sets("stress.file=stress.csv", "events.0.file=loads.csv");
        (await Tool.RunAsync(["run", job["new.yaml"], .. files])).Succeeded();
    }

    private async Task AssertRefusedAsync(Func<Task<Finished>> run, params string[] said)
    {
        (await job.RunAsync()).Succeeded();
        string[] files = [job["results/nodes.parquet"], job["results/critical.parquet"], job["results/run.json"]];
        var before = files.Select(File.ReadAllBytes).ToList();
        Assert.DoesNotContain("Solving", (await run()).Exited(2, said).Error);
        Assert.Equal(before, files.Select(File.ReadAllBytes));
    }
}
