using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Rainflow;

/// <summary>
/// The reversals of a float32 signal, found without a branch from the sign bits of its steps. Peaks are at even places
/// and valleys at odd ones; a level step counts as falling, so equal neighbours occur. Both ends are included.
/// </summary>
/// <param name="samples">The most that a signal has.</param>
/// <param name="withPositions">Whether to keep each reversal's sample too.</param>
/// <param name="arena">Owns the buffers.</param>
internal sealed unsafe class Reversals<T>(int samples, bool withPositions, Arena arena) where T : struct, ILanes<T>
{
    // The last sample, and how far the signal fell to it.
    private float last, lastFall;

    // A loop compiled before the lanes' tables exist checks for them at every step, and spills its registers to do so.
    static Reversals() => RuntimeHelpers.RunClassConstructor(typeof(T).TypeHandle);

    public float* Values { get; } = arena.Take<float>(samples + 3);

    /// <summary>Null if they are not kept.</summary>
    public int* Positions { get; } = withPositions ? arena.Take<int>(samples + 3) : null;

    public int Count { get; private set; }

    /// <summary>Finds the reversals of a whole number of tiles.</summary>
    public void Find<TSignal>(in TSignal signal, int start, int end) where TSignal : struct, ISignal<T>
    {
        Start(signal, start);
        Feed(signal, start, end);
        Finish(end);
    }

    public void Start<TSignal>(in TSignal signal, int start) where TSignal : struct, ISignal<T>
    {
        T.Store(signal.At(start), Values);
        (last, lastFall, Count) = (Values[0], 0, 0);
        Add(start);
    }

    /// <summary>Takes more samples, a whole number of tiles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Feed<TSignal>(in TSignal source, int start, int end) where TSignal : struct, ISignal<T>
    {
        var signal = source;
        T before = T.All(last), fallBefore = T.All(lastFall);
        float* values = Values, positions = (float*)Positions;
        nint count = Count;

        // Where a store goes depends on the data, and a load may wait for the stores before it. So the loads run ahead.
        T three = signal.At(start), four = signal.At(start + T.Count);
        T five = signal.At(start + 2 * T.Count), six = signal.At(start + 3 * T.Count);
        for (nint t = start; t < end; t += 2 * T.Count)
        {
            T one = three, two = four;
            three = five;
            four = six;
            five = signal.At(t + 4 * T.Count);
            six = signal.At(t + 5 * T.Count);
            T previous = T.Previous(before, one), between = T.Previous(one, two), fall = previous - one;
            T nextFall = between - two;
            T turned = fall ^ T.Previous(fallBefore, fall), nextTurned = nextFall ^ T.Previous(fall, nextFall);
            before = two;
            fallBefore = nextFall;
            nint found = count;
            count += T.Compress(previous, turned, values + count);
            count += T.Compress(between, nextTurned, values + count);
            if (!TSignal.MayBePlaced || positions is null)
                continue;
            found += T.Compress(T.Positions((int)t - 1), turned, positions + found);
            T.Compress(T.Positions((int)t + T.Count - 1), nextTurned, positions + found);
        }

        Count = (int)count;
        T.Store(T.Previous(before, before), values + count);
        last = values[count];
        T.Store(T.Previous(fallBefore, fallBefore), values + count);
        lastFall = values[count];
    }

    public void Finish(int end)
    {
        if (float.IsNegative(lastFall))
            Add(end - 1);
        Add(end - 1);
    }

    /// <summary>
    /// Moves to the list every pair that is a closed cycle by the four-point rule: its range is less than the one
    /// before it and no greater than the one after. The three-point rule counts just these pairs, and the others as if
    /// they had never been there. More samples may be fed afterwards.
    /// </summary>
    public void Peel(CycleList cycles) => cycles.Next += Positions is null
        ? Remove<No, No>(cycles.Next, 0, 0)
        : Remove<No, Yes>(cycles.Next, cycles.PositionOffset, 0);

    /// <summary>
    /// Removes those of the same pairs whose range is below a gate, and returns how many cycles they were.
    /// </summary>
    public int Drop(float gate) =>
        (Positions is null ? Remove<Yes, No>(null, 0, gate) : Remove<Yes, Yes>(null, 0, gate)) / 2;

    public Interval Extremes()
    {
        T.Store(T.All(Values[0]), Values + Count);
        return LaneMath.Extremes<T>(Values, Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Remove<TGated, TPlaced>(float* pairs, nint toPairPositions, float gate)
        where TGated : struct where TPlaced : struct
    {
        float* values = Values, positions = (float*)Positions;
        nint count = Count, removed = 0;

        // The odd lanes are valleys, and are mirrored, so that in every lane farther out is greater.
        T lane = LaneMath.Numbers<T>(), halves = lane * T.All(0.5f);
        T mirror = T.IfGreater(T.Abs(halves - T.Round(halves)), default, T.All(-0f), default);

        // Past the end each reversal falls short of the one two before it, so that no pair closes there.
        T beyond = ((lane + T.All(1)) * T.All(count % 2 == 0 ? -1e36f : 1e36f)) ^ mirror;
        T.Store(beyond, values + count);
        T.Store(beyond * T.All(20), values + count + T.Count);

        T shortBefore = default, opensBefore = default, gates = T.All(gate);
        T next = T.Load(values), afterNext = T.Load(values + T.Count), third = T.Load(values + 2 * T.Count);
        for (nint i = 0; i < count; i += T.Count)
        {
            T value = next;
            next = afterNext;
            afterNext = third;
            third = T.Load(values + i + 3 * T.Count);

            // The sign is set where the next reversal of this kind falls short of this one.
            T isShort = (T.AfterNext(value, next) ^ mirror) - (value ^ mirror);
            T opens = ~isShort & T.Previous(shortBefore, isShort);
            if (typeof(TGated) == typeof(Yes))
                opens &= T.Abs(T.Next(value, next) - value) - gates;
            T leaves = opens | T.Previous(opensBefore, opens);
            if (typeof(TPlaced) == typeof(Yes))
            {
                T at = T.Load(positions + i);
                if (typeof(TGated) == typeof(No))
                    T.Compress(at, leaves, pairs + toPairPositions + removed);
                T.Compress(at, ~leaves, positions + i - removed);
            }

            if (typeof(TGated) == typeof(No))
                T.Compress(value, leaves, pairs + removed);
            removed += T.Count - T.Compress(value, ~leaves, values + i - removed);
            shortBefore = isShort;
            opensBefore = opens;
        }

        Count -= (int)removed;
        return (int)removed;
    }

    private void Add(int position)
    {
        if (Positions is not null)
            Positions[Count] = position;
        Values[Count++] = last;
    }

    // As type arguments, these give each form of a loop its own code, with no test inside it.
    private struct Yes;

    private struct No;
}
