using CsCheck;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.Core.Tests.HotSpots;

public class HotSpotFinderTests
{
    private static double ThreeBumps(double x, double y) =>
        Plate.Bump(x - 5, y - 5) + 0.01 * Plate.Bump(x - 30, y - 8) + 1e-4 * Plate.Bump(x - 12, y - 28);

    private static (double, double)[] Places(PlacedResults results, int count = 20) =>
        [.. HotSpotFinder.Find(results, count).Select(spot => (spot.Position!.Value.X, spot.Position.Value.Y))];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EachPeakIsOnePlaceHoweverManyNodesItHas(bool withElements)
    {
        var results = Plate.Of(40, 36, withElements).With(ThreeBumps);

        Assert.Equal([(5, 5), (30, 8), (12, 28)], Places(results));
        Assert.Equal([(5, 5), (30, 8)], Places(results, 2));

        // A fifth of the peak is reached at a distance of 3·log10(5) = 2.1.
        var worst = HotSpotFinder.Find(results, 1)[0];
        Assert.Equal((1, 13, 2), (worst.NodeRank, worst.NodeCount, worst.Radius));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 1)]
    [InlineData(false, 0.125)]
    public void RipplesAlongOneFilletAreOnePlace(bool withElements, double rowSpacing)
    {
        var results = Plate.Of(60, 41, withElements, rowSpacing)
            .With((x, y) => (2 + Math.Cos(x * Math.PI / 3) - x / 1000) * Plate.Bump(0, y / rowSpacing - 20));

        Assert.Equal([(0, 20 * rowSpacing)], Places(results));
    }

    [Theory]
    [InlineData(0.21, 1)]
    [InlineData(0.19, 2)]
    public void ADipBelowAFifthPartsTwoPlaces(double dip, int places)
    {
        double[] damage = [2, dip, 1, 0.5];

        Assert.Equal(places, Places(Plate.Of(4, 2).With((x, _) => damage[(int)x])).Length);
        Assert.Equal(places, Places(Plate.Of(4, 1, withElements: false).With((x, _) => damage[(int)x])).Length);
    }

    [Fact]
    public void AWideGapPartsTwoClustersOfPoints()
    {
        var mesh = new Mesh { NodeIds = [1, 2, 3, 4], Coordinates = [0, 0, 0, 1, 0, 0, 50, 0, 0, 51, 0, 0] };

        Assert.Equal([(0, 0), (50, 0)], Places(mesh.With((x, _) => 100 - x)));
    }

    [Fact]
    public void CornersOfQuadraticElementsAreNeighboursWithoutTheirMidSides()
    {
        var mesh = new Mesh
        {
            NodeIds = [1, 2, 3, 4, 5, 6],
            Coordinates = [0, 0, 0, 2, 0, 0, 0, 2, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
            Shapes = [ElementShape.Tri6],
            Offsets = [0, 6],
            Connectivity = [0, 1, 2, 3, 4, 5],
        };

        var results = mesh.With([Plate.Result(1, 3), Plate.Result(2, 4), Plate.Result(3, 2)]);
        var spot = Assert.Single(HotSpotFinder.Find(results, 9));
        Assert.Equal((2, 3), (spot.Peak.Point.NodeId, spot.NodeCount));
    }

    [Fact]
    public void EachPatchOfInfiniteDamageIsOnePlaceAndNoDamageIsNone()
    {
        var mesh = Plate.Of(12, 3);
        var spots = HotSpotFinder.Find(mesh.With((x, _) => x is < 2 or 6 ? double.PositiveInfinity : x < 9 ? 1 : 0), 9);

        Assert.Equal([(1L, 6), (7L, 3)], spots.Select(spot => (spot.Peak.Point.NodeId, spot.NodeCount)));
        Assert.Empty(HotSpotFinder.Find(mesh.With((_, _) => 0), 9));
    }

    [Fact]
    public void ANodeThatTheMeshLacksIsAPlaceWithoutAPosition()
    {
        var results = Plate.Of(2, 2).With([Plate.Result(99, 2), Plate.Result(1, 1), Plate.Result(2, 0.5)]);
        var spots = HotSpotFinder.Find(results, 9);

        Assert.Equal(
            [(99L, false), (1L, true)], spots.Select(spot => (spot.Peak.Point.NodeId, spot.Position.HasValue)));
    }

    [Fact]
    public void TheFlankOfAScreenedPeakIsNotAPlace()
    {
        var all = Plate.Of(40, 36).With(ThreeBumps);
        var screened = all.Mesh.With(all.Ranked.Select(result => result.Point.NodeId == 8 * 40 + 31
            ? result with { Status = NodeStatus.Screened, Damage = double.NaN, DamageBound = 2 * result.Damage }
            : result));

        Assert.Equal([(5, 5), (12, 28)], Places(screened));
    }

    [Fact]
    public void ThePlacesAreThoseOfTheDefinition()
    {
        var mesh = Plate.Of(9, 7);
        Gen.Int[0, 9].Array[63].Sample(
            levels =>
            {
                var results = mesh.With((x, y) => Math.Pow(2, levels[(int)(9 * y + x)]));
                int[] heads = [.. Enumerable.Range(0, 63).Where(row => !ReachesWorse(results, row))];
                Assert.Equal(heads, HotSpotFinder.Find(results, 63).Select(spot => spot.NodeRank - 1));
            },
            seed: "0000000000a1",
            iter: 200,
            threads: 1);
    }

    [Fact]
    public void TheTreeFindsTheSameDistancesAsAFullSearch()
    {
        Gen.Int[0, 6].Select(value => (double)value).Array[3 * 150].Sample(
            xyz =>
            {
                int[] nodes = [.. Enumerable.Range(0, 150)];
                var nearest = new KdTree(xyz, nodes).Nearest(17, 24).ToArray();
                var all = nodes.Select(n =>
                    Enumerable.Range(0, 3).Sum(i => Math.Pow(xyz[3 * n + i] - xyz[3 * 17 + i], 2)));
                Assert.Equal(all.Order().Take(24), nearest.Select(near => near.Squared));
            },
            seed: "0000000000a1",
            iter: 200,
            threads: 1);
    }

    private static bool ReachesWorse(PlacedResults results, int row)
    {
        var reached = new List<int> { row };
        for (int i = 0; i < reached.Count; i++)
        {
            reached.AddRange([.. Enumerable.Range(0, results.Ranked.Length).Except(reached).Where(other =>
                results.Ranked[other].Damage >= results.Ranked[row].Damage / 5
                && results.Distance(results.NodeOf[other], results.NodeOf[reached[i]]) < 1.5)]);
            if (reached.Min() < row)
                return true;
        }

        return false;
    }
}
