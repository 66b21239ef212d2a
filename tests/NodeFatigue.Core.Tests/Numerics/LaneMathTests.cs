using CsCheck;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Tests.Numerics;

[Trait("Category", "Kernel")]
public class LaneMathTests
{
    private const string Seed = "0000nodefat1";

    [Fact]
    public void LogarithmsAreRightToRounding() => Gen.Float[1e-30f, 1e30f].Sample(
        value => Assert.Equal(
            Math.Log2(value), Lanes.Least(Lanes.Log2(Lanes.All(value))), 2e-7 + 6e-8 * Math.Abs(Math.Log2(value))),
        seed: Seed,
        iter: 5000,
        threads: 1);

    [Fact]
    public void PowersAreRightToRounding() => Gen.Float[-119, 119].Sample(
        value => Near.Relative(Math.Pow(2, value), Lanes.Least(Lanes.Exp2(Lanes.All(value))), 4e-7),
        seed: Seed,
        iter: 5000,
        threads: 1);

    [Theory]
    [InlineData(0)]
    [InlineData(float.PositiveInfinity)]
    public void NoDamageAndInfiniteDamageSurviveTheRoundTrip(float value) =>
        Assert.Equal(value, Lanes.Least(Lanes.Exp2(Lanes.Log2(Lanes.All(value)))));

    [Fact]
    public void ASumOfPowersIsInvertedExactlyAndFromItsTable() => RandomModels.ForAll(20, random =>
    {
        double b = -0.01 * random.Between(4, 17), c = -0.1 * random.Between(3, 9);
        var sum = new PowerSum((0.004, b), (0.3, c));
        for (double logX = -10; logX < 90; logX += 0.7)
        {
            double logY = Math.Log2(0.004 * Math.Pow(2, b * logX) + 0.3 * Math.Pow(2, c * logX));
            Assert.Equal(logX, sum.LogInverse(logY), 1e-9);
            Assert.Equal(sum.LogInverse((float)logY), Lanes.Least(sum.Interpolate<Lanes>(logY)), 3e-5);
        }
    });
}
