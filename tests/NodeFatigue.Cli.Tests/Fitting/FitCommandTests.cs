using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Tests.Answers;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Cli.Tests.Fitting;

public sealed class FitCommandTests : IDisposable
{
    private static readonly string Koh = Folders.InRepository("data-samples/lab/a356_lcf.csv");
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task KohsTableGivesHisModelsAPageAndAMaterial()
    {
        var json = await Answered.JsonAsync(Fit(Koh));
        Assert.Equal(
            ("log-linear", 0.004, 3), (json.Text("recommended"), json.Number("break"), json.Number("run_outs")));
        Assert.Equal(1009.73, json.Number("models.bilinear.lines.elastic_low.coefficient"), 0.01);
        Assert.Equal(26.0165, json.Number("lines.stress_life.lack_of_fit.f"), 0.001);
        Assert.Equal(0.0015, json.Number("models.conventional.unsafe.0.strain"));
        Assert.Contains("ultimate_strength is assumed", json.Text("warnings"));
        Assert.Equal(5, File.ReadAllText(folder["out/fit.html"]).Split("<figure>").Length - 1);

        var material = MaterialReader.Read(folder["out/material.yaml"]);
        Assert.Equal(["poissons_ratio", "ultimate_strength"], material.Assumed);
        Assert.Equal(
            (StrainLifeModel.LogLinear, (0.0015, 0.01)), (material.StrainLife!.Model, material.StrainLife.TestedRange));
        Assert.Equal(381.20, material.Cyclic!.Coefficient, 0.01);
    }

    /// <summary>The expected limits are from scipy.stats, by E739's formula for the band.</summary>
    [Fact]
    public async Task TheBandMatchesAnIndependentCalculation()
    {
        var json = await Answered.JsonAsync(Fit(Koh));
        Near.Relative(480618, json.Number("lines.total.band.0.lower"), 1e-5);
        Near.Relative(936898, json.Number("lines.total.band.0.upper"), 1e-5);
    }

    [Theory]
    [InlineData("stress", 596.15, -0.12447)]
    [InlineData("strain", 0.014837 * 70000, -0.17081)]
    public async Task ARunAcceptsTheMaterialAsItIs(string life, double coefficient, double exponent)
    {
        await Answered.JsonAsync(Fit(Koh));
        folder.Write("stress.csv", "node_id,mode,sxx,syy,sxy\n1,1,1,0,0\n");
        folder.Write("loads.csv", "q1\n110\n-110\n");
        string job = folder.Write(
            "job.yaml", "{stress: {file: stress.csv}, events: [{file: loads.csv}], material: out/material.yaml}");
        var run = await Answered.JsonAsync("run", job, "--set", $"analysis.life={life}");
        Near.Relative(Math.Pow(110 / coefficient, 1 / exponent) / 2, run.Number("top.0.life"), 2e-3);
    }

    [Fact]
    public async Task GivenConstantsAreNotMarkedAssumed()
    {
        await Answered.JsonAsync(
            [.. Fit(Koh), "--ultimate-strength", "283", "--poissons-ratio", "0.33", "--model", "bilinear"]);
        var material = MaterialReader.Read(folder["out/material.yaml"]);
        Assert.Equal(
            (0, 283, StrainLifeModel.Bilinear),
            (material.Assumed.Count, material.UltimateStrength, material.StrainLife!.Model));
    }

