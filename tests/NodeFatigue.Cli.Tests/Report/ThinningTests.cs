using CsCheck;
using NodeFatigue.Cli.Report.Nodes;
using NodeFatigue.Cli.Report.View;

namespace NodeFatigue.Cli.Tests.Report;

public class ThinningTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AThinnedSkinIsSmallAndStillShowsEveryPeak(bool withElements)
    {
        // The spike is far below the worst tenth, so it survives only by being the worst of its cell.
        var results = Plate.Of(150, 150, withElements)
            .With((x, y) => x < 20 ? 10 + y : (x, y) == (101, 77) ? 2 : 1 - (x + y) / 1000);
        const int Spike = 150 * 77 + 101, Kept = 150 * 40 + 61;

        var skin = SkinThinning.Thin(Skin.Of(results), results, [Kept], mostNodes: 2000);

        bool[] drawn = skin.Drawn(150 * 150);
        Assert.InRange(drawn.Count(isDrawn => isDrawn), 1000, 2000);
        Assert.InRange(skin.Edges.Count, withElements ? 1000 : 0, 6000);
        Assert.All([Spike, Kept, .. results.NodeOf[..200]], node => Assert.True(drawn[node]));
    }

    [Fact]
    public void AThinnedHistoryKeepsItsEndsAndTheExtremesOfEveryColumn() =>
        Gen.Select(Gen.Double[-9, 9].Array[1, 300], Gen.Int[1, 40]).Sample(
            (signal, columns) =>
            {
                var kept = HistoryChart.Peaks(signal, columns);

                Assert.Equal(kept.Distinct().Order(), kept);
                Assert.Equal((0, signal.Length - 1), (kept[0], kept[^1]));
                Assert.InRange(kept.Count, 1, 2 * columns + 2);
                foreach (int column in Enumerable.Range(0, columns))
                {
                    var (first, end) = (signal.Length * column / columns, signal.Length * (column + 1) / columns);
                    double[] shown = [.. kept.Where(i => i >= first && i < end).Select(i => signal[i])];
                    if (end > first)
                        Assert.Equal((signal[first..end].Min(), signal[first..end].Max()), (shown.Min(), shown.Max()));
                }
            },
            seed: "0000000000a1",
            iter: 300,
            threads: 1);
}
