using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.Solving;

/// <summary>Inputs of the kinds that have broken other fatigue tools, each through both solvers.</summary>
[Trait("Category", "Kernel")]
public class SmallCaseTests
{
    private static readonly Material Five = Models.WithSlope(5);
    private static readonly AnalysisSettings Plain =
        new() { Method = Method.SignedVonMises, MeanStress = MeanStress.None };

    [Fact]
    public void TheResidueIsNeverDropped()
    {
        AssertDamage(1e-6, [0, 100, -100, 0], Five, Plain);
        AssertDamage(5.3125e-7, [0, 100, -100, 0], Five, Plain with { Residue = Residue.Half });
    }

    [Fact]
    public void TheCurveIsInAmplitude() => AssertDamage(1e-6, [-100, 100, -100], Five, Plain);

    [Fact]
    public void ASteadyStressLastsForever() => AssertDamage(0, [7, 7, 7], Five, Plain);

    [Theory]
    [InlineData("extended", 3.125e-8)]
    [InlineData("haibach", 1.953125e-9)]
    [InlineData("cut-off", 0)]
    public void EachRuleHoldsBelowTheKnee(string rule, double damage) => AssertDamage(
        damage,
        [50, -50],
        Five with { StressLife = Five.StressLife!.WithKnee(100, Keyword.Parse<BelowKnee>(rule)!.Value) },
        Plain);

    [Fact]
    public void ATableIsStraightInLogarithmsBetweenAndBeyondItsPoints()
    {
        var material = Five with { StressLife = StressLifeCurve.Table([(1e3, 400), (1e5, 200), (1e8, 100)]) };
        AssertDamage(1e-4, [200 * Math.Sqrt(2), -200 * Math.Sqrt(2)], material, Plain);
        AssertDamage(1e-11, [50, -50], material, Plain);
    }

    [Theory]
    [InlineData("goodman", -200, 100)]
    [InlineData("gerber", -200, 100)]
    [InlineData("goodman", 250, 200)]
    [InlineData("gerber", 250, 400 / 3.0)]
    [InlineData("soderberg", 153, 200)]
    [InlineData("swt", 300, 200)]
    [InlineData("swt", -150, 0)]
    [InlineData("walker", 100, 127.456062732)]
    [InlineData("fkm", -300, 80)]
    [InlineData("fkm", 100, 120)]
    [InlineData("fkm", 350, 135)]
    public void MeanStressCorrectionsGiveTheirEquivalentAmplitudes(string correction, double mean, double equivalent) =>
        AssertDamage(
            1e-6 * Math.Pow(equivalent / 100, 5),
            [mean + 100, mean - 100],
            Five,
            Plain with { MeanStress = Keyword.Parse<MeanStress>(correction) });

    [Fact]
    public void FactorsActOnStrengthStressAndLife()
    {
        var model = Models.Axial(
            Models.Sine(50), Five with { StressLifeScatter = 0.2 }, Plain with { Survival = 0.9772498680518208 });
        model = model with { Regions = [model.Regions[0] with { SurfaceFactor = 0.8, NotchFactor = 1.6 }] };
        var result = model.SolveExactly()[0];
        Near.Relative(1e-6 * Math.Pow(10, 0.4), result.Damage, 1e-9, "two deviations below the median");
        Assert.Equal(80, result.PeakStress, 1e-9);
    }

    [Fact]
    public void AMeanAboveTheStrengthRanksFirstByPeakStress()
    {
        var stresses =
            Models.Stresses(3, [0, 0, 0, 60, 0, 0], [1, 0, 0, 1, 0, 0], [1.1, 0, 0, 1, 0, 0], [0.1, 0, 0, 1, 0, 0]);
        var model = Models.Model(
            stresses,
            Five,
            Plain with { MeanStress = MeanStress.Goodman },
            Models.Event(Models.Sine(0, mean: 520), Models.Sine(10)));
        var ranked = model.Rank();
        Assert.Equal([3, 2, 1, 4], ranked.Nodes.Select(node => node.Point.NodeId));
        Assert.Equal([true, true, false, false], ranked.Nodes.Select(node => double.IsInfinity(node.Damage)));
        Assert.Equal([true, true, true, false], ranked.Nodes.Select(node => node.Status == NodeStatus.Overloaded));
    }

