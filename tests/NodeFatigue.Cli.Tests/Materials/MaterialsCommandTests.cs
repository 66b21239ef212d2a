using NodeFatigue.Cli.Tests.Answers;

namespace NodeFatigue.Cli.Tests.Materials;

public class MaterialsCommandTests
{
    [Fact]
    public async Task TheListGivesSourcesRangesAndAssumptions()
    {
        string text = (await Tool.RunAsync("materials")).Output;
        Assert.Matches(@"SAPH45 .*Lee, Kang.*fatemi_socie_n", text);
        Assert.Matches(@"A356 .*log-linear.*0\.0015 to 0\.01 .*Koh", text);
        Assert.Matches(@"SM41B .*0\.002 to 0\.012 .*Noh.*youngs_modulus", text);
        Assert.Matches("7075-T73.*calibrated, not measured", text);
    }

    [Fact]
    public async Task ASteelShowsItsTransitionAndWhereItSoftens()
    {
        using var folder = new TempFolder();
        var json = await Answered.JsonAsync("materials", "sm41b", "--output", folder.Root);
        Near.Relative(90285, json.Number("transition_reversals"), 1e-3);
        Assert.Equal(("hardens", "softens"), (json.Text("manson_rule"), json.Text("strain_levels.0.response")));
        Assert.Equal(3, File.ReadAllText(folder["material.html"]).Split("<figure>").Length - 1);
        Assert.Matches("youngs_modulus +206000 +assumed", (await Tool.RunAsync("materials", "SM41B")).Output);
    }

    [Fact]
    public async Task AFileWithOnlyACurveIsShown()
    {
        using var folder = new TempFolder();
        string path = folder.Write(
            "weld.yaml", "stress_life: {coefficient: 1000, exponent: -0.1, knee: {amplitude: 250, below: cut-off}}");
        Assert.Equal(
            250,
            (await Answered.JsonAsync("materials", path, "--output", folder.Root)).Number("stress_life.bends_at.0"));
    }

    [Fact]
    public Task AnUnknownNameGetsTheNearest() => Answered.RefusedAsync("Did you mean 'A356'", "materials", "A365");
}
