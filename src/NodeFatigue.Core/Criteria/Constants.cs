using MathNet.Numerics.Distributions;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Criteria;

/// <summary>
/// A region's constants as a criterion asks for them. One that is missing is an error that says how to get it.
/// </summary>
internal sealed record Constants(Region Region, AnalysisSettings Settings)
{
    /// <summary>
    /// Whether the constants are for the 45° planes of a surface, where Lee et al. (2003) set S to zero.
    /// </summary>
    public bool Inclined { get; init; }

    public Material Material => Region.Material;

    public MeanStress? MeanStress => Settings.MeanStressInUse;

    public double YoungsModulus => Material.YoungsModulus ?? throw Missing("youngs_modulus", "Give it in MPa.");

    public double PoissonsRatio =>
        Material.PoissonsRatio ?? throw Missing("poissons_ratio", "Give the value that the FE model used.");

    public double YieldStrength =>
        Material.YieldStrength ?? throw Missing(
            "yield_strength", "Give the 0.2% proof stress of a tensile test, in MPa.");

    public double UltimateStrength => double.IsFinite(Material.UltimateStrength)
        ? Material.UltimateStrength
        : throw Missing("ultimate_strength", "Give the strength from a tensile test, in MPa.");

    public double FatemiSocieN => Material.FatemiSocieN ?? throw Missing(
        "fatemi_socie_n",
        "Choose the n that puts axial and torsion tests on one curve; Lee et al. (2003) is worked with 0.6.");

    public double WangBrownS => Inclined ? 0 : Material.WangBrownS ?? throw Missing(
        "wang_brown_s", "Choose the S that puts axial and torsion tests on one curve; 1 is a common value for steel.");

    public double WalkerGamma => Material.WalkerGamma ?? throw Missing(
        "walker_gamma", "Fit it to tests at two or more stress ratios; 0.5 is the same as mean_stress: swt.");

    public double FkmSensitivity => Material.FkmSensitivity ?? throw Missing(
        "fkm_sensitivity",
        "Take the fatigue limit at R = -1 over the amplitude at R = 0, less 1; for steel, "
            + "about 0.00035 * ultimate_strength - 0.1.");

    /// <summary>σf′ of the median curve, against which Morrow's correction measures the mean.</summary>
    public double FatigueCoefficient => AxialTests.Coefficient;

    /// <summary>The axial curve for the region's surface and the survival probability.</summary>
    public StressLifeCurve StressLife => Factored(AxialTests, Material.StressLifeScatter);

    public StressLifeCurve TorsionLife =>
        Factored(TorsionTests, Material.TorsionLifeScatter ?? Material.StressLifeScatter);

    public StrainLifeCurve StrainLife => Material.StrainLife ?? throw Missing(
        "strain_life",
        "Fit it to strain-controlled tests with 'nodefatigue fit', or use a built-in material that has one.");

    public RambergOsgood Cyclic => Material.Cyclic ?? throw Missing(
        "cyclic", "Fit the cyclic stress-strain curve to strain-controlled tests with 'nodefatigue fit'.");

    /// <summary>The factor on strain-life lives for the survival probability.</summary>
    public double StrainLifeFactor => LifeFactor(Material.StrainLifeScatter, "strain_life.scatter");

    public StressLifeCurve TorsionTests => Material.TorsionLife ?? throw Missing(
        "torsion_life", "Fit it to fully reversed torsion tests with 'nodefatigue fit', or give findley_k.");

    public StressLifeCurve AxialTests => Material.StressLife ?? throw Missing(
        "stress_life", "Fit it to fully reversed axial tests with 'nodefatigue fit', or use a built-in material.");

    public InputException Fault(string key, FormattableString cause, string remedy) =>
        new(null, $"material '{Material.Name}', {key}", FormattableString.Invariant(cause), remedy);

    public InputException Missing(string key, string remedy)
    {
        string correction = MeanStress is { } used ? $", mean_stress {Keyword.Of(used)}" : "";
        string analysis = $"method {Keyword.Of(Settings.Method)}{correction}, life {Keyword.Of(Settings.Life)}";
        return Fault(key, $"it is missing, and this analysis ({analysis}) needs it", remedy);
    }

    private StressLifeCurve Factored(StressLifeCurve curve, double? scatter) =>
        curve.Scaled(Region.SurfaceFactor, LifeFactor(scatter, "stress_life.scatter"));

    // Life is log-normal about the median curve (ASTM E739).
    private double LifeFactor(double? scatter, string key) => Settings.Survival == 0.5
        ? 1
        : Math.Pow(10, -Normal.InvCDF(0, 1, Settings.Survival) * (scatter ?? throw Missing(
            key,
            "For analysis.survival, give the standard deviation of log10(life), which 'nodefatigue fit' reports.")));
}
