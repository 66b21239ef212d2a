using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Tests.Criteria;

[Trait("Category", "Kernel")]
public class MethodChoiceTests
{
    [Theory]
    [InlineData(200, 0, 0, 0, "abs-max-principal", 0)]
    [InlineData(200, 100, 0, 0, "abs-max-principal", 0.5)]
    [InlineData(200, 200, 0, 0, "abs-max-principal", 1)]
    [InlineData(200, -100, 0, 0, "signed-tresca", -0.5)]
    [InlineData(0, 0, 150, 0, "signed-tresca", -1)]
    [InlineData(50, 25, 0, 0, "signed-tresca", double.NaN)]
    [InlineData(150, -150, 150, 90, "normal-strain", -1)]
    public void AutoChoosesByTheRatioAndTheAxes(
        double x, double y, double shear, double phase, string method, double ratio)
    {
        var model = Models.Node(Models.Sine(x), Models.Sine(y), Models.Sine(shear, phase), Models.Steel, new());
        Assert.All([model.Solve()[0], model.SolveExactly()[0]], result =>
        {
            Assert.Equal(method, Keyword.Of(result.Method));
            Assert.Equal(ratio, result.BiaxialityMean, 1e-6);
            Assert.Equal(ratio * 0, result.BiaxialityStd, 1e-6);
        });
    }

    [Fact]
    public void AVaryingTensileRatioGetsNormalStress()
    {
        var model = Models.Node(
            Models.Sine(60, mean: 150), Models.Sine(90, 90, mean: 100), Models.Sine(0), Models.Steel, new());
        Assert.Equal(Method.NormalStress, model.Solve()[0].Method);
    }

    [Fact]
    public void AutoKeepsOneMeanStressCorrection()
    {
        var model =
            Models.Node(Models.Sine(150, mean: 40), Models.Sine(-150), Models.Sine(150, 90), Models.Steel, new());
        var named = model.With(new() { Method = Method.NormalStrain, MeanStress = MeanStress.Goodman });
        Assert.Equal(named.SolveExactly()[0].Damage, model.SolveExactly()[0].Damage);
    }

    [Fact]
    public void TheSpreadOfTheAxesIsTheirCircularDeviation()
    {
        // Half the samples have their axes at +5° and half at −5°.
        var (sin, cos) = double.SinCosPi(10 / 180.0);
        var result = Models.Node(
            [100 * cos, 100 * cos], [-100 * cos, -100 * cos], [100 * sin, -100 * sin], Models.Steel, new()).Solve()[0];
        Assert.Equal(
            double.RadiansToDegrees(Math.Sqrt(-2 * Math.Log(double.CosPi(20 / 180.0))) / 4), result.AxisSpread, 1e-6);
    }

    [Fact]
    public void ASignedMethodIsWarnedOfWhereItIsNotValid()
    {
        var settings = new AnalysisSettings { Method = Method.SignedVonMises };
        IEnumerable<string> Warnings(double phase) =>
            Models.Node(Models.Sine(200), Models.Sine(0), Models.Sine(120, phase), Models.Steel, settings)
                .Rank().Warnings;
        Assert.Empty(Warnings(0));
        Assert.Contains(Warnings(90), warning => warning.Contains("not valid at top node 1"));
    }
}
