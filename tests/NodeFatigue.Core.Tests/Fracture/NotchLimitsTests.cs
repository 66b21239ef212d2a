using MathNet.Numerics;
using NodeFatigue.Core.Fracture;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Core.Tests.Fracture;

/// <summary>The figures are for Frost's mild steel, by the equations of Lee and Lee (1984).</summary>
public class NotchLimitsTests
{
    private static readonly NotchConstants Frost = new(200, 6.5, 0.064);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.1, 0.969920865)]
    [InlineData(1, 0.793515021)]
    [InlineData(10, 0.412968011)]
    public void YMatchesTheReferenceValues(double u, double expected) => Assert.Equal(expected, Notch.Y(u), 1e-8);

    [Theory]
    [InlineData(0.003)]
    [InlineData(0.999)]
    [InlineData(1.001)]
    [InlineData(100)]
    [InlineData(1e5)]
    public void YMatchesQuadratureOfItsDefinition(double u)
    {
        double integral = Integrate.DoubleExponential(t => 1 / Math.Sqrt(1 + u * Math.Sin(t)), 0, Math.PI / 2, 1e-14);
        Near.Relative(2 / Math.PI * integral, Notch.Y(u), 1e-10);
    }

    [Theory]
    [InlineData(3, 5.00000, 68.264, 75.829, 0.24480)]
    [InlineData(4, 2.22222, 52.632, 63.528, 0.22753)]
    [InlineData(5, 1.25000, 43.630, 56.833, 0.21224)]
    [InlineData(6, 0.80000, 37.893, 52.662, 0.19947)]
    [InlineData(8, 0.40816, 31.177, 47.755, 0.18020)]
    [InlineData(10, 0.24691, 27.488, 44.950, 0.16672)]
    [InlineData(12, 0.16529, 25.212, 43.123, 0.15688)]
    [InlineData(15, 0.10204, 23.105, 41.321, 0.14633)]
    public void LimitsMatchTheReference(double kt, double radius, double initiation, double propagation, double crack)
    {
        var limits = At(kt);
        Assert.Equal(radius, limits.Notch.Radius, 1e-5);
        Assert.Equal(initiation, limits.Initiation, 1e-3);
        Assert.Equal(propagation, limits.Propagation, 1e-3);
        Assert.Equal(propagation, limits.FatigueLimit, 1e-3);
        Assert.Equal(crack, limits.LongestArrestedCrack, 1e-5);
        Assert.Equal(crack, limits.ArrestedCrackAt(limits.Propagation)!.Value, 1e-5);
    }

    [Fact]
    public void TheLimitsNeverCrossAndMergeAsTheNotchVanishes()
    {
        Assert.All(Generate.LogSpaced(200, Math.Log10(1.01), Math.Log10(300)), kt => Assert.True(At(kt).CanArrest));
        Near.Relative(At(1.01).Initiation, At(1.01).Propagation, 1e-5);
    }

    [Fact]
    public void TheLimitsCrossOnlyBelowAThresholdOf3Point176()
    {
        double[] range = Generate.LogSpaced(60, Math.Log10(1.01), Math.Log10(300));
        Assert.All(range, kt => Assert.True(At(kt, threshold: 3.18).CanArrest));
        Assert.Contains(range, kt => !At(kt, threshold: 2.5).CanArrest);
        var brittle = At(2, threshold: 2);
        Assert.Equal(brittle.Initiation, brittle.FatigueLimit);
        Assert.Equal(NotchVerdict.Propagates, brittle.AtNominal(brittle.Initiation * 1.0001));
    }

    [Fact]
    public void PropagationFallsBelowTheLongCrackEstimateAboveKt8Point91()
    {
        Assert.Equal(46.31, At(8).LongCrackEstimate, 0.01);
        Assert.True(At(8.90).Propagation > At(8.90).LongCrackEstimate);
        Assert.True(At(8.92).Propagation < At(8.92).LongCrackEstimate);
    }

    [Theory]
    [InlineData(31, "no-crack")]
    [InlineData(32, "arrests")]
    [InlineData(47, "arrests")]
    [InlineData(48, "propagates")]
    public void AStressAtTheRootIsNotMultipliedByKtAgain(double nominal, string verdict)
    {
        Assert.Equal(verdict, Keyword.Of(At(8).AtNominal(nominal)));
        Assert.Equal(verdict, Keyword.Of(At(8).AtRoot(8 * nominal)));
    }

    [Fact]
    public void AShallowNotchIsOutsideTheField()
    {
        Assert.True(At(8).WithinField);
        Assert.False(new NotchLimits(Frost, Notch.WithKt(0.2, 3)).WithinField);
    }

    [Fact]
    public void AMissingConstantIsNamed() =>
        Assert.Contains(
            "fatigue_limit", Assert.Throws<InputException>(() => NotchConstants.Of(BuiltInMaterials.Saph45)).Message);

    private static NotchLimits At(double kt, double threshold = 6.5) =>
        new(Frost with { Threshold = threshold }, Notch.WithKt(5, kt));
}