    [Fact]
    public void TiedNodesRankByTheirIds()
    {
        var stresses = new ModalStresses([new(3), new(7)], [1], 3);
        stresses[0][0] = stresses[1][0] = 1;
        var model = Models.Model(stresses, Five, Plain, Models.Event(Models.Sine(100)));
        Assert.Equal([3, 7], model.Rank([.. model.Solve().Reverse()]).Nodes.Select(node => node.Point.NodeId));
    }

    [Fact]
    public void RepeatedEigenvaluesAreFound()
    {
        var principals = Principals.Of(new(50, 0, 1e-14, 50, 1e-14, 1e-14), ModalStresses.Full);
        Assert.All([principals.Major, principals.Second, principals.Third], value => Assert.Equal(50, value, 1e-12));
        var model = Models.Model(
            Models.Stresses(6, [50, 50, 50, 1e-14, 1e-14, 1e-14]),
            Five,
            Plain with { Method = Method.AbsMaxPrincipal },
            Models.Event(Models.Sine(2)));
        Near.Relative(1e-6, model.Solve()[0].Damage, 1e-3);
    }

    [Theory]
    [InlineData("signed-von-mises", 346.4)]
    [InlineData("auto", 400)]
    public void FalseCyclesNearPureShearAreWarnedOf(string method, double range)
    {
        var model = Models.Node(
            Models.Sine(1),
            Models.Sine(0),
            Models.Sine(0, mean: 100),
            Five,
            Plain with { Method = Keyword.Parse<Method>(method)!.Value });
        var ranked = model.Rank();
        Assert.Equal(range, 2 * ranked.Top[0].LargestAmplitude, 0.1);
        Assert.Contains(
            ranked.Warnings, warning => warning.Contains("pure shear") && warning.Contains("normal-strain"));
    }

    [Fact]
    public void PeaksThatNoChannelHasAreFound()
    {
        var model = Models.Model(
            Models.Stresses(3, [1, 0, 0, 1, 0, 0]), Five, Plain, Models.Event(Models.Sine(100, 90), Models.Sine(100)));
        Near.Relative(1e-6 * Math.Pow(2, 2.5), model.Solve()[0].Damage, 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ManySmallCyclesOutrankOneLargeOne(bool screen)
    {
        double[] once = [150, -150, .. new double[1998]];
        double[] often = [.. Enumerable.Range(0, 2000).Select(t => t % 2 == 0 ? 100.0 : -100)];
        var stresses = Models.Stresses(3, [1, 0, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0]);
        var top = Models.Model(stresses, Five, Plain with { Screen = screen, Top = 1 }, Models.Event(once, often))
            .Rank().Top[0].Result;
        Assert.Equal(2, top.Point.NodeId);
        Near.Relative(1e-3, top.Damage, 1e-9);
    }

    [Theory]
    [InlineData("signed-von-mises")]
    [InlineData("normal-strain")]
    public void VeryManySmallCyclesAreNotGatedAway(string method)
    {
        double[] series = [100, -100, .. Enumerable.Range(0, 20000).Select(t => t % 2 == 0 ? 4.9 : -4.9)];
        AssertDamage(
            1e-6 * (1 + 1e4 * Math.Pow(0.049, 3)),
            series,
            Models.WithSlope(3),
            Plain with { Method = Keyword.Parse<Method>(method)!.Value });
    }

    [Fact]
    public void ATinyAmplitudeOnAHighMeanKeepsItsDigits() =>
        AssertDamage(1e-31, [400 + 1e-3, 400 - 1e-3], Five, Plain with { Method = Method.NormalStress });

    private static void AssertDamage(double damage, double[] series, Material material, AnalysisSettings settings)
    {
        // Holding the last sample adds no cycle, and makes the history long enough for the fast solver.
        double[] held = [.. series, .. Enumerable.Repeat(series[^1], 100)];
        Near.Relative(damage, Models.Axial(series, material, settings).SolveExactly()[0].Damage, 1e-9, "float64");
        Near.Relative(damage, Models.Axial(held, material, settings).Solve()[0].Damage, settings.Tolerance, "fast");
    }
}
