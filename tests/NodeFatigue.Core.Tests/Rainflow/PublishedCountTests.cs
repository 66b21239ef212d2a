using System.Text.Json;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Tests.Rainflow;

/// <summary>Both counters against the standard's example and other programs' test cases.</summary>
[Trait("Category", "Kernel")]
public class PublishedCountTests
{
    [Fact]
    public void TheExampleOfAstmE1049IsCounted() => AssertCounts(
        [-2, 1, -3, 5, -1, 3, -4, 4, -2],
        Residue.Half,
        [(3, -0.5, 0.5), (4, -1, 0.5), (4, 1, 1), (8, 1, 0.5), (9, 0.5, 0.5), (8, 0, 0.5), (6, 1, 0.5)]);

    [Fact]
    public void TheExampleOfAstmE1049IsCountedAsARepeatingHistory() => AssertCounts(
        [-2, 1, -3, 5, -1, 3, -4, 4, -2], Residue.Repeat, [(4, 1, 1), (3, -0.5, 1), (7, 0.5, 1), (9, 0.5, 1)]);

    [Fact]
    public void TheEndsAreReversals() =>
        AssertCounts([0, 80, -40, 0], Residue.Half, [(80, 40, 0.5), (120, 20, 0.5), (40, -20, 0.5)]);

    [Fact]
    public void VeryShortAndFlatHistoriesAreCounted()
    {
        AssertCounts([3, 9], Residue.Half, [(6, 6, 0.5)]);
        AssertCounts([5], Residue.Half, []);
        AssertCounts([7, 7, 7], Residue.Repeat, []);
    }

    [Fact]
    public void APlateauAtTheJoinAddsNoCycle() => AssertCounts([0, 60, 60, -20, -20, 0], Residue.Repeat, [(80, 20, 1)]);

    [Fact]
    public void RangesAreNotBinned() =>
        Assert.Equal(0.8, Exactly([0, 100, 40.1, 40.9, 0], Residue.Repeat).Min(cycle => cycle.Range), 1e-12);

    [SharedFact]
    public void TheThreePointCasesMatchWithTheirPositions() => Assert.All(Cases("astm_cases.json"), each =>
    {
        double[] series = Numbers(each.GetProperty("series"));
        var cycles = each.GetProperty("cycles").EnumerateArray().Select(Numbers).ToList();
        AssertCounts(series, Residue.Half, cycles.Select(c => (c[0], c[1], c[2])));
        Assert.Equal(
            cycles.Select(c => ((int)c[3], (int)c[4])).Order(),
            Exactly(series, Residue.Half).Select(c => (c.First, c.Second)).Order());
    });

    /// <summary>
    /// Where ranges tie, the two rules split full and half cycles differently, so halves are compared.
    /// </summary>
    [SharedTheory]
    [InlineData("fourpoint_pylife.json")]
    [InlineData("fourpoint_fatpack.json")]
    [InlineData("fourpoint_rfcnt.json")]
    public void TheFourPointCasesGiveTheSameCycles(string file) => Assert.All(Cases(file), each =>
    {
        IEnumerable<(double, double, double)> Closed(string name) =>
            each.GetProperty(name).EnumerateArray().Select(Numbers).Select(pair => Cycle(pair[0], pair[1], 1));
        double[] series = Numbers(each.GetProperty("series")), residue = Numbers(each.GetProperty("residue"));
        AssertCounts(
            series,
            Residue.Half,
            Closed("cycles").Concat(residue.Zip(residue.Skip(1), (from, to) => Cycle(from, to, 0.5))));
        if (each.TryGetProperty("cycles_from_repeated_residue", out _))
            AssertCounts(series, Residue.Repeat, Closed("cycles").Concat(Closed("cycles_from_repeated_residue")));
    });

    [Fact]
    public void PeelingFindsTheCyclesOfTheThreePointRule() => RandomModels.ForAll(300, random =>
    {
        int levels = random.OneOf(2, 5, 1000);
        double[] series =
            [.. Enumerable.Range(0, random.Between(1, 700)).Select(_ => (double)random.Between(-levels, levels))];
        var residue = random.OneOf(Residue.Repeat, Residue.Half);
        double At(int time) => Plain.PlainRainflow.At(series, time);
        AssertCounts(
            series,
            residue,
            Plain.PlainRainflow.Count(series, residue).Select(c => Cycle(At(c.First), At(c.Second), c.Count)));
    });

    private static (double, double, double) Cycle(double from, double to, double count) =>
        (Math.Abs(from - to), (from + to) / 2, count);

    private static void AssertCounts(
        double[] series, Residue residue, IEnumerable<(double Range, double Mean, double Count)> expected)
    {
        static List<(double, double, double)> Totals(IEnumerable<(double Range, double Mean, double Count)> cycles) =>
        [
            .. cycles.GroupBy(c => (c.Range, c.Mean))
                .Select(same => (same.Key.Range, same.Key.Mean, same.Sum(c => c.Count))).Order(),
        ];
        var totals = Totals(expected);
        Assert.Equal(totals, Totals(Exactly(series, residue).Select(cycle => (cycle.Range, cycle.Mean, cycle.Count))));
        Assert.Equal(totals, Totals(ByPeeling<Lanes>(series, residue)));
        if (Lanes512.IsSupported)
            Assert.Equal(totals, Totals(ByPeeling<Lanes512>(series, residue)));
    }

    private static List<CountedCycle> Exactly(double[] series, Residue residue) =>
        new NodeAnalyst(
            new(Models.Axial(series, Models.Steel, new() { Method = Method.AbsMaxPrincipal, Residue = residue })))
            .Trace(1).Events[0].Cycles;

    private static unsafe List<(double, double, double)> ByPeeling<T>(double[] series, Residue residue)
        where T : struct, ILanes<T>
    {
        using var arena = new Arena();
        var schedule = new Schedule([Models.Event(series)], residue, transitions: false);
        float* samples = arena.Take<float>(schedule.Length);
        for (int t = 0; t < schedule.Length; t++)
            samples[t] = (float)series[Math.Min(t, series.Length - 1)];
        var (reversals, list) =
            (new Reversals<T>(schedule.Length, withPositions: true, arena), CycleList.For(schedule, arena));
        reversals.Find(new StoredSignal<T>(samples), 0, schedule.Length);
        new PeelingCounter(schedule.Length, arena).Count(reversals, schedule.Stretches[0], list);
        List<(double, double, double)> cycles = [];
        foreach (var run in list.Runs)
        {
            for (int i = 2 * run.First; i < 2 * (run.First + run.Count); i += 2)
            {
                Assert.Equal(
                    (list.Pairs[i], list.Pairs[i + 1]), (samples[list.Positions[i]], samples[list.Positions[i + 1]]));
                if (list.Pairs[i] != list.Pairs[i + 1])
                    cycles.Add(Cycle(list.Pairs[i], list.Pairs[i + 1], run.Weight));
            }
        }

        return cycles;
    }

    private static List<JsonElement> Cases(string file) =>
    [
        .. JsonElement.Parse(File.ReadAllText(Folders.Shared($"public/rainflow/{file}"))).GetProperty("cases")
            .EnumerateArray(),
    ];

    private static double[] Numbers(JsonElement array) =>
        [.. array.EnumerateArray().Select(number => number.GetDouble())];
}
