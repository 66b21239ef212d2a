using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>Counts a point's signed stress and bounds its damage. No cycle is dropped.</summary>
internal sealed unsafe class SignedDamage<T>(Counting<T> counting, Arena arena) where T : struct, ILanes<T>
{
    private readonly MaterialMemory memory = new(tabulated: true);
    private readonly float* localAt = arena.Take<float>(counting.Schedule.Length);
    private readonly float* localPairs = arena.Take<float>(2 * counting.Cycles.Capacity);

    public BoundedFinding Solve(Attempt<T> attempt)
    {
        var (method, schedule, cycles) = (attempt.Method, counting.Schedule, counting.Cycles);
        var notch = method.SignedNotch(attempt.Statistics);
        var reversals = method.Neuber is null ? counting.Reversals : counting.PlacedReversals;
        if (method.Neuber is not null)
            memory.Start(method.Neuber, notch.SignalGain);
        Interval damage = default;
        double hidden = 0, range = 0;
        for (int index = 0; index < schedule.Stretches.Length; index++)
        {
            var stretch = schedule.Stretches[index];
            reversals.Find(new StoredSignal<T>(attempt.History.Rows), stretch.Start, stretch.End);
            T.Store(T.All(reversals.Values[0]), reversals.Values + reversals.Count);
            var extremes = LaneMath.Extremes<T>(reversals.Values, reversals.Count);
            range = Math.Max(range, extremes.Width);
            double error = ErrorOf(attempt, stretch.Event), normalError = error;
            if (method.Neuber is not null)
            {
                // The local stress moves at most twice as far as the elastic one, wherever in the past that was.
                extremes = FollowLocalStress(attempt, index, reversals);
                normalError = notch.SignalGain * 2 * ErrorOf(attempt, -1) + 2e-5 * extremes.Magnitude;
            }

            counting.Count(reversals, stretch);
            for (int i = 0; method.Neuber is not null && i < 2 * cycles.Count; i++)
                localPairs[i] = localAt[cycles.Positions[i]];
            var envelope = new Envelope(method.Law, notch, new(1, default, extremes)) { SignalError = error, NormalError = normalError };
            float* normals = method.Neuber is null ? cycles.Pairs : localPairs;
            foreach (var run in cycles.Runs)
            {
                damage += new Interval(
                    counting.Bounds.Sum(cycles.Pairs, normals, run, envelope, Bound.Lower),
                    counting.Bounds.Sum(cycles.Pairs, normals, run, envelope, Bound.Upper));
            }

            hidden += envelope.Hidden(stretch);
        }

        return BoundedFinding.Of(method, damage, hidden, null, notch.SignalGain * range / 2);
    }

    private static double ErrorOf(Attempt<T> attempt, int eventIndex) =>
        attempt.SignedError(eventIndex) * (attempt.Zeroed ? 2 : 1)
        + (attempt.Stress.Components == ModalStresses.Full ? 1e-6 * attempt.Statistics.Peak : 0);

    /// <summary>Finds the local stress at each reversal, and returns its extremes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Interval FollowLocalStress(Attempt<T> attempt, int index, Reversals<T> reversals)
    {
        memory.Approach(counting.Schedule, index, new ReadOnlySpan<float>(attempt.History.Rows, attempt.History.Length));
        var extremes = Interval.Empty;
        for (int i = 0; i < reversals.Count; i++)
            extremes = extremes.With(localAt[reversals.Positions[i]] = (float)memory.MoveTo(reversals.Values[i]));
        return extremes;
    }
}
