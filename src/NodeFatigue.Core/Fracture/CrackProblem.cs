namespace NodeFatigue.Core.Fracture;

/// <summary>A crack and its loads, checked by the caller. The steps repeat as a pass until growth ends.</summary>
/// <param name="Geometry">The body.</param>
/// <param name="Material">With a yield strength if there is retardation.</param>
/// <param name="InitialLength">In mm, within the geometry's range.</param>
/// <param name="Steps">One or more.</param>
internal sealed record CrackProblem(
    CrackGeometry Geometry, GrowthMaterial Material, double InitialLength, IReadOnlyList<LoadStep> Steps)
{
    public const long DefaultMaxCycles = 1_000_000_000;

    /// <summary>The length in mm that counts as failure.</summary>
    public double FinalLength { get; init; } = double.PositiveInfinity;

    public Retardation Retardation { get; init; } = Retardation.None;

    public long MaxCycles { get; init; } = DefaultMaxCycles;

    /// <summary>Infinite if a step has no count.</summary>
    public double CyclesPerPass =>
        Steps.Where(step => step.Cycles.Count > 0).Sum(step => step.Cycles.Count * step.Repeats);
}

/// <summary>Why growth ended.</summary>
internal enum GrowthEnd
{
    /// <summary>K reached the toughness.</summary>
    Fracture,
    FinalLength,

    /// <summary>The crack left the range of the geometry's solution.</summary>
    GeometryLimit,

    /// <summary>No cycle that is still to come is above the threshold.</summary>
    NoGrowth,
    CycleLimit,
}

/// <summary>
/// The crack after some cycles: its length in mm, and K in MPa√m at the highest load of the current step.
/// </summary>
internal readonly record struct CrackPoint(long Cycles, double Length, double PeakIntensity);

/// <summary>An unbroken run of retarded cycles.</summary>
/// <param name="After">The cycles applied before it, the overload included.</param>
/// <param name="Length">Of the crack at its start, in mm.</param>
/// <param name="Exponent">Wheeler's n at its start.</param>
/// <param name="Cycles">Nd: all its cycles, not only those in excess of unretarded growth.</param>
internal readonly record struct Delay(long After, double Length, double Exponent, long Cycles);

/// <summary>How a crack grew.</summary>
/// <param name="End">Why it ended.</param>
/// <param name="Curve">From the start to the end, with a point for each 0.1% of growth.</param>
internal sealed record CrackHistory(GrowthEnd End, IReadOnlyList<CrackPoint> Curve)
{
    /// <summary>Every cycle that was retarded.</summary>
    public long DelayCycles { get; init; }

    /// <summary>The first few delays.</summary>
    public IReadOnlyList<Delay> Delays { get; init; } = [];

    /// <summary>Whether the last cycle was still retarded, so that its delay was cut short.</summary>
    public bool EndedInDelay { get; init; }

    /// <summary>The first way in which Kim, Song and Park's exponent was extrapolated.</summary>
    public string? Extrapolated { get; init; }

    /// <summary>
    /// In cycles; infinite if the crack stops. At a geometry or cycle limit, the part lasts at least this.
    /// </summary>
    public double Life => End == GrowthEnd.NoGrowth ? double.PositiveInfinity : Curve[^1].Cycles;
}
