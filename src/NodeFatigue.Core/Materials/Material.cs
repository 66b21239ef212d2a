namespace NodeFatigue.Core.Materials;

/// <summary>A material's constants, in MPa. One that is null is an error only for a method that needs it.</summary>
internal sealed record Material
{
    public string Name { get; init; } = "inline";

    /// <summary>Where the constants come from.</summary>
    public string? Source { get; init; }

    /// <summary>The job keys of the constants that were assumed, not measured.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    public double? YoungsModulus { get; init; }

    public double? PoissonsRatio { get; init; }

    public double? YieldStrength { get; init; }

    public required double UltimateStrength { get; init; }

    /// <summary>The median curve of fully reversed axial tests.</summary>
    public StressLifeCurve? StressLife { get; init; }

    /// <summary>The median curve of fully reversed torsion tests, in shear stress amplitude.</summary>
    public StressLifeCurve? TorsionLife { get; init; }

    /// <summary>The standard deviation of log10(life) about <see cref="StressLife"/>.</summary>
    public double? StressLifeScatter { get; init; }

    /// <summary>The same about <see cref="TorsionLife"/>; the axial curve's if null.</summary>
    public double? TorsionLifeScatter { get; init; }

    public StrainLifeCurve? StrainLife { get; init; }

    /// <summary>The standard deviation of log10(life) about <see cref="StrainLife"/>.</summary>
    public double? StrainLifeScatter { get; init; }

    public RambergOsgood? Cyclic { get; init; }

    public RambergOsgood? Monotonic { get; init; }

    public double? FatemiSocieN { get; init; }

    public double? WangBrownS { get; init; }

    /// <summary>Findley's k. Without it, k is calibrated from the axial and torsion curves.</summary>
    public double? FindleyK { get; init; }

    public double? WalkerGamma { get; init; }

    /// <summary>The FKM guideline's mean-stress sensitivity M.</summary>
    public double? FkmSensitivity { get; init; }

    /// <summary>The plain fatigue limit σ0, as a fully reversed amplitude.</summary>
    public double? FatigueLimit { get; init; }

    /// <summary>The long-crack threshold K0, as an amplitude in MPa√m.</summary>
    public double? CrackThreshold { get; init; }

    /// <summary>The length of the micro-crack that is just arrested at the plain fatigue limit, in mm.</summary>
    public double? MicroCrack { get; init; }
}
