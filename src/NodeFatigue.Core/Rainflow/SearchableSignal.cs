using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Rainflow;

/// <summary>A float32 signal with the extremes of each tile, so that a search can step over whole tiles.</summary>
internal sealed unsafe class SearchableSignal<T>(int length, Arena arena) where T : struct, ILanes<T>
{
    private const int Tile = Schedule.Tile;
    private readonly float* lows = arena.Take<float>(length / Tile), highs = arena.Take<float>(length / Tile);

    public float* Samples { get; } = arena.Take<float>(length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(FastHistory<T> history, in Tensor weights, int start, int end)
    {
        var signal = history.Resolve(weights);
        float* samples = Samples;
        for (nint tile = start / Tile; tile < end / Tile; tile++)
        {
            T low = float.PositiveInfinity, high = float.NegativeInfinity;
            for (nint t = tile * Tile; t < (tile + 1) * Tile; t += T.Count)
            {
                T value = signal.At(t);
                T.Store(value, samples + t);
                low = T.Min(low, value);
                high = T.Max(high, value);
            }

            (lows[tile], highs[tile]) = (T.Least(low), T.Greatest(high));
        }
    }

    /// <summary>The extremes from one sample up to, but without, another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval Extremes(int start, int end)
    {
        int first = (start + Tile - 1) / Tile, last = end / Tile;
        return first >= last
            ? Scan(Samples, Samples, start, end)
            : Scan(Samples, Samples, start, first * Tile).With(Scan(lows, highs, first, last))
                .With(Scan(Samples, Samples, last * Tile, end));
    }

    /// <summary>
    /// The first sample that reaches a level from below (side 1) or above (−1), or else the end, a whole tile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reaching(float level, float side, int start, int end)
    {
        int tile = (start + Tile - 1) / Tile, found = Find(Samples, level, side, start, tile * Tile);
        if (found < tile * Tile)
            return found;
        tile = Find(side > 0 ? highs : lows, level, side, tile, end / Tile);
        return Find(Samples, level, side, tile * Tile, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Scan(float* lows, float* highs, nint start, nint end)
    {
        T low = float.PositiveInfinity, high = float.NegativeInfinity, lane = LaneMath.Numbers<T>();
        for (nint t = start; t < end; t += T.Count)
        {
            T left = T.All(end - t);
            low = T.IfGreater(left, lane, T.Min(low, T.Load(lows + t)), low);
            high = T.IfGreater(left, lane, T.Max(high, T.Load(highs + t)), high);
        }

        return new(T.Least(low), T.Greatest(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find(float* values, float level, float side, int start, int end)
    {
        for (int t = start; t < end; t += T.Count)
        {
            uint reached = T.Bits(T.GreaterOrEqual(T.Load(values + t) * T.All(side), T.All(level * side)));
            if (reached != 0)
                return Math.Min(t + BitOperations.TrailingZeroCount(reached), end);
        }

        return end;
    }
}
