using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;

namespace NodeFatigue.Cli.Tests.Jobs;

public class ChannelMapTests
{
    [Theory]
    [InlineData("q8 q7", "7 8", "", "q7 q8", false)]
    [InlineData("mode_10 mode_1", "1 10", "", "mode_1 mode_10", false)]
    [InlineData("speed q2 q1", "1 2", "", "q1 q2", true)]
    [InlineData("Fz Fx", "1 2", "", "Fz Fx", false)]
    [InlineData("Fx1 Fy1", "1 2", "", "Fx1 Fy1", false)]
    [InlineData("q0 q1", "1 2", "", "q0 q1", true)]
    [InlineData("q1 q2", "7 8", "", "q1 q2", true)]
    [InlineData("Fx Fy Fz", "1 2 3", "channels: {3: fx, 1: 3}", "Fz - Fx", false)]
    [InlineData("2 1", "1 2", "channels: {1: '2', 2: '2'}", "2 2", false)]
    public void ChannelsAreMatchedByMapThenNumberThenPosition(
        string names, string modes, string map, string expected, bool warns)
    {
        var warnings = new List<string>();
        var matched = MapOf(names, modes, map).Match(modesPicked: false, warnings.Add);
        Assert.Equal(expected, string.Join(' ', matched.Select(channel => channel?.Name ?? "-")));
        Assert.Equal(warns, warnings.Count > 0);
    }

    [Theory]
    [InlineData("a b c", "1 2", "", "3 channels for 2 modes")]
    [InlineData("q1", "1 2", "", "1 channel for 2 modes")]
    [InlineData("q1 q2 q3", "1 2", "", "'q3' has no mode")]
    [InlineData("q1 q2 q4", "1 2 3", "", "mode 3")]
    [InlineData("Fz_left", "1", "channels: {1: Fz_lfet}", "Did you mean 'Fz_left'")]
    [InlineData("a", "1", "channels: {2: a}", "no mode '2'")]
    [InlineData("a", "1", "channels: {1: 0}", "no channel '0'")]
    [InlineData("a a", "1", "channels: {1: a}", "2 channels are named 'a'")]
    [InlineData("2 1", "1", "channels: {1: 2}", "position and another's name")]
    [InlineData("a", "1", "channels: {}", "no mode carries a load")]
    public void WhatIsUnclearIsRefused(string names, string modes, string map, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => MapOf(names, modes, map).Match(false, _ => { })).Message);

    [Fact]
    public void ChannelsOfModesThatTheJobLeavesOutAreSpare() =>
        Assert.Equal("q2", Assert.Single(MapOf("q1 q2 q3", "2", "").Match(modesPicked: true, _ => { }))!.Name);

    private static ChannelMap MapOf(string names, string modes, string map) => new(
        new JobEvent("road", ["loads.csv"], new(), 1, 1, YamlTreeBuilder.Parse(map, "job.yaml")),
        [.. names.Split(' ').Select(name => new LoadChannel(name, new double[2]))],
        [.. modes.Split(' ').Select(int.Parse)]);
}
