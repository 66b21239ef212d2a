using NodeFatigue.IO.Histories;
using static NodeFatigue.IO.Tests.Histories.BinaryLoads;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.Histories;

public class LoadFormatTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void RpcPaddingIsNotRead(bool floats, bool big)
    {
        var table = Loads(Rpc(floats, big));

        Assert.Equal([1, 2, 3, 4, 5, 6, -1, -2, -3, -4, -5, -6], table.Flat());
        Assert.Equal(["Fz left", "channel2"], table.Names());
        Assert.Equal(("kN", 1.25), (table.Channels[0].Unit, table.TimeOf!(5)));
        Assert.Empty(table.Warnings);
    }

    [Fact]
    public void RpcHalfFramesAndScaledFloatsAreReadWithAWarning()
    {
        var halves = Loads(Rpc(overrides: ["FRAMES=2", "HALF_FRAMES=1"]));
        var floats = Loads(Rpc(floats: true, overrides: "SCALE.CHAN_1=0.001"));

        Assert.Equal((6, 1), (halves.Samples, halves.Warnings.Count));
        Assert.Equal((6, 1), (floats.Channels[0][5], floats.Warnings.Count));
    }

    [Theory]
    [InlineData("FRAMES=2000000000", "byte 2592")]
    [InlineData("CHANNELS=2000000000", "byte 2592")]
    [InlineData("PTS_PER_GROUP=0", "byte 384")]
    [InlineData("DELTA_T=fast", "DELTA_T is 'fast'")]
    [InlineData("SCALE.CHAN_2=1e38", "SCALE.CHAN_2")]
    [InlineData("FILE_TYPE=HISTOGRAM", "TIME_HISTORY")]
    public void AnRpcHeaderThatTheFileCannotMeetIsRefused(string entry, string message) =>
        Refused(() => Loads(Rpc(overrides: entry)), message);

    [Theory]
    [InlineData(true, 8)]
    [InlineData(false, 8)]
    [InlineData(false, 409.6f)]
    public void DacIsReadInEitherByteOrderUpToItsCount(bool big, float rate)
    {
        var table = Loads(Dac(big, rate));

        Assert.Equal([1.5, -2.5, 4], table.Flat());
        Assert.Equal(("Wheel Fz", "N", 2.0 / rate), (table.Channels[0].Name, table.Channels[0].Unit, table.TimeOf!(2)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void EveryOpenFastFileIdIsRead(short id)
    {
        var table = Loads(OpenFast(id));

        Assert.Equal([1, 2, 3, 10, 20, 30], table.Flat());
        Assert.Equal(("RootMy", "kN-m", 6), (table.Channels[1].Name, table.Channels[1].Unit, table.TimeOf!(2)));
    }

    [Fact]
    public void ACutOrNonFiniteBinaryFileIsRefusedAtAByte()
    {
        byte[] dac = Dac(big: false);
        BitConverter.GetBytes(float.NaN).CopyTo(dac, 516);

        Refused(() => Loads(Rpc()[..^6]), "byte 2586", "cut short");
        Refused(() => Loads(Dac(big: true)[..520]), "byte 520", "cut short");
        Refused(() => Loads(OpenFast(2)[..^1]), "byte 110", "cut short");
        Refused(() => Loads(dac), "byte 516", "sample 2 of channel 'Wheel Fz' is NaN");
    }

    [Theory]
    [InlineData("", "")]
    [InlineData(" -0.", "\n -0.")]
    [InlineData("3              5", "3\n 5")]
    public void ModalCoordinatesKeepTheirModeNumbersWrappedOrNot(string from, string to)
    {
        string text = File.ReadAllText(Fixture("modal.mcf"));

        var table = Loads(from.Length == 0 ? text : text.Replace(from, to));

        Assert.Equal(["mode_2", "mode_3", "mode_5"], table.Names());
        Assert.Equal([0, 0.025, -0.75, 1, -1.5, 3, -2, 0.125e-100, 4], table.Flat());
        Assert.Equal(0.001, table.TimeOf!(2));
    }

    [Theory]
    [InlineData(16, "incomplete")]
    [InlineData(5, "inside a number")]
    public void CutModalCoordinatesAreRefused(int lost, string cause) =>
        Refused(() => Loads(File.ReadAllText(Fixture("modal.mcf"))[..^lost]), "line 11", cause);

    [Theory]
    [InlineData("time,a\n0,1\n2,2\n1,3\n")]
    [InlineData("a,Time (s)\n1,0\n2,2\n3,2\n")]
    [InlineData("0.0 1\n0.1 2\n0.2 1\n0.2 2\n0.3 1\n")]
    public void TimeMustIncrease(string text) => Refused(() => Loads(text), "line 4", "does not increase");

    [Theory]
    [InlineData("T,F\n5,1\n-5,2\n5,1\n-5,2\n", "T F", 0)]
    [InlineData("T [Nm],F\n1,1\n2,2\n3,1\n4,2\n", "T F", 1)]
    [InlineData("T,F\n1,1\n2,2\n3,1\n4,2\n", "F", 0)]
    [InlineData("Dauer [ms],F\n1,1\n2,2\n", "F", 0)]
    [InlineData("sample,F\n1,1\n2,2\n", "F", 0)]
    [InlineData("0.0 1\n0.1 2\n0.2 1\n0.3 2\n", "channel1", 1)]
    [InlineData("0.0 1\n0.1 2\n0.2 1\n0.1 2\n", "channel1 channel2", 0)]
    [InlineData("1\n2\n3\n4\n", "channel1", 0)]
    [InlineData("# Source: rig\n5,1.5\n4,2.5\n", "channel1 channel2", 0)]
    [InlineData("Rig report,\n5,1.5\n4,2.5\n", "channel1 channel2", 1)]
    [InlineData("mode_1,mode_2\n1,1\n2,2\n3,1\n4,2\n", "mode_1 mode_2", 0)]
    [InlineData("F (left),F (right)\n1,1\n", "F (left) F (right)", 0)]
    public void TimeIsNotTakenForAChannelNorTorqueForTime(string text, string channels, int warnings)
    {
        var table = Loads(text);

        Assert.Equal((channels, warnings), (string.Join(' ', table.Names()), table.Warnings.Count));
    }

    [Fact]
    public void FilesAreJoinedAsChannelsIfTheyWereSampledTogether()
    {
        using var folder = new TempFolder();
        string dac = folder.Write("a.dac", Dac(big: true)), text = folder.Write("b.txt", "7\n8\n7\n");

        var table = InputFiles.ReadLoads([text, dac, text], new());

        Assert.Equal(["channel1", "Wheel Fz", "channel3"], table.Names());
        Assert.Equal(0.25, table.TimeOf!(2));
        Refused(() => InputFiles.ReadLoads([dac, folder.Write("c.txt", "7\n8\n")], new()), "c.txt", "2 samples");
        Refused(() => InputFiles.ReadLoads([dac, folder.Write("d.dac", Dac(true, 2))], new()), "d.dac, sample 2");
    }

    [Fact]
    public void ALargeTableIsNarrowedWithoutLosingASmallAmplitudeOnAHighMean()
    {
        long reserved = 0;
        var request = new LoadRequest { Reserve = bytes => reserved = bytes };
        var buffers = ChannelBuffer.Allocate([new("preload", null)], ChannelBuffer.MaxWideValues + 1, "a", request);

        buffers[0].Write(0, [1e6, 1e6 + 1e-3]);

        Assert.Equal(sizeof(float) * (ChannelBuffer.MaxWideValues + 1), reserved);
        Near.Relative(1e-3, ChannelBuffer.Finish(buffers)[0][1] - 1e6, 1e-6);
    }
}
