using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Superposition;
using Plane = NodeFatigue.Core.Planes.Plane;

namespace NodeFatigue.Core.Rainflow;

/// <summary>
/// Reads the normal stress and strain over the spans of chosen cycles on one plane, after they have been counted. Spans
/// are as <see cref="RainflowCounter"/> defines them.
/// </summary>
internal sealed unsafe class SpanReader<T>(int length, Arena arena) where T : struct, ILanes<T>
{
    /// <summary>The cycles lie all over the history, so their samples are asked for this many cycles ahead.</summary>
    private const int Lookahead = 8;

    private readonly SearchableSignal<T> signal = new(length, arena), normal = new(length, arena);
    private readonly SearchableSignal<T> strain = new(length, arena);
    private bool withStrain;

    /// <summary>The counted signal.</summary>
    public float* Signal => signal.Samples;

    public void Resolve(FastHistory<T> history, Plane plane, bool strains)
    {
        withStrain = strains;
        const int Chunk = 4 * Schedule.Tile;
        for (int start = 0; start < length; start += Chunk)
        {
            int end = Math.Min(start + Chunk, length);
            signal.Fill(history, plane.Signal, start, end);
            normal.Fill(history, plane.Normal, start, end);
            if (strains)
                strain.Fill(history, plane.Strain, start, end);
        }
    }

    /// <summary>
    /// Describes some cycles of a run, given by their places in the list, in the first rows of the columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(CycleList cycles, in CycleRun run, int* chosen, int count, CycleColumns into)
    {
        float* x = signal.Samples, n = normal.Samples, e = strain.Samples;
        int earliest = run.Closed ? run.Stretch.Start + 1 : int.MaxValue, latest = run.Stretch.End - 2 * T.Count - 1;
        for (int row = 0; row < count; row++)
        {
            if (Sse.IsSupported && row + Lookahead < count)
            {
                int coming = cycles.Positions[2 * (nint)chosen[row + Lookahead]];
                Prefetch(x + coming);
                Prefetch(n + coming);
            }

            nint pair = 2 * (nint)chosen[row];
            int first = cycles.Positions[pair], second = cycles.Positions[pair + 1];
            float level = cycles.Pairs[pair], range = level - cycles.Pairs[pair + 1], side = MathF.CopySign(1, range);
            into.Amplitude[row] = MathF.Abs(range) / 2;

            // Most cycles close within a few vectors, and start on no plateau.
            T sides = T.All(side), levels = T.All(level * side), low = T.All(n[first]), high = low;
            int at = first, stop = Math.Min(latest, first + Schedule.Tile);
            uint back = Back(x + at, sides, levels);
            bool plain = first >= earliest && (back & 1) == 0 && x[first - 1] != level && x[second - 1] != x[second];
            for (; plain && back == 0 && at <= stop; back = Back(x + at, sides, levels))
            {
                low = T.Min(low, T.Min(T.Load(n + at), T.Load(n + at + T.Count)));
                high = T.Max(high, T.Max(T.Load(n + at), T.Load(n + at + T.Count)));
                at += 2 * T.Count;
            }

            if (!plain || at > stop || (withStrain && at > first))
            {
                ReadAny(first, second, run, row, into);
                continue;
            }

            int last = at + BitOperations.TrailingZeroCount(back);
            float share = (level - x[last]) / (x[last + 1] - x[last]);
            T closing = T.All(n[last] + share * (n[last + 1] - n[last]));
            (into.NormalMin[row], into.NormalMax[row]) =
                Short(n, at, last, closing, T.Min(low, closing), T.Max(high, closing));
            if (!withStrain)
                continue;
            T turn = T.All(e[second]), end = T.All(e[last] + share * (e[last + 1] - e[last]));
            var (outLow, outHigh) = Short(e, first, second, turn, turn, turn);
            var (backLow, backHigh) = Short(e, second, last, end, end, end);
            into.StrainRange[row] = float.MaxNative(outHigh - outLow, backHigh - backLow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(float* samples)
    {
        Sse.Prefetch0(samples);
        Sse.Prefetch0(samples + 16);
        Sse.Prefetch0(samples + 32);
    }

    /// <summary>A bit for each of the two vectors of samples after this one that is back at the level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Back(float* sample, T sides, T levels) =>
        T.Bits(T.GreaterOrEqual(T.Load(sample + 1) * sides, levels))
        | T.Bits(T.GreaterOrEqual(T.Load(sample + 1 + T.Count) * sides, levels)) << T.Count;

    /// <summary>Widens some extremes, between which the filler lies, by at most two vectors of samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Low, float High) Short(float* samples, int first, int last, T filler, T low, T high)
    {
        T count = T.All(last + 1 - first), lane = LaneMath.Numbers<T>();
        T near = T.IfGreater(count, lane, T.Load(samples + first), filler);
        T far = T.IfGreater(count, lane + T.All(T.Count), T.Load(samples + first + T.Count), filler);
        return (T.Least(T.Min(T.Min(near, far), low)), T.Greatest(T.Max(T.Max(near, far), high)));
    }

    private static Interval Between(SearchableSignal<T> samples, int first, int last, in Stretch stretch) =>
        first <= last
            ? samples.Extremes(first, last + 1)
            : samples.Extremes(first, stretch.End).With(samples.Extremes(stretch.Start, last + 1));

    private static int Before(int position, in Stretch stretch) =>
        (position == stretch.Start ? stretch.End : position) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadAny(int first, int second, in CycleRun run, int row, CycleColumns into)
    {
        float* x = signal.Samples, n = normal.Samples, e = strain.Samples;
        float level = x[first];
        if (level == x[second])
        {
            into.Set(row, 0, n[first], n[first], 0);
            return;
        }

        var stretch = run.Stretch;
        (first, second) = (Arrival(first, stretch), Arrival(second, stretch));
        int last = second, next = second;
        float share = 0;
        if (run.Closed)
        {
            float side = level > x[second] ? 1 : -1;
            next = signal.Reaching(level, side, second, stretch.End);
            if (next == stretch.End)
                next = signal.Reaching(level, side, stretch.Start, stretch.End);
            last = Before(next, stretch);
            share = (level - x[last]) / (x[next] - x[last]);
        }

        var normals = Between(normal, first, last, stretch).With(n[last] + share * (n[next] - n[last]));
        double strainRange = withStrain
            ? Math.Max(
                Between(strain, first, second, stretch).Width,
                Between(strain, second, last, stretch).With(e[last] + share * (e[next] - e[last])).Width)
            : 0;
        into.Set(row, Math.Abs(level - x[second]) / 2, normals.High, normals.Low, strainRange);
    }

    /// <summary>Where the signal arrives on the plateau that holds this sample. The signal is not constant.</summary>
    private int Arrival(int position, in Stretch stretch)
    {
        float* x = signal.Samples;
        while ((position > stretch.Start || stretch.Residue == Residue.Repeat)
            && x[Before(position, stretch)] == x[position])
        {
            position = Before(position, stretch);
        }

        return position;
    }
}
