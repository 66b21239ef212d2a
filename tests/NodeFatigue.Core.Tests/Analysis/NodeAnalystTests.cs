using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.Analysis;

public class NodeAnalystTests
{
    public static TheoryData<string> Methods { get; } = [.. Keyword.All<Method>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void CyclesEventsAndModesAddUpToTheNode(string method) => RandomModels.ForAll(6, random =>
    {
        var settings = random.Settings(Keyword.Parse<Method>(method)!.Value) with
        {
            Transitions = random.OneOf(false, true),
            PlaneStep = 30,
        };
        var events = Enumerable.Range(1, 2)
            .Select(i => random.Event(LoadKind.WhiteNoise, 4, 150) with { Repeats = i, Scale = 0.5 });
        var analyst = new NodeAnalyst(
            new(Models.Model(random.Stresses(1, 4, random.OneOf(3, 3, 6)), Models.Steel, settings, [.. events])));
        var (analysis, trace) = (analyst.Analyse(1), analyst.Trace(1));
        Near.Relative(
            analysis.Result.Damage,
            trace.Events.SelectMany(e => e.Cycles).Concat(trace.Transitions).Sum(cycle => cycle.Damage),
            1e-12);
        Near.Relative(analysis.Result.Damage, analysis.EventDamage.Sum() + analysis.TransitionDamage, 1e-12);
        Assert.Equal(1, analysis.ModeShares.Sum(), 1e-9);
        Assert.All(
            trace.Events,
            e => Assert.All(e.Cycles, c => Assert.Equal(c.Range, Math.Abs(e.Signal[c.First] - e.Signal[c.Second]))));
    });

    [Theory]
    [InlineData("signed-tresca", "normal-stress")]
    [InlineData("swt", "swt")]
    [InlineData("fatemi-socie", "fatemi-socie")]
    public void APlaneSweepFollowsTheFloat64Damages(string method, string swept) => RandomModels.ForAll(5, random =>
    {
        var model = random.Model(
            Models.Steel, new() { Method = Keyword.Parse<Method>(method)!.Value }, nodes: 1, mostSamples: 2000);
        var sweep = new MethodComparison(new(model), default).Sweep(model.Solve())[1];
        var exact = model.With(new() { Method = sweep.Method }).Rank().Top[0];
        Assert.Equal(swept, Keyword.Of(sweep.Method));
        Assert.Equal(
            exact.Planes,
            sweep.Planes,
            (one, other) => one.Phi == other.Phi && Math.Abs(one.Damage - other.Damage) <= 0.01 * exact.Result.Damage);
    });

    [Theory]
    [InlineData("signed-von-mises")]
    [InlineData("swt")]
    public void AStrainLifeResultIsTracedToItsOwnDamage(string method)
    {
        var random = new RandomModels(3);
        var settings = new AnalysisSettings { Method = Keyword.Parse<Method>(method)!.Value, Life = LifeModel.Strain };
        var model = Models.Model(
            random.Stresses(1, 3),
            BuiltInMaterials.Find("SF45A")!,
            settings,
            random.Event(LoadKind.Road, 3, 500) with { Scale = 9 });
        var result = model.SolveExactly()[0];
        var (recalled, _) = new NodeAnalyst(new(model)).Trace(result, null, null);
        Near.Relative(result.Damage, recalled.EventDamage[0], 1e-12);
    }

    [Fact]
    public void DamageIsSummedOverEventsBeforeThePlaneIsChosen()
    {
        var stresses = Models.Stresses(3, [100, 0, 0, 0, 100, 0]);
        var (alongX, alongY) =
            (Models.Event([1, -1], [0, 0]) with { Repeats = 2 }, Models.Event([0, 0], [1, -1]) with { Repeats = 3 });
        var top = Models.Model(stresses, Models.WithSlope(5), new() { Method = Method.NormalStress }, alongX, alongY)
            .Rank().Top[0];
        Assert.Equal((90, 0), (top.Result.PlanePhi, top.EventDamage[0]));
        Near.Relative(3e-6, top.Result.Damage, 1e-12);
        Assert.Equal((0, 1, 0), top.PlaneNormal!.Value);
    }

    [Fact]
    public void AModeThatRelievesTheNodeHasANegativeShare()
    {
        var model = Models.Model(
            Models.Stresses(3, [150, 0, 0, -50, 0, 0]), Models.Steel, new(), Models.Event([1, -1], [1, -1]));
        Assert.Equal([1.5, -0.5], model.Rank().Top[0].ModeShares, (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e12)]
    public void TheLoadFactorJustMeetsTheRequiredLife(double life)
    {
        // Goodman at R = 0: 100f/(1 − 100f/500) is the curve's amplitude at the required life.
        var model =
            Models.Axial([0, 200], Models.WithSlope(5), new() { Method = Method.SignedVonMises, RequiredLife = life });
        double amplitude = 100 * Math.Pow(1e6 / life, 0.2);
        Near.Relative(amplitude / (100 + amplitude / 5), model.Rank().Top[0].LoadFactor, 1e-7);
    }

    [Fact]
    public void ANodeWithoutCyclesTakesAnyLoadFactor() =>
        Assert.Equal(
            double.PositiveInfinity,
            Models.Axial([5, 5], Models.Steel, new() { RequiredLife = 10 }).Rank().Top[0].LoadFactor);

    [Fact]
    public void TheWorseLayerAndEachRegionsMaterialAreUsed()
    {
        var stresses = new ModalStresses([new(1, "bottom"), new(1, "top"), new(2, "top")], [1], 3);
        (stresses[0][0], stresses[1][0], stresses[2][0]) = (-100, 100, 100);
        var model = Models.Model(stresses, Models.WithSlope(5), new(), Models.Event([0, 2]));
        model =
            model with { Regions = [.. model.Regions, new("weld", Models.WithSlope(3))], RegionOf = id => (int)id - 1 };
        var nodes = model.Rank().Nodes;
        Assert.Equal([new(1, "top"), new(2, "top")], nodes.Select(node => node.Point));
        Near.Relative(1e-6 * Math.Pow(1.25, 5), nodes[0].Damage, 1e-12);
        Near.Relative(1e-6 * Math.Pow(1.25, 3), nodes[1].Damage, 1e-12);
    }
}
