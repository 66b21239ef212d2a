using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Rainflow;

/// <summary>
/// The reversals of a float32 signal, found by vector compare and compress. Peaks are at even places and valleys at odd
/// ones; a level step counts as falling, so equal neighbours occur. Both ends of the signal are included.
/// </summary>
internal sealed unsafe class Reversals<T> where T : struct, ILanes<T>
{
    /// <summary>Each pass of <see cref="Peel"/> moves the list one vector down in memory.</summary>
    public const int MostPasses = 24;

    private readonly float* valueHome, positionHome;
    private float last, lastStep;

    /// <param name="samples">The most that a signal has.</param>
    /// <param name="withPositions">Whether to keep each reversal's sample too.</param>
    /// <param name="arena">Owns the buffers.</param>
    public Reversals(int samples, bool withPositions, Arena arena)
    {
        const int Below = MostPasses * LaneMath.Widest;
        valueHome = arena.Take<float>(Below + samples + 3) + Below;
        positionHome = withPositions ? arena.Take<float>(Below + samples + 3) + Below : null;
    }

    public float* Values { get; private set; }

    /// <summary>Null if they are not kept.</summary>
    public int* Positions { get; private set; }

    public int Count { get; private set; }

    /// <summary>Finds the reversals of a whole number of vectors.</summary>
    public void Find<TSignal>(in TSignal signal, int start, int end) where TSignal : struct, ISignal<T>
    {
        Start(signal, start);
        Feed(signal, start, end);
        Finish(end);
    }

    public void Start<TSignal>(in TSignal signal, int start) where TSignal : struct, ISignal<T>
    {
        Values = valueHome;
        Positions = (int*)positionHome;
        T.Store(signal.At(start), Values);
        (last, lastStep, Count) = (Values[0], 0, 0);
        Add(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Feed<TSignal>(in TSignal source, int start, int end) where TSignal : struct, ISignal<T>
    {
        var signal = source;
        T before = T.All(last), stepBefore = T.All(lastStep);
        float* into = Values + Count;
        nint toPositions = Positions is null ? 0 : (nint)((float*)Positions - Values);
        for (nint t = start; t < end; t += T.Count)
        {
            T now = signal.At(t), previous = T.Previous(before, now), step = now - previous;
            T turned = T.Greater(step, default) ^ T.Greater(T.Previous(stepBefore, step), default);
            if (toPositions != 0)
                T.Store(T.Compress(T.Positions((int)t - 1), turned), into + toPositions);
            into = LaneMath.Append(previous, turned, into);
            before = now;
            stepBefore = step;
        }

        Count = (int)(into - Values);
        T.Store(T.Previous(before, before), into);
        last = *into;
        T.Store(T.Previous(stepBefore, stepBefore), into);
        lastStep = *into;
    }

    public void Finish(int end)
    {
        if (lastStep > 0)
            Add(end - 1);
        Add(end - 1);
    }

    /// <summary>
    /// Moves to the list every pair that is a closed cycle by the four-point rule: its range is less than the one before
    /// it and no greater than the one after. The three-point rule counts just these pairs, and the others as if they
    /// had never been there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Peel(CycleList cycles)
    {
        // No comparison with NaN holds, so the pairs at the ends stay.
        float* values = Values, kept = values - T.Count, closed = cycles.Next;
        values[-2] = values[-1] = float.NaN;
        T.Store(T.All(float.NaN), values + Count);
        T.Store(T.All(float.NaN), values + Count + T.Count);
        nint toPositions = Positions is null ? 0 : (nint)((float*)Positions - values), toCyclePositions = cycles.PositionOffset;

        // The odd lanes are valleys, and are mirrored, so that in every lane farther out is greater.
        T halves = LaneMath.Numbers<T>() * T.All(0.5f);
        T flip = T.IfGreater(T.Abs(halves - T.Round(halves)), default, T.All(-0f), default);
        for (float* at = values, end = values + Count; at < end; at += T.Count)
        {
            T value = T.Load(at), own = value ^ flip, before = T.Load(at - 1) ^ flip, after = T.Load(at + 1) ^ flip;
            T opens = T.GreaterOrEqual(T.Load(at + 2) ^ flip, own) & T.Greater(after, before);
            T closes = T.GreaterOrEqual(before, after) & T.Greater(T.Load(at - 2) ^ flip, own);
            T leaves = opens | closes;
            if (toPositions != 0)
            {
                T positions = T.Load(at + toPositions);
                T.Store(T.Compress(positions, leaves), closed + toCyclePositions);
                T.Store(T.Compress(positions, ~leaves), kept + toPositions);
            }

            closed = LaneMath.Append(value, leaves, closed);
            kept = LaneMath.Append(value, ~leaves, kept);
        }

        Count -= (int)(closed - cycles.Next);
        cycles.Next = closed;
        Values -= T.Count;
        if (Positions is not null)
            Positions -= T.Count;
    }

    private void Add(int position)
    {
        if (Positions is not null)
            Positions[Count] = position;
        Values[Count++] = last;
    }
}
