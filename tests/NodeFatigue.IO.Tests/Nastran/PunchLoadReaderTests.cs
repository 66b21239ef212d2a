using NodeFatigue.Core.Loads;
using static NodeFatigue.IO.Tests.Fe.FeFiles;
using static NodeFatigue.IO.Tests.Nastran.ResultFile;

namespace NodeFatigue.IO.Tests.Nastran;

public sealed class PunchLoadReaderTests : IDisposable
{
    private static readonly int[] Modes = [7, 8];
    private static readonly double[] Times = [0, 0.5, 1];
    private readonly TempFolder folder = new();

    internal static string ByMode => PunchLines(Modes.SelectMany(mode =>
        Heading($"$POINT ID ={mode,12}")
            .Concat(Times.SelectMany(time => Entry($"{Field(time)[2..]} M", mode + time)))));

    private static string ByTime => PunchLines(Times.SelectMany(time => Heading($"$TIME ={Field(time)}")
        .Concat(Modes.SelectMany(mode => Entry($"{mode,10}       M", mode + time)))
        .Concat(Entry("       100       E", 55))));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EitherSortOrderGivesAChannelPerMode(bool byMode)
    {
        var table = Load(byMode ? ByMode : ByTime);
        Assert.Equal(["mode_7", "mode_8"], table.Channels.Select(channel => channel.Name));
        Assert.Equal([8, 8.5, 9], Enumerable.Range(0, table.Samples).Select(i => table.Channels[1][i]));
        Assert.Equal(Times, Enumerable.Range(0, table.Samples).Select(table.TimeOf!));
    }

    [Fact]
    public void APunchFileIsForTheReaderOfWhatItHolds()
    {
        string stresses = Punch(new Block(74, Bending(7, 100, 0, 0)));
        Refused("holds loads, not stresses", () => Read(folder.Write("loads.pch", ByMode)));
        Refused("Name it under stress", () => Load(stresses));
        Assert.Equal(3, Load(stresses + ByMode).Samples);
        Assert.Equal(2, Read(folder.Write("both.pch", ByMode + stresses)).Stresses.Count);
    }

    [Fact]
    public void WhatIsNotOneWholeModalHistoryIsRefused()
    {
        Refused("no modal coordinates", () => Load(ByMode.Replace(" (SOLUTION SET)", new string(' ', 15))));
        Refused("frequency response", () => Load(ByMode.Replace("$REAL OUTPUT          ", "$REAL-IMAGINARY OUTPUT")));
        Refused("mode 8 has 2 of the 3 times", () => Load(ByMode[..^162]));
        Refused("subcases 1, 2", () => Load(ByMode + ByMode.Replace("ID =           1", "ID =           2")));
        Refused("line 12: this time of mode 7 is out of order", () => Load(ByMode.Replace("E-01 M", "E+01 M")));
        Refused("line 26: the file ends in the middle of a line", () => Load(ByMode[..^20]));
    }

    private static string[] Heading(string last) =>
    [
        "$TITLE   = RIDE", "$SUBTITLE=", "$LABEL   =", "$DISPLACEMENTS (SOLUTION SET)", "$REAL OUTPUT",
        "$SUBCASE ID =           1", last,
    ];

    private static string[] Entry(string key, double value) =>
        [key + Field(value) + Field(0.0) + Field(0.0), "-CONT-".PadRight(18) + Field(0.0) + Field(0.0) + Field(0.0)];

    private LoadTable Load(string text) => InputFiles.ReadLoads([folder.Write("ride.txt", text)], new LoadRequest());
}
