using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Materials.Fitting;

namespace NodeFatigue.Core.Tests.Materials;

/// <summary>The A356 figures are independent refits of the tests of Koh (1993), good to their last digit.</summary>
public class MaterialFitTests
{
    private static readonly FatigueTest[] Koh =
    [
        .. LabRow.Read("a356_lcf.csv").Select(row => new FatigueTest(row["reversals"])
        {
            Stress = row["stress_amplitude_mpa"],
            Strain = row["total_strain_amplitude"],
            PlasticStrain = row["plastic_strain_amplitude"],
            RunOut = row["runout"] == 1,
        }),
    ];

    private static readonly MaterialFit A356 = new(Koh, 70000);

    [Fact]
    public void TheLifeLinesMatch()
    {
        AssertLine(A356.Stress, 48, 596.15, 0.01, -0.12447);
        AssertLine(A356.Plastic, 25, 0.026861, 1e-6, -0.52998);
        AssertLine(A356.Total, 48, 0.014837, 1e-6, -0.17081);
        AssertLine(A356.ElasticLow, 29, 1009.73, 0.01, -0.16779);
        AssertLine(A356.ElasticHigh, 20, 421.78, 0.01, -0.07071);
    }

    [Fact]
    public void TheCyclicCurveTakesOnlyOpenLoops()
    {
        Assert.Equal(19, A356.Cyclic!.Points.Count);
        Assert.Equal(381.20, A356.CyclicCurve!.Coefficient, 0.01);
        Assert.Equal(0.04381, A356.CyclicCurve.Exponent, 1e-5);
        var all = new LogLine(
            [.. Koh.Where(t => t.PlasticStrain > 0).Select(t => (t.PlasticStrain!.Value, t.Stress!.Value))]);
        Assert.Equal(772, Math.Pow(10, all.Intercept), 1.0);
        Assert.Equal(0.156, all.Slope, 0.001);
    }

    [Fact]
    public void RegressingTheOtherWayGivesOtherConstants()
    {
        AssertReversed(A356.Stress!, 534.4, 0.1, -0.1122);
        AssertReversed(A356.Plastic!, 0.01955, 1e-5, -0.4816);
        AssertReversed(A356.Total!, 0.01428, 1e-5, -0.1665);
        AssertReversed(A356.ElasticLow!, 902.7, 0.1, -0.1578);
        AssertReversed(A356.ElasticHigh!, 314.8, 0.1, -0.0174);
        var cyclic = Reversed(A356.Cyclic!);
        Assert.Equal(574.7, Math.Pow(10, -cyclic.Intercept / cyclic.Slope), 0.1);
        Assert.Equal(0.1072, 1 / cyclic.Slope, 1e-4);
    }

    [Fact]
    public void TheLinearityTestsMatch()
    {
        AssertTest(A356.Total!, 48, 7, 2.1556, 2.4434);
        AssertTest(A356.Stress!, 48, 7, 26.0165, 2.4434);
        AssertTest(A356.StressLineOf(level => level <= 0.005)!, 41, 5, 10.0362, 2.8663);
        AssertTest(A356.ElasticLow!, 29, 4, 1.0204, 3.3852);
    }

    [Fact]
    public void TheMisprintedStatisticWouldRejectKohsOwnModel()
    {
        var points = A356.Total!.Line.Points;
        double grandMean = points.Average(point => Math.Log10(point.Y));
        Assert.Equal(405.6, LackOfFit.Test([.. points.Select(point => point.X)], points, _ => grandMean, 2)!.F, 0.1);
    }

    [Fact]
    public void KohsUpperLineGivesStressesFrom11PercentLowTo14High()
    {
        var printed = BuiltInMaterials.A356.StrainLife!.ElasticHigh!;
        double[] ratios = [.. A356.ElasticHigh!.Line.Points.Select(point => printed.At(point.Y) / point.X)];
        Assert.Equal(0.89, ratios.Min(), 0.005);
        Assert.Equal(1.14, ratios.Max(), 0.005);
    }

    [Fact]
    public void TheUpperBranchWithoutItsBreakLevelIsWeak()
    {
        var line = A356.StressLineOf(level => level > 0.004)!;
        Assert.Equal(451.9, line.Law.Coefficient, 0.1);
        Assert.Equal(-0.0845, line.Law.Exponent, 1e-4);
        Assert.Equal(0.43, Math.Sqrt(line.Line.RSquared), 0.01);
    }

    [Fact]
    public void TheBreakAndTheRecommendationAreKohs()
    {
        Assert.Equal(0.004, A356.BreakStrain);
        Assert.Equal(StrainLifeModel.LogLinear, A356.Recommended!.Curve.Model);
        var conventional = A356.Models.Single(model => model.Curve.Model == StrainLifeModel.Conventional);
        Assert.True(conventional.Rejected);
        Assert.Contains(conventional.UnsafeStrains(A356.Recommended), at => at is { Strain: 0.0015, Tested: true });
        Assert.Equal(41, new MaterialFit(Koh, 70000, 0.005).ElasticLow!.Line.Points.Count);
    }

