using System.Globalization;

namespace NodeFatigue.Core.Fracture;

internal enum RetardationModel
{
    None,
    Wheeler,
    KimSongPark,
}

/// <summary>
/// Wheeler's retardation: growth is slowed by (ry/(aOL + rOL − a))^n inside an overload's plastic zone.
/// </summary>
internal sealed record Retardation(RetardationModel Model)
{
    public static Retardation None { get; } = new(RetardationModel.None);

    /// <summary>The fixed n of <see cref="RetardationModel.Wheeler"/>.</summary>
    public double Exponent { get; init; }

    public PlasticZone Zone { get; init; }

    /// <summary>Whether Kim, Song and Park's exponent may be used outside the range it was fitted in.</summary>
    public bool Extrapolate { get; init; }

    /// <summary>The plastic zone in mm per (MPa√m)² of K.</summary>
    public double ZonePerSquaredIntensity(double yieldStrength) =>
        1000 / ((Zone == PlasticZone.PlaneStress ? 2 : 6) * Math.PI * yieldStrength * yieldStrength);
}

/// <summary>
/// An overload as Kim, Song and Park (1992) describe it, with their exponent refitted to their 27 tests.
/// </summary>
/// <param name="Fraction">K2max/K1max − 1.</param>
/// <param name="Depth">a/W at the overload.</param>
/// <param name="BaseRange">The baseline ΔK there, in MPa√m.</param>
/// <param name="Block">A high-low block, not a single cycle.</param>
internal readonly record struct Overload(double Fraction, double Depth, double BaseRange, bool Block)
{
    // The tests' conditions are printed to two or three digits, and the overload itself grows the crack a little.
    private const double Slack = 0.005;

    public double Exponent => 1 + Math.Exp(Block
        ? -0.3243 * Fraction - 1.9597 * Depth * Depth + 0.5878 * BaseRange - 2.9335
        : -1.0140 * Fraction - 2.0893 * Depth + 0.1334 * BaseRange + 1.0268);

    /// <summary>What is outside the fitted range, as a clause; null if nothing is.</summary>
    public string? OutsideFit =>
        Outside("the overload fraction", Fraction, 0.5, 1.3)
        ?? Outside("a/W", Depth, 0.40, 0.65)
        ?? Outside("the baseline ΔK", BaseRange, Block ? 7.66 : 7.9, Block ? 8.17 : 11.6);

    private string? Outside(string name, double value, double least, double most) =>
        value >= least * (1 - Slack) && value <= most * (1 + Slack)
            ? null
            : string.Create(
                CultureInfo.InvariantCulture,
                $"{name} is {value:G4}, but the exponent for {(Block ? "block" : "single")} overloads "
                + $"was fitted from {least} to {most}");
}
