using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Core.Tests.Fracture;

public class CrackGrowthTests
{
    private const double Forever = double.PositiveInfinity;
    private static readonly GrowthMaterial Steel = new(1e-11, 3);

    [Theory]
    [InlineData(2, 1e-10)]
    [InlineData(3, 1e-11)]
    [InlineData(4.5, 1e-13)]
    public void GrowthMatchesTheClosedFormParisIntegral(double m, double c)
    {
        var history = CrackGrowth.Run(Plate(Constant(100, 0)) with { Material = new(c, m) });
        double integral =
            m == 2 ? Math.Log(20) : (Math.Pow(0.02, 1 - m / 2) - Math.Pow(0.001, 1 - m / 2)) / (1 - m / 2);
        Assert.Equal(GrowthEnd.FinalLength, history.End);
        Near.Relative(integral / (c * Math.Pow(100 * Math.Sqrt(Math.PI), m)), history.Life, 1e-4);
    }

    [Fact]
    public void BlocksGrowAsTheirMeanCubeAndFractionalRepeatsAreCarried()
    {
        double blocks = Life(Plate(Constant(100, 0, 3), Constant(200, 0, 0.5), Constant(-10, -90, 6.5)));
        Near.Relative(Life(Plate(Constant(100, 0))) * 10 / (3 + 8 * 0.5), blocks, 1e-4);
    }

    [Fact]
    public void OnlyTheTensilePartOfACycleCounts() =>
        Assert.Equal(Life(Plate(Constant(100, 0))), Life(Plate(Constant(100, -100))));

    [Fact]
    public void WalkersTermSpeedsGrowthAtAHighRatio() => Near.Relative(
        Life(Plate(Constant(100, 0))) * Math.Pow(0.5, 3 * 0.4),
        Life(Plate(Constant(200, 100)) with { Material = Steel with { WalkerGamma = 0.6 } }),
        1e-4);

    [Fact]
    public void TheCrackBreaksAtTheCriticalLength()
    {
        var history = CrackGrowth.Run(Plate(Constant(200, 100)) with { Material = Steel with { Toughness = 30 } });
        Assert.Equal(GrowthEnd.Fracture, history.End);
        Near.Relative(1000 * Math.Pow(30.0 / 200, 2) / Math.PI, history.Curve[^1].Length, 1e-4);
    }

    [Fact]
    public void ASteadyLoadAboveTheToughnessBreaksThePartAtOnce()
    {
        var history = CrackGrowth.Run(Plate(Constant(900, 900)) with { Material = Steel with { Toughness = 30 } });
        Assert.Equal((GrowthEnd.Fracture, 0), (history.End, history.Life));
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(500, 500)]
    [InlineData(-10, -900)]
    public void ACrackThatNeverGrowsEndsAtOnce(double max, double min)
    {
        var history = CrackGrowth.Run(Plate(Constant(max, min)) with { Material = Steel with { Threshold = 5.7 } });
        Assert.Equal((GrowthEnd.NoGrowth, Forever, 0), (history.End, history.Life, history.Curve[^1].Cycles));
    }

    [Fact]
    public void ABlockBelowTheThresholdIsCountedWithoutBeingApplied()
    {
        var problem = Plate(Constant(10, 0, 1e13), Constant(100, 0)) with { Material = Steel with { Threshold = 5 } };
        Assert.Equal(1e13 + Life(Plate(Constant(100, 0))), Life(problem with { MaxCycles = long.MaxValue }));
        Assert.Equal(GrowthEnd.CycleLimit, CrackGrowth.Run(problem).End);
    }

    [Fact]
    public void ACrackStopsWhereAFallingKMeetsTheThreshold()
    {
        var history = CrackGrowth.Run(Plate(Constant(100, 0)) with
        {
            Geometry = new TabulatedCrack([1, 4, 20], [2, 0.5, 0.1]),
            Material = Steel with { Threshold = 100 * 0.5 * Math.Sqrt(Math.PI * 0.004) * 1.000001 },
        });
        Assert.Equal(GrowthEnd.NoGrowth, history.End);
        Assert.Equal(4, history.Curve[^1].Length, 1e-3);
    }

    [Fact]
    public void AStepHandsOverAtItsLength() => Near.Relative(
        Life(Plate(Constant(100, 0)) with { FinalLength = 5 })
            + Life(Plate(Constant(50, 0)) with { InitialLength = 5 }),
        Life(Plate(Constant(100, 0) with { Until = 5 }, Constant(50, 0))),
        1e-4);

    [Fact]
    public void TheCurveStaysSmallHoweverManyCyclesThereAre()
    {
        var history = CrackGrowth.Run(Plate(Constant(40, 0)));
        Assert.True(history.Life > 1e7);
        Assert.InRange(history.Curve.Count, 2900, 3000);
    }

    /// <summary>Handbook values: ASTM E399's table, Brown and Srawley's polynomial, and Isida's series.</summary>
    [Fact]
    public void GeometryFactorsMatchTheHandbooks()
    {
        Near.Relative(9.66 * 1e-6 / (0.01 * Math.Sqrt(0.05)), new CompactTension(50, 10).Intensity(25), 1e-3);
        Near.Relative(2.83, new EdgeCrack(100).Intensity(50) / CrackGeometry.RootPiA(50), 5e-3);
        Near.Relative(1.12, new EdgeCrack(Forever).Intensity(3) / CrackGeometry.RootPiA(3), 1e-12);
        Near.Relative(1.1867, new CentreCrack(100).Intensity(25) / CrackGeometry.RootPiA(25), 3e-3);
    }

    [Fact]
    public void ACrackFromANotchMeetsTheThresholdAtThePropagationLimitAndEndsAsAnEdgeCrack()
    {
        var crack = new NotchCrack(Notch.WithKt(5, 8), Forever);
        Near.Relative(6.5, 47.755 * crack.Intensity(0.18020), 1e-4);
        Near.Relative(new EdgeCrack(100).Intensity(45), (crack with { Width = 100 }).Intensity(40), 1e-12);
    }

    private static LoadStep Constant(double max, double min, double cycles = Forever) => new([new(max, min)], cycles);

    private static CrackProblem Plate(params LoadStep[] steps) =>
        new(new CentreCrack(Forever), Steel, 1, steps) { FinalLength = 20 };

    private static double Life(CrackProblem problem) => CrackGrowth.Run(problem).Life;
}
