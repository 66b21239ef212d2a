using NodeFatigue.Core.Materials;

namespace NodeFatigue.Core.Tests.Materials;

/// <summary>The figures follow from the constants that Koh (1993) and Noh print.</summary>
public class BuiltInMaterialsTests
{
    private static readonly StrainLifeCurve A356 = BuiltInMaterials.A356.StrainLife!;
    private static readonly StrainLifeCurve Bilinear = A356 with { Model = StrainLifeModel.Bilinear };

    [Theory]
    [InlineData(0.010, 30.01, 9.901, 22.77)]
    [InlineData(0.004, 1467.7, 2102.9, 1958.9)]
    [InlineData(0.002, 141459, 121123, 148650)]
    public void A356LivesMatchAndLogLinearIsTheDefault(
        double strain, double conventional, double logLinear, double bilinear)
    {
        Near.Relative(
            conventional, (A356 with { Model = StrainLifeModel.Conventional }).ReversalsAt(strain, 70000), 1e-3);
        Near.Relative(logLinear, A356.ReversalsAt(strain, 70000), 1e-3);
        Near.Relative(bilinear, Bilinear.ReversalsAt(strain, 70000), 1e-3);
    }

    [Fact]
    public void TheBilinearCurveBendsAtItsKneeInsteadOfJumpingAtTheBreak()
    {
        double knee = Bilinear.KneeReversals()!.Value;
        Assert.Equal(8414.5, knee, 0.1);
        Assert.Equal(0.0033846, Bilinear.StrainAt(knee, 70000), 1e-7);
        var lowBranch = A356 with { Model = StrainLifeModel.Conventional, Elastic = A356.ElasticLow };
        Near.Relative(3583, lowBranch.ReversalsAt(0.004, 70000), 1e-3);
        Near.Relative(1959, Bilinear.ReversalsAt(0.0039999, 70000), 1e-3);
    }

    [Fact]
    public void A356YieldsAt300Megapascals() =>
        Assert.Equal(0.008587, BuiltInMaterials.A356.Cyclic!.StrainAt(300, 70000), 1e-6);

    [Theory]
    [InlineData("SM41B", 368.42, 787.59, 262.5, 488.22, 90285, 17803, 276.07, 1.48)]
    [InlineData("SF45A", 525.96, 911.50, 294.5, 704.52, 77437, 18513, 306.92, 1.70)]
    public void NohsSteelsMatch(
        string name, double k, double cyclicK, double proof, double basquin, double transition, double life,
        double stress, double ratio)
    {
        var steel = BuiltInMaterials.Find(name)!;
        Near.Relative(k, steel.Monotonic!.Coefficient, 1e-3);
        Near.Relative(cyclicK, steel.Cyclic!.Coefficient, 1e-3);
        Near.Relative(proof, steel.Cyclic.ProofStress(), 1e-3);
        Near.Relative(basquin, steel.StrainLife!.Elastic!.Coefficient, 1e-3);
        Near.Relative(basquin, steel.StressLife!.Coefficient, 1e-3);
        Near.Relative(transition, steel.StrainLife.TransitionReversals(206000)!.Value, 1e-3);
        Near.Relative(life, steel.StrainLife.ReversalsAt(0.004, 206000), 1e-3);
        Near.Relative(stress, steel.Cyclic.StressAt(0.004, 206000), 1e-3);
        Assert.Equal(ratio, steel.UltimateStrength / steel.YieldStrength!.Value, 0.005);
        Assert.Equal(CyclicResponse.Hardens, CyclicResponses.ByManson(ratio));
    }

    [Theory]
    [InlineData("SM41B", 0.120, 0.177)]
    [InlineData("SF45A", 0.182, 0.182)]
    public void OnlySf45AHasACyclicExponentOfBOverC(string name, double quotient, double exponent)
    {
        var steel = BuiltInMaterials.Find(name)!;
        Assert.Equal(quotient, steel.StrainLife!.Elastic!.Exponent / steel.StrainLife.Plastic!.Exponent, 0.001);
        Assert.Equal(exponent, steel.Cyclic!.Exponent, 0.001);
    }

    [Fact]
    public void Sm41BsTwoStressEstimatesDifferByUpToNinePercent()
    {
        var steel = BuiltInMaterials.Sm41B;
        double greatest = Enumerable.Range(2, 11).Select(step => step / 1000.0).Max(strain => Math.Abs(1
            - steel.Cyclic!.StressAt(strain, 206000)
            / steel.StrainLife!.Elastic!.At(steel.StrainLife.ReversalsAt(strain, 206000))));
        Assert.Equal(0.09, greatest, 0.01);
    }

    [Theory]
    [InlineData("SM41B", 0.002, "softens")]
    [InlineData("SM41B", 0.003, "softens")]
    [InlineData("SM41B", 0.008, "hardens")]
    [InlineData("SF45A", 0.002, "softens")]
    [InlineData("SF45A", 0.008, "hardens")]
    public void TheCurvesShowTheSofteningThatNohObserved(string name, double strain, string response)
    {
        var steel = BuiltInMaterials.Find(name)!;
        double ratio = steel.Cyclic!.StressAt(strain, 206000) / steel.Monotonic!.StressAt(strain, 206000);
        Assert.Equal(response, Keyword.Of(CyclicResponses.ByCurves(ratio)));
    }
}
