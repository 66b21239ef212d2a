using System.Globalization;
using System.IO.Compression;
using NodeFatigue.Core;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Bench.Validation;

/// <summary>
/// The low-cycle criteria against the strain-controlled tests that Chen, Bai, Zhou and Yang (2024) collected.
/// Each material is fitted to its axial and torsion tests alone.
/// </summary>
internal sealed class StrainValidation : IBenchCommand
{
    private const string Simple = "axial and torsion", Several = "several cycles a path";
    private static readonly Method[] Methods = [Method.NormalStrain, Method.Swt, Method.FatemiSocie, Method.WangBrown];
    private static readonly string[] Groups = [Simple, "proportional", "nonproportional", Several];

    public string Name => "validate-strain";

    public string Usage =>
        "TESTS.csv PATHS.zip: the share of lives that each strain criterion gets within factors of 2 and 3";

    public int Run(string[] args)
    {
        if (args is not [var table, var archive])
            return Fail.Usage(this);
        var fits =
            Read(new Columns(table), archive).GroupBy(test => test.Material).Where(CanBeFitted).Select(Fit).ToList();
        var all = fits.SelectMany(fit => fit.Results).ToList();
        Markdown.Table(
            ["Tests", "Count", .. Methods.Select(method => $"`{Keyword.Of(method)}`")],
            Groups.Select(group => Shares(group, all.FindAll(result => result.Group == group)))
                .Append(Shares("all combined, one cycle a path", all.FindAll(IsJudged))));
        Markdown.Table(
            [
                "Material", "εf′", "c", "n", "S", "Combined tests",
                .. Methods.Select(method => $"`{Keyword.Of(method)}`"),
            ],
            fits.Select(fit => (string[])
            [
                fit.Material.Name,
                $"{fit.Material.StrainLife!.Plastic!.Coefficient:G3}",
                $"{fit.Material.StrainLife.Plastic.Exponent:0.000}",
                $"{fit.Material.FatemiSocieN:0.00}",
                $"{fit.Material.WangBrownS:0.00}",
                .. Shares("", fit.Results.FindAll(IsJudged))[1..],
            ]));
        return 0;
    }

    private static bool IsJudged(Result result) => result.Group is not (Simple or Several);

    /// <summary>Each cell: within a factor of 2, within 3, and more than 3 times too long.</summary>
    private static string[] Shares(string name, List<Result> results)
    {
        var agreements = Methods.Select((_, i) => new Agreement([.. results.Select(result => result.Ratios[i])]));
        var cells = agreements.Select(a => $"{Percent(a.Within(2))} / {Percent(a.Within(3))} / {Percent(a.Beyond(3))}");
        return [name, $"{results.Count}", .. cells];

        string Percent(int count) => $"{100.0 * count / results.Count:0}";
    }

    private static bool CanBeFitted(IEnumerable<Test> tests) =>
        tests.Count(test => test is { Kind: "axial", Group: Simple }) >= 3
        && tests.Any(test => test is { Kind: "torsion", Group: Simple })
        && tests.Any(test => test.Group is not (Simple or Several));

    private static (Material Material, List<Result> Results) Fit(IGrouping<Material, Test> tests)
    {
        var material = WithCurves(tests.Key, [.. tests.Where(test => test is { Kind: "axial", Group: Simple })]);
        var paths = tests.Select(test => (Test: test, Path: new StrainPath(test.Path, material))).ToList();
        var simple = paths.FindAll(entry => entry.Test.Group == Simple);
        material = material with
        {
            FatemiSocieN =
                Agreement.BestConstant(5, n => Predict(Method.FatemiSocie, material with { FatemiSocieN = n }, simple)),
            WangBrownS =
                Agreement.BestConstant(5, s => Predict(Method.WangBrown, material with { WangBrownS = s }, simple)),
        };
        var byMethod = Array.ConvertAll(Methods, method => Predict(method, material, paths));
        var results = tests.Select((test, i) => new Result(test.Group, Array.ConvertAll(byMethod, a => a.Ratios[i])));
        return (material, [.. results]);
    }

