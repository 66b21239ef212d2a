using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// Takes each tile from the superposition kernel: forms the signed stress and gathers the statistics. Both jump, at a
/// change of sign and at the threshold, so a sample within its error of either is recomputed in float64.
/// </summary>
internal sealed unsafe class TileScanner<T>(Schedule schedule, Arena arena) where T : struct, ILanes<T>
{
    private readonly float* centres = arena.Take<float>(Schedule.Tile);
    private readonly float* majors = arena.Take<float>(Schedule.Tile);
    private readonly float* unused = arena.Take<float>(Schedule.Tile);

    /// <param name="attempt">The point.</param>
    /// <param name="product">Where its first three components of the tile are.</param>
    /// <param name="index">The event.</param>
    /// <param name="first">The tile's first sample in the event.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(Attempt<T> attempt, in Product product, int index, int first)
    {
        bool isSigned = attempt.Method.PlaneSet is null, plane = attempt.Stress.Components == ModalStresses.Plane;
        if (attempt.RepairsLeft < 0 || !(isSigned || plane || attempt.Gathers))
            return;
        float* rows = product.Destination;
        float* signed = isSigned ? attempt.History.Rows + schedule.Starts[index] + first : unused;
        float bound = float.PositiveInfinity, lead = float.NegativeInfinity;
        if (!plane)
            EquivalentTile<T>.Solid(rows, product.Stride, attempt.Method.SignedStress, signed, centres, majors);
        else if (isSigned)
            (bound, lead) = EquivalentTile<T>.Plane(rows, product.Stride, attempt.Method.SignedStress, signed);
        else
            bound = EquivalentTile<T>.Extend(rows, product.Stride, attempt.RowExtremes);
        if (isSigned
            && (plane ? attempt.Projections[index].CentreError(first / Schedule.Tile) : attempt.PrincipalError(index))
                is var doubt
            && lead < doubt)
        {
            SettleSigns(attempt, plane ? rows : centres, signed, (float)doubt, index, first);
        }

        var statistics = attempt.Statistics;
        if (!attempt.Gathers || (bound <= statistics.Peak && bound < 0.9 * statistics.Threshold))
            return;
        if (plane)
            EquivalentTile<T>.Majors(rows, product.Stride, majors);
        double peak = LaneMath.Extremes<T>(majors, Schedule.Tile).High, error = attempt.PrincipalError(index);
        statistics.Peak = Math.Max(statistics.Peak, peak);
        if (peak >= statistics.Threshold - error)
            Gather(attempt, product, index, first, error);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleSigns(Attempt<T> attempt, float* centre, float* signed, float error, int index, int first)
    {
        for (int t = 0; t < Schedule.Tile; t += T.Count)
        {
            T doubtful = T.Greater(
                T.MultiplyAdd(T.Abs(T.Load(signed + t)), EquivalentTile<T>.Band, error), T.Abs(T.Load(centre + t)));
            for (uint lanes = T.Bits(doubtful); lanes != 0; lanes &= lanes - 1)
            {
                int at = t + BitOperations.TrailingZeroCount(lanes);
                signed[at] = Settle(attempt, signed[at], index, first + at);
            }
        }
    }

    private float Settle(Attempt<T> attempt, float value, int index, int sample)
    {
        if (Math.Abs(value) > attempt.SignedError(index))
        {
            return (float)Principals.Of(Repair(attempt, index, sample), attempt.Stress.Components)
                .Signed(attempt.Method.SignedStress);
        }

        attempt.Zeroed = true;
        return 0;
    }

    private Tensor Repair(Attempt<T> attempt, int index, int sample)
    {
        attempt.RepairsLeft--;
        return ExactHistory.Sample(
            attempt.Stress, schedule.Events[index], Math.Min(sample, schedule.Samples[index] - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Attempt<T> attempt, in Product product, int index, int first, double error)
    {
        var statistics = attempt.Statistics;
        int components = attempt.Stress.Components, count = Math.Min(Schedule.Tile, schedule.Samples[index] - first);
        double repeats = schedule.Events[index].Repeats;
        float least = (float)(statistics.Threshold - error), sure = (float)(statistics.Threshold + error);
        new Span<float>(majors + count, Schedule.Tile - count).Fill(float.NegativeInfinity);

        // Sure samples of plane stress are left to the vector loop, once one sample has set the origin of the ratios.
        for (int t = 0; t < count; t += T.Count)
        {
            T major = T.Load(majors + t);
            bool alone = components == ModalStresses.Full || double.IsNaN(statistics.Origin);
            T chosen =
                T.GreaterOrEqual(major, T.All(least)) & T.GreaterOrEqual(T.All(alone ? float.MaxValue : sure), major);
            for (uint lanes = T.Bits(chosen); lanes != 0; lanes &= lanes - 1)
            {
                int at = t + BitOperations.TrailingZeroCount(lanes);
                var stress = majors[at] > sure
                    ? FastHistory<T>.At(product.Destination + at, product.Stride, components)
                    : Repair(attempt, index, first + at);
                statistics.Add(stress, Principals.Of(stress, components), repeats);
                majors[at] = 0;
            }
        }

        if (components == ModalStresses.Plane && !double.IsNaN(statistics.Origin))
            statistics.Add(SumAbove(product.Destination, product.Stride, sure, statistics.Origin), repeats);
    }

    /// <summary>The vector form of <see cref="StressStatistics"/>'s sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BiaxialitySums SumAbove(float* rows, nint stride, float threshold, double origin)
    {
        T count = default, ratios = default, squares = default, cosines = default, sines = default, weights = default;
        T shift = 1 + origin;
        for (nint t = 0; t < Schedule.Tile; t += T.Count)
        {
            T major = T.Load(majors + t), above = T.Greater(major, T.All(threshold));
            T half = T.Load(rows + stride + t), xy = T.Load(rows + 2 * stride + t), square = half * half + xy * xy;
            T ratio = above & (T.Abs(T.Load(rows + t)) * T.All(2) / major - shift);
            T scale = above & (T.All(1) / (square + major * major * (float)StressStatistics.AxisResolution));
            count += above & T.All(1);
            ratios += ratio;
            squares += ratio * ratio;
            cosines += (half * half - xy * xy) * scale;
            sines += half * xy * scale;
            weights += square * scale;
        }

        return new(T.Sum(count), T.Sum(ratios), T.Sum(squares), T.Sum(cosines), 2 * T.Sum(sines), T.Sum(weights));
    }
}