    [Theory]
    [InlineData("Strain amplitude (%),Cycles to failure,Stress amplitude [MPa],Run-out", 100, 0.5, 1, "yes", "no")]
    [InlineData("Δε/2 [%],2Nf,Δσ (MPa),Result", 100, 1, 2, "run out", "Failure")]
    [InlineData("total_strain_range,Nf,stress_amp_ksi,failed", 2, 0.5, 1 / 6.894757293168361, "0", "1")]
    [InlineData("eps_a_pct,Life (reversals),sigma_a,Remarks", 100, 1, 1, "no failure", "pore at the surface")]
    [InlineData("Strain (microstrain),N,Saturated stress (N/mm²),Status", 1e6, 0.5, 1, "RO", "F")]
    public async Task HeadingsSetTheUnits(
        string headings, double strain, double life, double stress, string runOut, string failed)
    {
        var rows = File.ReadLines(Koh).Skip(1).Select(line => line.Split(',')).Select(cells =>
            FormattableString.Invariant($"{Value(cells[5]) * strain},{Value(cells[1]) * life},")
            + FormattableString.Invariant($"{Value(cells[2]) * stress},{(cells[6] == "1" ? runOut : failed)}"));
        var json = await Answered.JsonAsync(Fit(folder.Write("lab.csv", string.Join('\n', rows.Prepend(headings)))));
        Assert.Equal(0.014837, json.Number("lines.total.coefficient"), 1e-6);
        Assert.Equal(596.15, json.Number("lines.stress_life.coefficient"), 0.01);

        static double Value(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("stress;cycles\n400;500\n200;500000\n200;500000\n100;>1e7\n")]
    [InlineData("stress;cycles\n100;>10.000.000\n400;500\n200;500000\n200;500000\n")]
    [InlineData("stress;cycles\n400;500\n100;10000000+\n200;500000\n200;500000\n")]
    [InlineData("max stress,min stress,cycles,runout\n400,-400,500,\n200,-200,5e5,\n200,-200,5e5,\n100,-100,1e7,x\n")]
    public async Task StressTestsGiveBasquinsLineWithoutTheirRunOuts(string table)
    {
        var json = await Answered.JsonAsync(Fit(folder.Write("sn.csv", table)));
        Assert.Equal(("basquin", 1), (json.Text("recommended"), json.Number("run_outs")));
        Near.Relative(800, json.Number("material.stress_life.coefficient"), 1e-9);
        Assert.Null(json.At("lines.stress_life.lack_of_fit"));
        Assert.Contains("only 3 failures", json.Text("warnings"));
    }

    /// <summary>The expected line is numpy.polyfit's.</summary>
    [SharedFact]
    public async Task PyLifesWoehlerTestsAreFitted()
    {
        var json = await Answered.JsonAsync(Fit(Folders.Shared("public/experiments/pylife_woehler_fractures.csv")));
        Near.Relative(8.626165, -1 / json.Number("lines.stress_life.exponent"), 1e-6);
        Assert.Contains("8 run-outs share", json.Text("warnings"));
    }

    [Theory]
    [InlineData("stress,cycles,R\n400,500,0.1\n200,4e5,0.1\n200,5e5,0.1\n", "not fully reversed")]
    [InlineData("stress,cycles\n400,500\n200,4e5\n110,1e7\n100,1e7\n", "If they are run-outs")]
    [InlineData("strain,cycles\n0.01,50\n0.005,4e3\n0.002,1e5\n", "no cyclic curve")]
    public async Task DoubtfulTestsAreWarnedOf(string table, string warning) =>
        Assert.Contains(warning, (await Answered.JsonAsync(Fit(folder.Write("lab.csv", table)))).Text("warnings"));

    [Theory]
    [InlineData("stress,cycles\n400,500\n200,5e5\n", "needs 3 failures on 2 levels, and has 2 on 2")]
    [InlineData("stress,cycles\n200,5e4\n200,5e5\n200,6e5\n", "has 3 on 1")]
    [InlineData("strain,cycles\n1.0,50\n0.5,4e3\n0.2,1e5\n", "line 2, column strain")]
    [InlineData("strain (%),stress,cycles\n0.01,300,50\n0.005,280,4e3\n0.002,140,1e5\n", "times the total strain")]
    [InlineData("stress (bar),cycles\n400,500\n", "unit of 'stress (bar)'")]
    [InlineData("max stress,cycles\n400,500\n200,5e5\n", "a maximum alone")]
    [InlineData("stress,cycles,status\n400,500,failure\n200,5e5,invalid\n", "line 3, column status")]
    [InlineData("stress,cycles\n400,500\n200,-5\n", "line 3, column cycles")]
    [InlineData("stress A,stress B,cycles\n400,410,500\n", "could be the stress")]
    public async Task BadTestsAreRefusedAndNothingIsWritten(string table, string cause)
    {
        await Answered.RefusedAsync(cause, Fit(folder.Write("lab.csv", table)));
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public async Task AMissingOrMistakenModulusIsRefused()
    {
        await Answered.RefusedAsync("--youngs-modulus", "fit", Koh);
        await Answered.RefusedAsync("in MPa", "fit", Koh, "--youngs-modulus", "70");
        await Answered.RefusedAsync("times the elastic strain", "fit", Koh, "--youngs-modulus", "206000");
    }

    [Fact]
    public async Task ASpecimensRecordGivesItsFailureCycleAndHalfLifeStress()
    {
        // The peak is 300 to cycle 1000, and then loses 20 a cycle: 160 at cycle 1007, and 140 at 1008.
        var rows = Enumerable.Range(1, 1012).Select(cycle => $"{cycle},{300 - 20 * Math.Max(0, cycle - 1000)},-280");
        string path =
            folder.Write("s7.csv", string.Join('\n', rows.Prepend("Cycle,Max stress (MPa),Min stress (MPa)")));
        var json = await Answered.JsonAsync(Fit(path));
        Assert.Equal(
            (1008, 504, 290),
            (json.Number("failure_cycle"), json.Number("half_life_cycle"), json.Number("half_life_stress_amplitude")));
        Assert.Equal(1002, (await Answered.JsonAsync([.. Fit(path), "--load-drop", "10"])).Number("failure_cycle"));
        Assert.Contains(
            "No failure up to cycle 1,012", (await Tool.RunAsync([.. Fit(path), "--load-drop", "90"])).Output);
    }

    [Fact]
    public async Task AFilesNameStaysText()
    {
        string path = folder.Write("a&b #1 '[x]'.csv", File.ReadAllText(Koh));
        await Answered.JsonAsync(Fit(path));
        Assert.Equal("a&b #1 '[x]'", MaterialReader.Read(folder["out/material.yaml"]).Name);
        Assert.Contains("a&amp;b", File.ReadAllText(folder["out/fit.html"]));
    }

    private string[] Fit(string path) => ["fit", path, "--youngs-modulus", "70000", "--output", folder["out"]];
}
