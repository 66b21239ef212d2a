using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>A finding whose damage is an estimate, and the bounds that the true damage is within.</summary>
internal readonly record struct BoundedFinding(Finding Finding, Interval Bounds)
{
    public static BoundedFinding Of(
        PreparedMethod method, Interval counted, double hidden, Plane? plane, double amplitude) =>
        new(new(method, counted.Middle, plane, amplitude), counted with { High = counted.High + hidden });
}

/// <summary>The buffers that one thread counts with.</summary>
internal sealed class Counting<T>(Schedule schedule, Arena arena) where T : struct, ILanes<T>
{
    public Schedule Schedule => schedule;

    public Reversals<T> Reversals { get; } = new(schedule.Length, withPositions: false, arena);

    public Reversals<T> PlacedReversals { get; } = new(schedule.Length, withPositions: true, arena);

    public CycleList Cycles { get; } = CycleList.For(schedule, arena);

    public CycleBounds<T> Bounds { get; } = new(arena);

    private PeelingCounter Counter { get; } = new(schedule.Length, arena);

    /// <summary>Adds a stretch's cycles to <see cref="Cycles"/>.</summary>
    public void Add(Reversals<T> reversals, in Stretch stretch) => Counter.Count(reversals, stretch, Cycles);

    /// <summary>Makes them the only ones there.</summary>
    public void Count(Reversals<T> reversals, in Stretch stretch)
    {
        Cycles.Clear();
        Add(reversals, stretch);
    }
}