    private static Agreement Predict(Method method, Material material, List<(Test Test, StrainPath Path)> tests)
    {
        var constants = new Constants(
            new Region("tube", material), new AnalysisSettings { Method = method, Life = LifeModel.Strain });
        var form = Criterion.Of(method).StrainLife!.Value;
        LowCycleLife upright = new(form, constants), inclined = new(form, constants with { Inclined = true });
        var damages = tests.Select(entry => entry.Path.Damage(method, tilted => tilted ? inclined : upright));
        return new([.. damages.Zip(tests, (damage, entry) => 1 / damage / entry.Test.Life)]);
    }

    /// <summary>
    /// The data hold no stresses, so the elastic line is Bäumel and Seeger's uniform material law (for steels, and
    /// for light alloys), the plastic line is fitted to the axial lives, and the cyclic curve is the one they imply.
    /// </summary>
    private static Material WithCurves(Material material, List<Test> axial)
    {
        double modulus = material.YoungsModulus!.Value;
        var elastic = modulus > 120000
            ? new PowerLaw(1.5 * material.UltimateStrength, -0.087)
            : new(1.67 * material.UltimateStrength, -0.095);
        var trials =
            from ductility in MathNet.Numerics.Generate.LogSpaced(161, -3, 1)
            from exponent in MathNet.Numerics.Generate.LinearSpaced(81, -1, -0.2)
            select new StrainLifeCurve(StrainLifeModel.Conventional)
            {
                Elastic = elastic,
                Plastic = new(ductility, exponent),
            };
        var curve = trials.MinBy(trial => new Agreement([.. axial.Select(test => Ratio(trial, test))]).LogError)!;
        double hardening = elastic.Exponent / curve.Plastic!.Exponent;
        return material with
        {
            StrainLife = curve,
            Cyclic = new(elastic.Coefficient / Math.Pow(curve.Plastic.Coefficient, hardening), hardening),
        };

        double Ratio(StrainLifeCurve trial, Test test) =>
            trial.ReversalsAt(test.AxialAmplitude, modulus) / (2 * test.Life);
    }

    /// <summary>The tests, less those flagged for an amplitude that cannot be right.</summary>
    private static List<Test> Read(Columns table, string archive)
    {
        using var zip = ZipFile.OpenRead(archive);
        string[] files = table.Texts("path_file"), names = table.Texts("material");
        string[] kinds = table.Texts("kind"), flags = table.Texts("flag");
        double[] modulus = table["E_GPa"], ultimate = table["Su_MPa"], yield = table["Sy_MPa"], poisson = table["nu"];
        double[] life = table["Nf"], axialCycles = table["eps_cycles"], shearCycles = table["gamma_cycles"];
        return [.. Enumerable.Range(0, files.Length).Where(i => flags[i] == "").Select(i => new Test(
            new Material
            {
                Name = names[i],
                YoungsModulus = 1000 * modulus[i],
                PoissonsRatio = poisson[i],
                YieldStrength = yield[i],
                UltimateStrength = ultimate[i],
            },
            kinds[i],
            Math.Max(axialCycles[i], shearCycles[i]) > 1 ? Several
                : kinds[i] is "axial" or "torsion" ? Simple
                : kinds[i],
            life[i],
            ReadPath(zip.GetEntry(files[i]) ?? throw new InvalidDataException($"{archive} lacks {files[i]}."))))];
    }

    private static (double, double)[] ReadPath(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open());
        var rows = reader.ReadToEnd().Split('\n').Select(line => line.Split(',', StringSplitOptions.TrimEntries));
        return [.. rows.Where(cells => cells[0] != "").Select(cells => (Number(cells[0]), Number(cells[1])))];

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private sealed record Test(
        Material Material, string Kind, string Group, double Life, (double Axial, double Shear)[] Path)
    {
        public double AxialAmplitude { get; } = (Path.Max(point => point.Axial) - Path.Min(point => point.Axial)) / 2;
    }

    /// <summary>Predicted over measured life, for each of the methods.</summary>
    private sealed record Result(string Group, double[] Ratios);
}
