using CsCheck;
using NodeFatigue.Core.Materials.Fitting;

namespace NodeFatigue.Core.Tests.Materials;

public class SpecimenRecordTests
{
    [Theory]
    [InlineData(149.9, 8.0)]
    [InlineData(150.1, null)]
    public void TheReferenceIsATrueMeanAndStartsAtCycleEight(double last, double? failure) =>
        Assert.Equal(failure, Dense([900, 900, 900, 300, 1, 1, 1, last]).FailureCycle(0.5));

    [Fact]
    public void TheRuleMatchesItsDefinition() =>
        Gen.Double[100, 300].Array[1, 80].Sample(
            peaks => Assert.Equal(ByDefinition(peaks), Dense(peaks).FailureCycle(0.45)),
            seed: "0000000000000",
            threads: 1);

    [Fact]
    public void CyclesThatWereNotLoggedStillWeighInTheMean()
    {
        // Over cycles 500 to 996 the peak averages 301; the logged rows in that window alone would give 216.
        double[] cycles = [1, 990, 993, 996, 1000], peaks = [302, 302, 196, 150, 140];
        Assert.Equal(996, new SpecimenRecord(cycles, peaks).FailureCycle(0.5));
        Assert.Equal(249, new SpecimenRecord(cycles, peaks).At(peaks, 991.5));
    }

    private static SpecimenRecord Dense(double[] peaks) => new([.. peaks.Select((_, i) => i + 1.0)], peaks);

    private static double? ByDefinition(double[] peaks)
    {
        for (int n = 8; n <= peaks.Length; n++)
        {
            if (peaks[n - 1] < 0.55 * peaks[(n / 2 - 1)..(n - 4)].Average())
                return n;
        }

        return null;
    }
}
