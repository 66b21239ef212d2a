using System.Globalization;
using System.Text.Json;

namespace NodeFatigue.Cli.Tests.Running;

/// <summary>Measured load files, from the reader to the damage.</summary>
public sealed class RealHistoryTests : IDisposable
{
    private readonly JobFolder job = new();

    public void Dispose() => job.Dispose();

    /// <summary>The expected sums of count·range^k are those of the Python package rainflow.</summary>
    [SharedTheory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public async Task TheDamageIsAnotherCountersSum(int slope)
    {
        string list = Folders.Shared("public/rainflow/real_histories.json");
        var cases = JsonElement.Parse(await File.ReadAllTextAsync(list)).GetProperty("cases");
        Assert.NotEqual(0, cases.GetArrayLength());
        foreach (var each in cases.EnumerateArray())
        {
            // The largest cycle is scaled to an amplitude of 100, at which N = 10⁶.
            double range = each.GetProperty("max_range").GetDouble();
            string file = Path.Combine(Path.GetDirectoryName(list)!, each.GetProperty("history").GetString()!);
            double[] damage = await job.DamageAsync(
                $"events.road.file={file}",
                $"events.road.channels={{1: {each.GetProperty("channel")}}}",
                $"events.road.scale={Text(200 / range)}",
                $"material.stress_life.coefficient={Text(100 * Math.Pow(2e6, 1.0 / slope))}",
                $"material.stress_life.exponent={Text(-1.0 / slope)}",
                "analysis.residue=half");
            double sum = each.GetProperty("sum_count_times_range_pow").GetProperty($"{slope}").GetDouble();
            Near.Relative(1e-6 * sum / Math.Pow(range, slope), damage[0], 1e-6);
        }
    }

    private static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
