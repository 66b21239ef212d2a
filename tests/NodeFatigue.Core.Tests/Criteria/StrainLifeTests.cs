using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Tests.Plain;
using NodeFatigue.Core.Tests.Solving;

namespace NodeFatigue.Core.Tests.Criteria;

[Trait("Category", "Kernel")]
public class StrainLifeTests
{
    private const double E = 206000, K = 911.5, N = 0.1818, Sf = 704.52, B = -0.087, Ef = 0.279, C = -0.478;

    private static readonly Material Sf45a = Models.Steel with
    {
        UltimateStrength = 487,
        StressLife = StressLifeCurve.Basquin(Sf, B),
        Cyclic = new(K, N),
        StrainLife = new(StrainLifeModel.Conventional)
        {
            Elastic = new(Sf, B),
            Plastic = new(Ef, C),
            TestedRange = (0.002, 0.012),
        },
    };

    public static TheoryData<string> Methods { get; } = [.. Keyword.All<Method>().Where(name => name != "findley")];

    [Theory]
    [InlineData(0.01)]
    [InlineData(150)]
    [InlineData(700)]
    [InlineData(9000)]
    public void NeubersRuleIsSolvedAndTabulated(double elastic)
    {
        var neuber = new Neuber(Sf45a.Cyclic!, E);
        Near.Relative(Local(elastic), neuber.Stress(elastic), 1e-9);
        Near.Relative(-Local(elastic), neuber.TabulatedStress(-elastic), 1e-5);
        Near.Relative(Local(elastic) / elastic, Lanes.Least(neuber.Relaxation<Lanes>(elastic)), 1e-5);
    }

    [Fact]
    public void MemoryResumesEachInterruptedBranch()
    {
        double Masing(double range) => 2 * Local(range / 2);
        var memory = new MaterialMemory(tabulated: false);
        memory.Start(new(Sf45a.Cyclic!, E), 1);
        double peak = Local(600), valley = peak - Masing(700), inner = valley + Masing(400);
        double[] expected =
        [
            peak, valley, inner, inner - Masing(200), valley + Masing(550), peak - Masing(900), -Local(800),
            -Local(800) + Masing(800),
        ];
        foreach (var (local, elastic) in expected.Zip([600.0, -100, 300, 100, 450, -300, -800, 0]))
            Assert.Equal(local, memory.MoveTo(elastic), 1e-6);
    }

