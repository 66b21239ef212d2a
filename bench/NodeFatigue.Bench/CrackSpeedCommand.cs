using System.Diagnostics;
using NodeFatigue.Bench.Validation;
using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Bench;

/// <summary>Times crack growth on one core, and shows that memory does not grow with the cycles.</summary>
internal sealed class CrackSpeedCommand : IBenchCommand
{
    public string Name => "crack-speed";

    public string Usage => ": cycles a second of crack growth, and the memory it allocates";

    public int Run(string[] args)
    {
        var random = new Random(1);
        LoadStep constant = new([new(22, 0)], double.PositiveInfinity);
        LoadStep history = new(
            OrderedCycles.Of([.. Enumerable.Range(0, 300_000).Select(_ => 40 * random.NextDouble())]),
            double.PositiveInfinity);
        var wheeler = new Retardation(RetardationModel.Wheeler) { Exponent = 1.5 };
        (string Name, LoadStep Step, Retardation Retardation)[] cases =
        [
            ("constant amplitude", constant, Retardation.None),
            ("random history", history, Retardation.None),
            ("random history, `wheeler`", history, wheeler),
            ("random history, `kim-song-park`", history, new(RetardationModel.KimSongPark) { Extrapolate = true }),
        ];
        long[] limits = [5_000_000, 50_000_000];
        Markdown.Table(
            ["Loads", "Cycles", "Million cycles/s", "Allocated (MB)"],
            cases.SelectMany(
                entry => limits.Select(limit => Measure(entry.Name, entry.Step, entry.Retardation, limit))));
        return 0;
    }

    private static string[] Measure(string name, LoadStep step, Retardation retardation, long limit)
    {
        var material = new GrowthMaterial(6.9e-12, 3) { WalkerGamma = 0.7, YieldStrength = 300 };
        var problem =
            new CrackProblem(new EdgeCrack(100), material, 1, [step]) { Retardation = retardation, MaxCycles = limit };
        long before = GC.GetAllocatedBytesForCurrentThread(), start = Stopwatch.GetTimestamp();
        long cycles = CrackGrowth.Run(problem).Curve[^1].Cycles;
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return
        [
            name,
            $"{cycles:N0}",
            $"{cycles / seconds / 1e6:0}",
            $"{(GC.GetAllocatedBytesForCurrentThread() - before) / 1e6:0.0}",
        ];
    }
}
