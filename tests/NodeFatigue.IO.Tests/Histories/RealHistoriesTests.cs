using System.Text.Json;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.Histories;

/// <summary>Files that nCode, Ansys, OpenFAST and others wrote, against values from independent readers.</summary>
public class RealHistoriesTests
{
    // The expected values are printed to nine digits. Those of RPC III were scaled in float32, which rounds twice.
    private const double Printed = 1e-8, ScaledInSingles = 1.3e-7;

    [SharedTheory]
    [InlineData("ansys_sawtooth.mcf")]
    [InlineData("easigrow_rainflow_seq1.txt")]
    [InlineData("falstaff_axial.csv")]
    [InlineData("kerb_lhfx.dac")]
    [InlineData("kerb_lhfy.dac")]
    [InlineData("kerb_lhfz.dac")]
    [InlineData("kerb_lhrx.dac")]
    [InlineData("long_series.csv")]
    [InlineData("openfast_AOC_WSt.out")]
    [InlineData("openfast_AOC_WSt.outb")]
    [InlineData("openfast_small.outb")]
    [InlineData("openfast_spar_0.outb")]
    [InlineData("qft_variable_amplitude.dat")]
    [InlineData("rpc3_belgian_road_6ch.rsp")]
    [InlineData("rpc3_ncode_5ch.rsp")]
    public void EveryChannelMatchesEvenWithoutTheExtension(string name)
    {
        string path = Folders.Shared($"public/histories/{name}");
        using var json = JsonDocument.Parse(File.ReadAllText($"{path}.expected.json"));
        var expected = json.RootElement.GetProperty("channels").EnumerateArray().ToList();
        double tolerance = name.EndsWith(".rsp", StringComparison.Ordinal) ? ScaledInSingles : Printed;

        var table = LoadsAt(path);

        if (expected[0].GetProperty("name").GetString() is "time" or "Time")
        {
            Check(expected[0], [.. Enumerable.Range(0, table.Samples).Select(table.TimeOf!)], Printed);
            expected.RemoveAt(0);
        }

        if (json.RootElement.TryGetProperty("dt", out var step))
            Near.Relative(step.GetDouble(), table.TimeOf!(1) - table.TimeOf(0), 1e-7, "step");
        Assert.Equal(
            expected.Select(
                channel => (channel.GetProperty("name").GetString()!, channel.GetProperty("unit").GetString()!)),
            table.Channels.Select(
                channel => (channel.Name.Replace("mode_", "mode").Replace("channel", "column"), channel.Unit ?? "")));
        Assert.All(expected.Zip(table.Channels), pair => Check(pair.First, pair.Second.Samples(), tolerance));
        Assert.Empty(table.Warnings);
        Assert.True(table.Flat().SequenceEqual(Loads(File.ReadAllBytes(path), "renamed").Flat()));
    }

    private static void Check(JsonElement expected, double[] samples, double tolerance)
    {
        Assert.Equal(expected.GetProperty("samples").GetInt32(), samples.Length);
        Near.Relative(expected.GetProperty("min").GetDouble(), samples.Min(), tolerance, "min");
        Near.Relative(expected.GetProperty("max").GetDouble(), samples.Max(), tolerance, "max");
        Near.Relative(expected.GetProperty("last").GetDouble(), samples[^1], tolerance, "last");
        Assert.Equal(expected.GetProperty("mean").GetDouble(), samples.Average(), tolerance * samples.Max(Math.Abs));
        foreach (var (first, actual) in expected.GetProperty("first").EnumerateArray().Zip(samples))
            Near.Relative(first.GetDouble(), actual, tolerance, "first");
    }
}
