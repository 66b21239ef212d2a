using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Bench.Validation;

/// <summary>The delays that Kim, Song and Park (1992) measured, against the ones that <c>crack</c> gives.</summary>
internal sealed class RetardationValidation : IBenchCommand
{
    private const double Ratio = 0.1;
    private static readonly CompactTension Specimen = new(50.8, 4);

    public string Name => "validate-retardation";

    public string Usage => "TESTS.csv: predicted against measured delay cycles after overloads";

    public int Run(string[] args)
    {
        if (args is not [var path])
            return Fail.Usage(this);
        var table = new Columns(path);
        string[] names = table.Texts("test"), loading = table.Texts("loading");
        double[] fraction = table["overload_fraction"], depth = table["a_over_w"], range = table["delta_k_mpa_sqrt_m"];
        double[] measured = table["nd_exp"], exponent = table["n_table"];
        var tests = names.Select((name, i) =>
        {
            var overload = new Overload(fraction[i], depth[i], range[i], loading[i] == "block");
            return new Test(
                name, overload, measured[i], exponent[i],
                Delay(overload, new(RetardationModel.Wheeler) { Exponent = exponent[i] }),
                Delay(overload, new(RetardationModel.KimSongPark)));
        }).ToList();

        Markdown.Table(
            ["Overload", "Exponent", "Tests", "Predicted/measured", "Within 2x", "RMS ln error"],
            tests.GroupBy(test => test.Overload.Block ? "block" : "single").SelectMany(group => new[]
            {
                Summary(group.Key, "tuned per test", group.Select(test => test.Tuned / test.Measured)),
                Summary(group.Key, "`kim-song-park`", group.Select(test => test.Fitted / test.Measured)),
            }));
        Markdown.Table(
            ["Test", "Overload", "a/W", "ΔK", "Measured", "Tuned n", "Delay", "Ratio", "Fitted n", "Delay", "Ratio"],
            tests.Select(Row));
        return 0;
    }

    private static string[] Summary(string kind, string source, IEnumerable<double> ratios)
    {
        var agreement = new Agreement([.. ratios]);
        return
        [
            kind, source, $"{agreement.Ratios.Length}", $"{ratios.Min():0.00} to {ratios.Max():0.00}",
            $"{agreement.Within(2)}", $"{agreement.LogError:0.000}",
        ];
    }

    private static string[] Row(Test test) =>
    [
        test.Name, $"{test.Overload.Fraction:0.0}", $"{test.Overload.Depth:0.00}", $"{test.Overload.BaseRange}",
        $"{test.Measured:N0}", $"{test.Exponent:0.00}", $"{test.Tuned:N0}", $"{test.Tuned / test.Measured:0.00}",
        $"{test.Overload.Exponent:0.00}", $"{test.Fitted:N0}", $"{test.Fitted / test.Measured:0.00}",
    ];

    /// <summary>
    /// The source gives a/W at the end of a block, so the shortest block, of two cycles, stands for it.
    /// </summary>
    private static long Delay(Overload overload, Retardation model)
    {
        double length = overload.Depth * Specimen.Width;
        double max = overload.BaseRange / (1 - Ratio) / Specimen.Intensity(length);
        var baseline = new LoadCycle(max, Ratio * max);
        LoadStep[] steps =
        [
            new([baseline with { Max = (1 + overload.Fraction) * max }], overload.Block ? 2 : 1),
            new([baseline], double.PositiveInfinity),
        ];
        return CrackGrowth.Run(
            new(Specimen, GrowthMaterial.Aluminium7075(model.Zone), length, steps) { Retardation = model }).DelayCycles;
    }

    private sealed record Test(
        string Name, Overload Overload, double Measured, double Exponent, long Tuned, long Fitted);
}
