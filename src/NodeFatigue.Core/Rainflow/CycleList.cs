using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Rainflow;

/// <summary>Consecutive cycles of a list that come from one stretch and are all closed or all halves.</summary>
/// <param name="First">A multiple of the widest vector.</param>
/// <param name="Count">How many.</param>
/// <param name="Stretch">Where they were counted.</param>
/// <param name="Closed">False for half cycles.</param>
internal readonly record struct CycleRun(int First, int Count, Stretch Stretch, bool Closed)
{
    /// <summary>The cycles per pass that each stands for.</summary>
    public double Weight => Closed ? Stretch.Weight : Stretch.Weight / 2;
}

/// <summary>Cycles in float32, each as the pair of its reversals in the order they occur.</summary>
internal sealed unsafe class CycleList
{
    public CycleList(long capacity, Arena arena)
    {
        Capacity = capacity;
        Next = Pairs = arena.Take<float>(2 * capacity);
        Positions = arena.Take<int>(2 * capacity);
    }

    public long Capacity { get; }

    public float* Pairs { get; }

    /// <summary>The samples of the reversals, if the counter was given them.</summary>
    public int* Positions { get; }

    /// <summary>Where the next pair goes.</summary>
    public float* Next { get; set; }

    /// <summary>From a value to its position, in elements.</summary>
    public nint PositionOffset => (nint)((float*)Positions - Pairs);

    public List<CycleRun> Runs { get; } = [];

    /// <summary>The cycles, and the padding that ends each run.</summary>
    public int Count => (int)((Next - Pairs) / 2);

    /// <summary>Room for every stretch of a schedule at once.</summary>
    public static CycleList For(Schedule schedule, Arena arena) =>
        new(schedule.Stretches.Sum(stretch => stretch.Length + 4L * LaneMath.Widest), arena);

    public void Clear()
    {
        Next = Pairs;
        Runs.Clear();
    }

    public void Add(float from, float to, int first, int second)
    {
        (Next[0], Next[1]) = (from, to);
        (((int*)Next)[PositionOffset], ((int*)Next)[PositionOffset + 1]) = (first, second);
        Next += 2;
    }

    /// <summary>Makes a run of the cycles from <paramref name="first"/> on.</summary>
    public void EndRun(int first, in Stretch stretch, bool closed)
    {
        if (Count > first)
            Runs.Add(new(first, Count - first, stretch, closed));
        while (Count % LaneMath.Widest != 0)
            Add(0, 0, stretch.Start, stretch.Start);
    }
}
