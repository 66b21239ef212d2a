using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Analysis;

/// <summary>One node's worse layer, solved in float64 with no shortcut.</summary>
internal sealed record NodeAnalysis(NodeResult Result)
{
    /// <summary>Every plane searched; none for a signed method.</summary>
    public IReadOnlyList<PlaneDamage> Planes { get; init; } = [];

    /// <summary>Each event's damage per pass, repeats included, in the model's order.</summary>
    public IReadOnlyList<double> EventDamage { get; init; } = [];

    /// <summary>The damage per pass of the cycles between events. With the events', it adds up to the node's.</summary>
    public double TransitionDamage { get; init; }

    /// <summary>
    /// Each mode's share of the counted ranges, weighted by the cycles' damage, in the order the modes are stored.
    /// The shares add up to 1, and a mode that relieves the node has a negative one. All zero without damage.
    /// </summary>
    public IReadOnlyList<double> ModeShares { get; init; } = [];

    /// <summary>The factor on all loads at which the life is the required life; NaN if none is required.</summary>
    public double LoadFactor { get; init; } = double.NaN;

    /// <summary>The largest fully reversed stress amplitude, in MPa, that is equivalent to one of the cycles.</summary>
    public double LargestAmplitude { get; init; }

    /// <summary>For a signed method, the share of the damage from cycles that are mostly a jump of the sign.</summary>
    public double SignJumpShare { get; init; }

    /// <summary>The critical plane's unit normal in the model's axes; null for a signed method.</summary>
    public (double X, double Y, double Z)? PlaneNormal { get; init; }
}
