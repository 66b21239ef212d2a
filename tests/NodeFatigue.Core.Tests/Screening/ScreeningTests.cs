using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.Screening;

[Trait("Category", "Kernel")]
public class ScreeningTests
{
    public static TheoryData<string> Methods { get; } = [.. Keyword.All<Method>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheBoundIsNeverBelowTheDamage(string method) => RandomModels.ForAll(50, random =>
    {
        var settings = random.Settings(Keyword.Parse<Method>(method)!.Value) with
        {
            PlaneStep = 30,
            Transitions = random.OneOf(false, true),
        };
        var model = random.Model(random.Material(), settings, nodes: 5, mostSamples: 500, random.OneOf(3, 3, 3, 6));
        AssertBounded(model);
    });

    /// <summary>One mode and a constant amplitude leave the triangle inequality no slack to hide a fault in.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void TheBoundHoldsWhereItIsTightest(string method) => RandomModels.ForAll(40, random =>
    {
        double mean = random.OneOf(0, 0, 1, -1), amplitude = 2;
        double[] load =
        [
            .. Enumerable.Range(0, random.OneOf(2, 256, 512)).Select(t => mean + (t % 2 == 0 ? amplitude : -amplitude)),
        ];
        var settings =
            random.Settings(Keyword.Parse<Method>(method)!.Value) with { Transitions = random.OneOf(false, true) };
        var stresses = Models.Stresses(3, [40, 0, 0], [30, 30, 0], [0, 0, 20], [-35, 10, 15]);
        AssertBounded(
            Models.Model(
                stresses,
                random.Material(),
                settings,
                Models.Event(load) with { Repeats = 7 },
                Models.Event([3.0]),
                Models.Event([-3.0])));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void ScreeningKeepsTheTopListWhateverTheShardsAndThreads(string method)
    {
        var model = Spread(new() { Method = Keyword.Parse<Method>(method)!.Value, Top = 5, PlaneStep = 30 });
        var screening = model.With(model.Settings with { Screen = true });
        var (full, screened) = (model.Rank(), screening.Rank());
        Assert.Equal(full.Nodes[..5], screened.Nodes[..5]);
        Assert.InRange(screened.Nodes.Count(node => node.Status == NodeStatus.Screened), 20, 95);
        Assert.All(screened.Nodes, node => Assert.Equal(node.Status == NodeStatus.Screened, double.IsNaN(node.Damage)));
        Assert.All(
            screened.Nodes, node => Assert.Equal(node.Status != NodeStatus.Screened, double.IsNaN(node.DamageBound)));

        var shards = Enumerable.Range(0, 3).SelectMany(shard =>
            (screening with { Stresses = model.Stresses.Where(point => point / 2 % 3 == shard) }).Solve(threads: 2));
        Assert.Equal(screened.Nodes, screening.Rank([.. shards]).Nodes);
    }

    [Fact]
    public void EveryNodeThatMightMissTheRequiredLifeIsSolved()
    {
        var model = Spread(new() { Method = Method.Swt, Top = 1 });
        var full = model.Rank().Nodes;
        var screened =
            model.With(model.Settings with { Screen = true, RequiredLife = full[40].Life * 1.001 }).Rank().Nodes;
        Assert.Equal(full[..41], screened[..41]);
        Assert.Contains(screened, node => node.Status == NodeStatus.Screened);
    }

    [Fact]
    public void RestoredPointsAreNotSolvedAgainAndChangeNothing()
    {
        var model = Spread(new() { Method = Method.NormalStrain, Top = 3, Screen = true });
        List<NodeResult> saved = [], again = [];
        var whole = new ModelSolver(model).Solve(new() { Threads = 1, OnBlock = block => saved.AddRange(block) });
        var resumed = new ModelSolver(model).Solve(
            new() { Threads = 1, Restored = saved[..30], OnBlock = block => again.AddRange(block) });
        Assert.Empty(again.Intersect(saved[..30]));
        Assert.Equal(model.Rank(whole).Nodes, model.Rank(resumed).Nodes);
    }

    private static void AssertBounded(FatigueModel model)
    {
        var solver = new ModelSolver(model);
        foreach (var (bound, exact) in solver.DamageBounds(solver.Problem, new()).Zip(model.SolveExactly()))
        {
            Assert.InRange(exact.Damage, 0, bound);
            Assert.True(
                exact.Status == NodeStatus.Ok || double.IsInfinity(bound),
                "an overloaded point must never be screened");
        }
    }

    /// <summary>A hundred nodes of two layers, whose stresses fall over three decades.</summary>
    private static FatigueModel Spread(AnalysisSettings settings)
    {
        var random = new RandomModels(7);
        var stresses = new ModalStresses(
            [.. Enumerable.Range(0, 200).Select(i => new StressPoint(i / 2, i % 2 == 0 ? "bottom" : "top"))],
            [1, 2, 3, 4, 5, 6],
            3);
        for (int point = 0; point < stresses.Count; point++)
        {
            foreach (ref float value in stresses[point])
                value = (float)(10 * Math.Pow(0.93, point / 2 * 37 % 100) * random.Normal());
        }

        return Models.Model(stresses, Models.Steel, settings, random.Event(LoadKind.Road, 6, 1000));
    }
}
