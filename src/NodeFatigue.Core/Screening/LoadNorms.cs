using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Screening;

/// <summary>The norms of the leading coordinates of one event's loads, for one slope. They serve every point.</summary>
/// <param name="Cycles">
/// Of each coordinate's own cycles, which bound those of a signal that is linear in the loads.
/// </param>
/// <param name="Samples">
/// Of its samples, half a cycle each. A cycle between a and b has amplitude^k ≤ (|a|^k + |b|^k)/2 and no sample is in
/// more than one, so these bound the cycles of any signal that is no greater in magnitude, whatever its sign.
/// </param>
/// <param name="Any">The same for any signal that stays within ±1.</param>
/// <param name="Peaks">For each coordinate, its greatest magnitude in each block of samples.</param>
internal sealed record LoadNorms(CycleNorms[] Cycles, CycleNorms[] Samples, CycleNorms Any, float[][] Peaks)
{
    private const int Block = 64;

    /// <summary>
    /// Coordinates with less than this share of the first one's variance are bounded by their peaks alone.
    /// </summary>
    private const double Leading = 1e-5;

    public static unsafe LoadNorms Of<T>(
        LoadBasis basis, int length, double slope, bool ofSamples, ParallelOptions parallel)
        where T : struct, ILanes<T>
    {
        int count = basis.Variances.Take(basis.Stored).Count(variance => variance > Leading * basis.Variances[0]);
        var norms = new LoadNorms(
            new CycleNorms[count], new CycleNorms[count], CycleNorms.Of(1, length / 2, slope), new float[count][]);
        int next = -1;
        Parallel.For(0, Math.Min(count, parallel.MaxDegreeOfParallelism), parallel, _ =>
        {
            using var arena = new Arena();
            float* samples = arena.Take<float>(length);
            var reversals = new Reversals<T>(length, withPositions: false, arena);
            var (counter, cycles) = (new PeelingCounter(length, arena), new CycleList(length, arena));
            for (int k; (k = Interlocked.Increment(ref next)) < count;)
            {
                // The coordinate was rounded to float32, by at most this much.
                var rounding = basis.Peaks[k] / (1 << 24) * norms.Any;
                basis.Unpack(k, samples);
                norms.Peaks[k] = new float[LaneMath.RoundUp(length / Block, LaneMath.Widest)];
                for (int block = 0; block < length / Block; block++)
                    norms.Peaks[k][block] = (float)LaneMath.Extremes<T>(samples + block * Block, Block).Magnitude;
                if (ofSamples)
                    norms.Samples[k] = CycleNorms.Of<T>(samples, length, 0.5, slope) + rounding;

                // Closing the residue never lowers a sum of powers, so this serves half cycles too.
                reversals.Find(new StoredSignal<T>(samples), 0, length);
                cycles.Clear();
                counter.Count(reversals, new Stretch(0, 0, length, 1, Residue.Repeat), cycles);
                norms.Cycles[k] = CycleNorms.Of<T>(cycles, slope, samples) + rounding;
            }
        });
        return norms;
    }

    /// <summary>A bound on Σ factor·|coordinate| at any time. The coordinates seldom peak in the same block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GreatestSum(ReadOnlySpan<float> factors)
    {
        Vector<float> greatest = default;
        for (int block = 0; Peaks.Length > 0 && block < Peaks[0].Length; block += Vector<float>.Count)
        {
            Vector<float> sum = default;
            for (int k = 0; k < Peaks.Length; k++)
                sum += factors[k] * Vector.LoadUnsafe(ref Peaks[k][block]);
            greatest = Vector.MaxNative(greatest, sum);
        }

        float result = 0;
        for (int i = 0; i < Vector<float>.Count; i++)
            result = Math.Max(result, greatest[i]);

        // Each term and each addition may have rounded down.
        return result * (1 + (Peaks.Length + 3.0) / (1 << 24));
    }
}