    [Fact]
    public void TheStandInIsBelowTheTrueUltimateStrengthThoughShortTestsHardenPastIt() =>
        Assert.InRange(A356.UltimateStandIn!.Value, 0.9 * 283, 283);

    /// <summary>Example 1 of ASTM E739: plastic strain amplitude and cycles.</summary>
    [Fact]
    public void TheStandardsOwnExampleMatches()
    {
        double[] strain = [0.01636, 0.01609, 0.00675, 0.00682, 0.00179, 0.00160, 0.00165, 0.00053, 0.00054];
        double[] life = [168, 200, 1000, 1180, 4730, 8035, 5254, 28617, 32650];
        int[] level = [0, 0, 1, 1, 2, 2, 2, 3, 3];
        var fit = LifeLine.TryFit([.. strain.Select((x, i) => new LifePoint(x, life[i], level[i]))], Assert.Fail)!;
        Assert.Equal(-0.24474, fit.Line.Intercept, 1e-4);
        Assert.Equal(-1.45144, fit.Line.Slope, 1e-4);
        Assert.Equal(0.1058, fit.Line.Scatter, 1e-4);
        Assert.Equal(-1.6054, 1 / fit.ExponentInterval.Flat, 1e-3);
        Assert.Equal(-1.2974, 1 / fit.ExponentInterval.Steep, 1e-3);
        Assert.Equal(5.79, fit.Linearity!.Critical, 0.01);
    }

    [Fact]
    public void ASteelsConstantsComeBackAndItsCurveIsRecommended()
    {
        var steel = BuiltInMaterials.Sf45A.StrainLife!;
        FatigueTest[] tests =
        [
            .. from reversals in Enumerable.Range(2, 6).Select(decade => Math.Pow(10, decade))
               from scatter in Enumerable.Range(-1, 3).Select(step => Math.Pow(0.95, step))
               select new FatigueTest(reversals * scatter)
               {
                   Strain = steel.StrainAt(reversals, 206000),
                   Stress = steel.Elastic!.At(reversals),
               },
        ];
        var fit = new MaterialFit(tests, 206000);
        Assert.Equal(StrainLifeModel.Conventional, fit.Recommended!.Curve.Model);
        Near.Relative(704.52, fit.Stress!.Law.Coefficient, 1e-9);
        Near.Relative(0.279, fit.Plastic!.Law.Coefficient, 1e-9);
        Near.Relative(0.087 / 0.478, fit.CyclicCurve!.Exponent, 1e-9);
        Assert.Contains("passes as straight", fit.NotFitted["bilinear"]);
    }

    [Fact]
    public void TooFewPointsOrLevelsAreSaidPlainly()
    {
        Assert.Contains("has 2 on 1", new MaterialFit(Koh[..2], 70000).NotFitted["total"]);
        var twoLevels = new MaterialFit(Koh[..7], 70000);
        Assert.Null(twoLevels.Total!.Linearity);
        Assert.Contains("3 levels", twoLevels.NotFitted["bilinear"]);
    }

    [Fact]
    public void LivesThatRiseWithStressGiveNoCurve()
    {
        var fit =
            new MaterialFit([new(1e4) { Stress = 100 }, new(1e5) { Stress = 200 }, new(1e6) { Stress = 300 }], null);
        Assert.Null(fit.Stress);
        Assert.Contains("does not fall", fit.NotFitted["stress_life"]);
    }

    private static LogLine Reversed(LogLine line) => new([.. line.Points.Select(point => (point.Y, point.X))]);

    private static void AssertLine(LifeLine? line, int points, double coefficient, double tolerance, double exponent)
    {
        Assert.Equal(points, line!.Line.Points.Count);
        Assert.Equal(coefficient, line.Law.Coefficient, tolerance);
        Assert.Equal(exponent, line.Law.Exponent, 1e-5);
    }

    private static void AssertReversed(LifeLine line, double coefficient, double tolerance, double exponent)
    {
        Assert.Equal(coefficient, Math.Pow(10, Reversed(line.Line).Intercept), tolerance);
        Assert.Equal(exponent, Reversed(line.Line).Slope, 1e-4);
    }

    private static void AssertTest(LifeLine line, int points, int levels, double f, double critical)
    {
        Assert.Equal((points, levels), (line.Line.Points.Count, line.Levels));
        Assert.Equal(f, line.Linearity!.F, 0.001);
        Assert.Equal(critical, line.Linearity.Critical, 0.001);
    }
}
