using NodeFatigue.Cli.Jobs;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Cli.Tests.Jobs;

public sealed class MaterialReaderTests : IDisposable
{
    private readonly JobFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("material.youngs_modulus=206", "not GPa or Pa")]
    [InlineData("material.youngs_modulus=2.06e11", "not GPa or Pa")]
    [InlineData("material.ultimate_strength=445e6", "always in MPa")]
    [InlineData("material.ultimate_strength=-445", "out of range")]
    [InlineData("material.yield_strength=501", "above ultimate_strength 500")]
    [InlineData("material.poissons_ratio=0.7", "from 0 to 0.5")]
    [InlineData("material.poissons_ratio=0,3", "expected a number")]
    [InlineData("material.poissons_ratio=.nan", "expected a number")]
    [InlineData("material.stress_life.exponent=0.113", "-1/k")]
    [InlineData("material.stress_life.exponent=-5", "-1/k")]
    [InlineData("material.stress_life={points: [[1e3, 200], [1e6, 300]]}", "out of order")]
    [InlineData("material.stress_life={points: [[100, 1e6], [300, 1e3]]}", "cycles come first")]
    [InlineData("material.stress_life={points: [[1e3, 200]]}", "no curve")]
    [InlineData("material.stress_life.knee={cycles: 1e6}", "'below' or 'exponent'")]
    [InlineData("material.stress_life.knee={amplitude: 5000, below: haibach}", "not on the curve")]
    [InlineData("material.strain_life={elastic: {coefficient: 500, exponent: -0.1}}", "needs 'plastic'")]
    [InlineData("material=SAPH54", "Did you mean 'SAPH45'")]
    [InlineData("material={version: 2, density: 1}", "newer NodeFatigue")]
    public void ImpossibleMaterialsAreRefused(string assignment, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(assignment)).Message);

    [Fact]
    public void ChangingOneConstantOfABuiltInKeepsTheRest()
    {
        var material =
            Read("material=saph45", "material.youngs_modulus=210000", "material.stress_life.coefficient=1000");
        Assert.Equal(
            (210000, 445, "SAPH45 (modified)"), (material.YoungsModulus, material.UltimateStrength, material.Name));
        Near.Relative(1000 * Math.Pow(2e6, -0.113), material.StressLife!.AmplitudeAt(1e6), 1e-12);
        Assert.DoesNotContain("youngs_modulus", material.Assumed);
        Assert.Contains("poissons_ratio", material.Assumed);
    }

    [Fact]
    public void ABuiltInsOtherModelCanBePicked() => Assert.Equal(
        BuiltInMaterials.Find("A356")!.StrainLife! with { Model = StrainLifeModel.Bilinear },
        Read("material={base: A356, strain_life: {model: bilinear}}").StrainLife);

    [Fact]
    public void AFileIsNamedAfterItselfAndMayLeaveOutTheUltimateStrength()
    {
        folder.Write(
            "lib/weld.yaml", "version: 1\nstress_life: {points: [[1e4, 400], [1e6, 100], [1e8, 50]], scatter: 0.2}\n");
        var material = Read(@"material=lib\weld.yaml");
        Assert.Equal(
            ("weld", double.PositiveInfinity, 0.2),
            (material.Name, material.UltimateStrength, material.StressLifeScatter));
        Near.Relative(1e-5, material.StressLife!.DamageAt(200), 1e-12);
    }

    [Fact]
    public void AFaultInAFileIsPlacedInThatFile()
    {
        string path = folder.Write("steel.yaml", "base: SAPH45\npoissons_ratio: 3\n");
        var fault = Assert.Throws<InputException>(() => Read("material=steel.yaml"));
        Assert.Equal((path, "line 2, poissons_ratio"), (fault.File, fault.Place));
    }

    [Fact]
    public void AFileBasedOnItselfIsRefused()
    {
        folder.Write("loop.yaml", "base: loop.yaml\n");
        Assert.Contains("loop", Assert.Throws<InputException>(() => Read("material=loop.yaml")).Remedy);
    }

    private Material Read(params string[] overrides) => JobReader.Read(folder.Job, overrides).Rest.Material;
}
