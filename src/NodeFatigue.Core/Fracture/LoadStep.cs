namespace NodeFatigue.Core.Fracture;

/// <summary>One cycle, in the geometry's unit of load.</summary>
internal readonly record struct LoadCycle(double Max, double Min)
{
    /// <summary>The part of the range over which the crack is open.</summary>
    public double TensileRange => Math.Max(Max, 0) - Math.Max(Min, 0);
}

/// <summary>Cycles that are applied in order, over and over.</summary>
/// <param name="Cycles">One for constant amplitude.</param>
/// <param name="Repeats">Per pass; infinite to go on to the end. A fraction is carried over to the next pass.</param>
internal sealed record LoadStep(IReadOnlyList<LoadCycle> Cycles, double Repeats)
{
    /// <summary>The crack length in mm at which the next step takes over.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>Whether, as an overload, this is a block and not a single cycle.</summary>
    public bool IsBlock => Cycles.Count == 1 && Repeats > 1;
}
