namespace NodeFatigue.Core.Fracture;

/// <summary>The state at the crack tip, which sets the plastic zone: (K/Sy)² over 2π or 6π.</summary>
internal enum PlasticZone
{
    PlaneStress,
    PlaneStrain,
}

/// <summary>The Paris law da/dN = C·ΔK^m, in m per cycle with K in MPa√m, and its limits.</summary>
internal sealed record GrowthMaterial(double Coefficient, double Exponent)
{
    public const string Aluminium7075Name = "7075-T73";

    public string Name { get; init; } = "inline";

    /// <summary>What must be said wherever the constants are shown.</summary>
    public string? Caveat { get; init; }

    /// <summary>The ΔK at or below which a cycle does not grow the crack; at R = 0 if there is a Walker term.</summary>
    public double Threshold { get; init; }

    /// <summary>The K at which the part breaks.</summary>
    public double Toughness { get; init; } = double.PositiveInfinity;

    /// <summary>Walker's γ; 1 leaves the stress ratio out.</summary>
    public double WalkerGamma { get; init; } = 1;

    /// <summary>In MPa; retardation needs it.</summary>
    public double? YieldStrength { get; init; }

    /// <summary>Each zone convention has its own constants, as both were fitted to the same delays.</summary>
    public static GrowthMaterial Aluminium7075(PlasticZone zone) =>
        new(zone == PlasticZone.PlaneStress ? 1.386e-9 : 4.194e-10, zone == PlasticZone.PlaneStress ? 2.348 : 2.404)
        {
            Name = Aluminium7075Name,
            YieldStrength = 435,
            Caveat = "The 7075-T73 constants are calibrated, not measured: they reproduce the delays that Kim, Song "
                + "and Park (1992) computed, with a handbook yield strength. Do not sign off a part on them.",
        };

    /// <summary>The range that drives growth: its tensile part, as in ASTM E647, over (1 − R)^(1 − γ).</summary>
    public double EffectiveRange(LoadCycle cycle) =>
        cycle.TensileRange > 0 ? cycle.Max * Math.Pow(cycle.TensileRange / cycle.Max, WalkerGamma) : 0;
}