    /// <summary>
    /// A bank of play operators (Iwan's model) has Masing's behaviour and memory with no stack at all.
    /// </summary>
    [Theory]
    [InlineData("none")]
    [InlineData("morrow")]
    [InlineData("swt")]
    public void SequencesMatchAnIndependentModelOfHysteresis(string correction) => RandomModels.ForAll(12, random =>
    {
        var residue = random.OneOf(Residue.Repeat, Residue.Half);
        double[][] events = [.. Enumerable.Range(0, random.Between(1, 2)).Select(_ =>
            Enumerable.Range(0, 60).Select(_ => 20.0 * random.Between(-30, 30) * random.Between(0, 1)).ToArray())];
        double[] backbone = [.. Enumerable.Range(0, 62).Select(i => Local(10 * i))], yielded = new double[61];
        double Follow(double elastic)
        {
            double stress = 0;
            for (int i = 0; i < yielded.Length; i++)
            {
                yielded[i] = Math.Clamp(yielded[i], elastic - 10 * i, elastic + 10 * i);
                stress +=
                    yielded[i] * (backbone[i + 1] - backbone[i] - (i == 0 ? 0 : backbone[i] - backbone[i - 1])) / 10;
            }

            return stress;
        }

        if (residue == Residue.Repeat)
            _ = events.SelectMany(e => e).Select(Follow).ToList();
        double expected = 0;
        foreach (double[] elastic in events)
        {
            if (residue == Residue.Repeat)
                _ = elastic.Select(Follow).ToList();
            double[] local = [.. elastic.Select(Follow)];
            foreach (var (first, second, _, count) in PlainRainflow.Count(elastic, residue))
            {
                // A half cycle counts as half the loop that its range would close.
                double one = PlainRainflow.At(local, first), other = PlainRainflow.At(local, second);
                double range = Math.Abs(PlainRainflow.At(elastic, first) - PlainRainflow.At(elastic, second));
                double amplitude = count == 1 ? Math.Abs(one - other) / 2 : Local(range / 2);
                expected += count / Life(Strain(amplitude), (one + other) / 2, Math.Max(one, other), correction);
            }
        }

        var settings =
            Settings("signed-von-mises") with { MeanStress = Keyword.Parse<MeanStress>(correction), Residue = residue };
        var model =
            Models.Model(Models.Stresses(3, [1, 0, 0]), Sf45a, settings, [.. events.Select(e => Models.Event(e))]);
        Near.Relative(expected, model.SolveExactly()[0].Damage, 1e-6, "float64");
        Near.Relative(expected, model.Solve()[0].Damage, 1e-3, "fast");
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void UniaxialLoadingGivesNeubersLifeByEveryMethod(string method)
    {
        // The cyclic curve and the strain-life curve agree exactly only with n′ = b/c and K′ = σf′/εf′^n′.
        var material = Sf45a with { Cyclic = new(Sf / Math.Pow(Ef, B / C), B / C) };
        double stress = Sf * Math.Pow(2e4, B), elastic = Math.Sqrt(stress * E * (stress / E + Ef * Math.Pow(2e4, C)));
        var result = Models.Axial(
            Models.Sine(elastic), material, Settings(method) with { PlaneChoice = PlaneChoice.Range })
                .SolveExactly()[0];
        Near.Relative(1e4, result.Life, 1e-6);
        Near.Relative(stress, result.LocalPeakStress, 1e-9);
        Assert.Equal((NodeStatus.Ok, false), (result.Status, result.OutsideTestedRange));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AtSmallLoadsEachMethodApproachesItsHighCycleForm(string method) => RandomModels.ForAll(4, random =>
    {
        var settings = Settings(method) with { MeanStress = MeanStress.Morrow, PlaneStep = 30 };
        var loads = random.Event(LoadKind.Road, 3, 300) with { Scale = 0.2 };
        var model = Models.Model(
            Models.Stresses(3, [.. Enumerable.Range(0, 9).Select(_ => 15 * random.Normal())]), Sf45a, settings, loads);
        Near.Relative(
            model.With(settings with { Life = LifeModel.Stress }).SolveExactly()[0].Damage,
            model.SolveExactly()[0].Damage,
            2e-3);
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheFastSolverKeepsItsTolerance(string method) => RandomModels.ForAll(10, random =>
    {
        var a356 = BuiltInMaterials.Find("A356")! with { FatemiSocieN = 0.6, WangBrownS = 1 };
        var material = random.OneOf(
            Sf45a, Sf45a, a356, a356 with { StrainLife = a356.StrainLife! with { Model = StrainLifeModel.Bilinear } });
        var settings = random.Settings(Keyword.Parse<Method>(method)!.Value) with
        {
            Life = LifeModel.Strain,
            PlaneStep = 30,
            MeanStress = random.OneOf(MeanStress.None, MeanStress.Morrow, MeanStress.Swt),
            NotchCorrection = random.OneOf(NotchCorrection.Neuber, NotchCorrection.HoffmannSeeger),
            Transitions = random.OneOf(false, true),
        };
        var model = random.Model(material, settings, nodes: 3, mostSamples: 400, random.OneOf(3, 3, 3, 6));
        PlainAgreementTests.AssertFastMatchesExact(
            model with { Regions = [model.Regions[0] with { NotchFactor = 4 }] });
    });

    [Theory]
    [InlineData("conventional", 0.010, 30.01)]
    [InlineData("conventional", 0.002, 141459)]
    [InlineData("log-linear", 0.004, 2102.9)]
    [InlineData("bilinear", 0.010, 22.77)]
    [InlineData("bilinear", 0.004, 1958.9)]
    [InlineData("bilinear", 0.002, 148650)]
    public void TheSolverInvertsEachOfKohsModels(string model, double strain, double reversals)
    {
        var a356 = BuiltInMaterials.Find("A356")!;
        var material =
            a356 with { StrainLife = a356.StrainLife! with { Model = Keyword.Parse<StrainLifeModel>(model)!.Value } };
        var life = new LowCycleLife(LowCycleForm.Axial, new Constants(new("all", material), Settings("auto")));
        Near.Relative(reversals, 2 / life.DamageOf(new(strain, 0, 0, 0, 0.4)), 1e-3);
    }

    [Fact]
    public void HoffmannSeegerGivesThePrincipalStrainOfAnEquibiaxialNotch()
    {
        // With equal principal stresses σ1 is the von Mises stress, and ε1 = (1 − ν′)·εq.
        double stress = Local(500), strain = Strain(stress), poisson = 0.5 - 0.2 * stress / (E * strain);
        var settings = Settings("abs-max-principal") with { NotchCorrection = NotchCorrection.HoffmannSeeger };
        var model = Models.Node(Models.Sine(500), Models.Sine(500), Models.Sine(0), Sf45a, settings);
        Near.Relative(Life((1 - poisson) * strain, 0, stress, "none"), model.SolveExactly()[0].Life, 1e-6);
    }

    [Theory]
    [InlineData(100, false, true)]
    [InlineData(600, false, false)]
    [InlineData(2500, true, true)]
    public void OverloadAndTheTestedRangeAreJudgedOnLocalValues(double elastic, bool overloaded, bool outside)
    {
        var ranked = Models.Axial(Models.Sine(elastic), Sf45a, Settings("auto")).Rank();
        Assert.Equal(
            (overloaded, outside),
            (ranked.Nodes[0].Status == NodeStatus.Overloaded, ranked.Nodes[0].OutsideTestedRange));
        Assert.Equal(outside, ranked.Warnings.Any(warning => warning.Contains("tested range")));
    }

    [Fact]
    public void AStressLifeRunPointsToStrainLifePastYield() =>
        Assert.Contains(
            Models.Axial(Models.Sine(320), Sf45a, new()).Rank().Warnings, warning => warning.Contains("life: strain"));

    private static AnalysisSettings Settings(string method) =>
        new() { Method = Keyword.Parse<Method>(method)!.Value, Life = LifeModel.Strain };

    private static double Strain(double stress) => stress / E + Math.Pow(stress / K, 1 / N);

    private static double Local(double elastic) =>
        Bisect(stress => stress * Strain(stress) - elastic * elastic / E, 0, elastic);

    private static double Life(double strain, double mean, double peak, string correction)
    {
        double Curve(double reversals, double strength) =>
            strength / E * Math.Pow(reversals, B) + Ef * Math.Pow(reversals, C);
        double Excess(double reversals) => correction == "swt"
            ? peak * strain - Sf * Math.Pow(reversals, B) * Curve(reversals, Sf)
            : strain - Curve(reversals, correction == "morrow" ? Sf - mean : Sf);
        return Math.Exp(Bisect(log => Excess(Math.Exp(log)), -10, 200)) / 2;
    }

    private static double Bisect(Func<double, double> rising, double low, double high)
    {
        for (int i = 0; i < 80; i++)
            (low, high) = rising((low + high) / 2) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return low;
    }
}
