using NodeFatigue.Cli.Tests.Answers;

namespace NodeFatigue.Cli.Tests.Notches;

public class NotchCommandTests
{
    private static readonly string[] Frost =
        ["notch", "--fatigue-limit", "200", "--threshold", "6.5", "--micro-crack", "0.064"];

    [Theory]
    [InlineData("--kt", "8")]
    [InlineData("--radius", "0.408163")]
    public async Task OneNotchGivesBothLimitsAndAVerdict(string option, string value)
    {
        var json = await Answered.JsonAsync([.. Frost, "--depth", "5", option, value, "--amplitude", "40"]);
        Assert.Equal(31.18, json.Number("initiation_limit"), 0.01);
        Assert.Equal(47.76, json.Number("propagation_limit"), 0.01);
        Assert.Equal(0.1802, json.Number("arrested_crack"), 1e-4);
        Assert.Equal(("arrests", "[]", "[]"), (json.Text("verdict"), json.Text("warnings"), json.Text("files")));
    }

    [Theory]
    [InlineData("3:15", 13)]
    [InlineData("3..15", 13)]
    [InlineData("3:15:5", 4)]
    [InlineData("15,3,8", 3)]
    public async Task ARangeGivesATableAndAPlot(string range, int rows)
    {
        using var folder = new TempFolder();
        var json = await Answered.JsonAsync([.. Frost, "--depth", "5", "--kt", range, "--output", folder.Root]);
        Assert.Equal(rows, json.At("notches")!.AsArray().Count);
        Assert.Equal(41.32, json.Number($"notches.{rows - 1}.fatigue_limit"), 0.01);
        Assert.Contains("long crack", File.ReadAllText(folder["notch.html"]));
    }

    [Fact]
    public async Task AMaterialSuppliesWhatTheOptionsLeaveOut()
    {
        using var folder = new TempFolder();
        string path =
            folder.Write("steel.yaml", "{base: SAPH45, fatigue_limit: 200, crack_threshold: 3, micro_crack: 0.064}");
        var json =
            await Answered.JsonAsync("notch", "--depth", "5", "--kt", "8", "--material", path, "--threshold", "6.5");
        Assert.Equal(47.76, json.Number("fatigue_limit"), 0.01);
        await Answered.RefusedAsync(
            "SAPH45 has no fatigue_limit", "notch", "--depth", "5", "--kt", "8", "--material", "SAPH45");
    }

    [Fact]
    public async Task AShallowNotchIsWarnedOf() =>
        Assert.Contains("valid range", (await Tool.RunAsync([.. Frost, "--depth", "0.2", "--kt", "3"])).Error);

    [Theory]
    [InlineData("--depth 5 --kt 1", "above 1")]
    [InlineData("--depth 5 --kt 9:3", "rising")]
    [InlineData("--depth 5 --kt NaN", "not a number")]
    [InlineData("--depth -5 --kt 3", "--depth must be")]
    [InlineData("--depth 5 --kt 3 --radius 1", "either")]
    [InlineData("--kt 3", "--depth")]
    public Task AnImpossibleNotchIsRefused(string args, string cause) =>
        Answered.RefusedAsync(cause, [.. Frost, .. args.Split(' ')]);
}
