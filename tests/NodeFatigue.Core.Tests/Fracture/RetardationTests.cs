using NodeFatigue.Core.Fracture;
using NodeFatigue.Core.Tests.Materials;

namespace NodeFatigue.Core.Tests.Fracture;

/// <summary>The 27 tests of Kim, Song and Park (1992), against delays found by numerical integration.</summary>
public class RetardationTests
{
    private static readonly List<LabRow> Rows = LabRow.Read("wheeler_7075_tests.csv");
    private static readonly CompactTension Specimen = new(50.8, 4);
    private static readonly Retardation Fitted = new(RetardationModel.KimSongPark);

    public static TheoryData<string> Names => [.. Rows.Select(row => row.Text("test"))];

    [Theory]
    [MemberData(nameof(Names))]
    public void DelaysAndExponentsMatchTheReference(string name)
    {
        var row = Rows.Single(row => row.Text("test") == name);
        Near.Relative(row["nd_ref_n_table"], Run(row, Wheeler(row["n_table"])).DelayCycles, 0.005);
        Near.Relative(row["nd_ref_n_reconstructed"], Run(row, Wheeler(row["n_reconstructed"])).DelayCycles, 0.005);
        Assert.Equal(row["n_refit"], OverloadOf(row).Exponent, 1e-4);
        var fitted = Run(row, Fitted);
        Near.Relative(row["nd_ref_n_refit"], fitted.DelayCycles, 0.005);
        Assert.Equal(fitted.DelayCycles, Assert.Single(fitted.Delays).Cycles);
    }

    [Theory]
    [InlineData("single", 0.66, 1.59, 0.215)]
    [InlineData("block", 0.26, 2.31, 0.566)]
    public void TheFittedExponentMissesExperimentByItsKnownError(
        string loading, double least, double most, double rms) =>
        AssertErrors(
            [
                .. Rows.Where(row => row.Text("loading") == loading)
                    .Select(row => Run(row, Fitted).DelayCycles / row["nd_exp"]),
            ],
            least, most, rms);

    [Fact]
    public void TabulatedExponentsReproduceTheAuthorsDelays()
    {
        double[] ratios = [.. Rows.Select(row => Run(row, Wheeler(row["n_table"])).DelayCycles / row["nd_comp"])];
        AssertErrors(ratios, 0.84, 1.42, 0.086);
        Assert.Equal(24, ratios.Count(ratio => Math.Abs(ratio - 1) <= 0.1));
    }

    [Fact]
    public void ThePlaneStrainConstantsFitAsWell()
    {
        var errors = Rows.Select(row => Math.Log(
            Run(row, Wheeler(row["n_table"]) with { Zone = PlasticZone.PlaneStrain }).DelayCycles / row["nd_comp"]));
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0.07, 0.1);
    }

    [Fact]
    public void OutsideItsRangeTheExponentIsRefusedUnlessToldToExtrapolate()
    {
        var block = new Overload(0.5, 0.4, 11.5, Block: true);
        Assert.Contains("7.66 to 8.17", Assert.Throws<InputException>(() => Run(block, Fitted)).Message);
        var history = Run(block with { BaseRange = 8.5 }, Fitted with { Extrapolate = true });
        Assert.Contains("ΔK is 8.5", history.Extrapolated);
        Assert.Equal(25, new Overload(1, 0.4, 11.5, Block: true).Exponent, 0.5);
    }

    [Fact]
    public void ConstantAmplitudeIsNeverRetarded() =>
        Assert.Equal(0, Run(new Overload(0, 0.4, 10, Block: false), Fitted).DelayCycles);

    private static Retardation Wheeler(double exponent) => new(RetardationModel.Wheeler) { Exponent = exponent };

    private static Overload OverloadOf(LabRow row) =>
        new(row["overload_fraction"], row["a_over_w"], row["delta_k_mpa_sqrt_m"], row.Text("loading") == "block");

    private static CrackHistory Run(LabRow row, Retardation model) => Run(OverloadOf(row), model);

    private static CrackHistory Run(Overload overload, Retardation model)
    {
        double length = overload.Depth * Specimen.Width, max = overload.BaseRange / 0.9 / Specimen.Intensity(length);
        LoadStep[] steps =
        [
            new([new((1 + overload.Fraction) * max, 0.1 * max)], overload.Block ? 2 : 1),
            new([new(max, 0.1 * max)], double.PositiveInfinity),
        ];
        return CrackGrowth.Run(new(Specimen, GrowthMaterial.Aluminium7075(model.Zone), length, steps)
        {
            Retardation = model,
            FinalLength = length + 2,
        });
    }

    private static void AssertErrors(double[] ratios, double least, double most, double rms)
    {
        Assert.Equal(least, ratios.Min(), 0.01);
        Assert.Equal(most, ratios.Max(), 0.01);
        Assert.Equal(rms, Math.Sqrt(ratios.Average(ratio => Math.Pow(Math.Log(ratio), 2))), 0.001);
    }
}
