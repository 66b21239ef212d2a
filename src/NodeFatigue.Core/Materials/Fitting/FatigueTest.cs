namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>
/// One fully reversed specimen: amplitudes in MPa and plain strain, null where they were not recorded.
/// </summary>
/// <param name="Reversals">2N at failure, or where a run-out was stopped.</param>
internal sealed record FatigueTest(double Reversals)
{
    public double? Stress { get; init; }

    public double? Strain { get; init; }

    public double? PlasticStrain { get; init; }

    public bool RunOut { get; init; }

    /// <summary>The amplitude that the machine held.</summary>
    public double Controlled => Strain ?? Stress!.Value;
}

/// <summary>A failure as a fit sees it. Specimens with the same <paramref name="Level"/> are replicates.</summary>
internal readonly record struct LifePoint(double Amplitude, double Reversals, double Level)
{
    public double LogLife => Math.Log10(Reversals);
}
