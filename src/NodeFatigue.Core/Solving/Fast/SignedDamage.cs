using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>Counts a point's signed stress and bounds its damage.</summary>
internal sealed unsafe class SignedDamage<T>(Counting<T> counting, double tolerance, Arena arena)
    where T : struct, ILanes<T>
{
    /// <summary>The share of the tolerance that a strain-life run aims to spend on dropping small cycles.</summary>
    private const double DroppedShare = 0.1;

    private readonly MaterialMemory memory = new(tabulated: true);
    private readonly float* localAt = arena.Take<float>(counting.Schedule.Length);
    private readonly float* localPairs = arena.Take<float>(2 * counting.Cycles.Capacity);

    public BoundedFinding Solve(Attempt<T> attempt)
    {
        var (method, schedule, cycles) = (attempt.Method, counting.Schedule, counting.Cycles);
        var notch = method.SignedNotch(attempt.Statistics.BiaxialityMean);
        var reversals = method.Neuber is null ? counting.Reversals : counting.PlacedReversals;
        if (method.Neuber is not null)
            memory.Start(method.Neuber, notch.SignalGain);
        Interval damage = default;
        double hidden = 0, range = 0;
        for (int index = 0; index < schedule.Stretches.Length; index++)
        {
            var stretch = schedule.Stretches[index];
            reversals.Find(new StoredSignal<T>(attempt.History.Rows), stretch.Start, stretch.End);
            var extremes = reversals.Extremes();
            range = Math.Max(range, extremes.Width);
            double error = ErrorOf(attempt, stretch.Event);
            var envelope =
                new Envelope(method.Law, notch, new(1, default, extremes)) { SignalError = error, NormalError = error };
            if (method.Neuber is not null)
                envelope = FollowLocalStress(attempt, index, reversals, envelope, ref hidden);
            counting.Count(reversals, stretch);
            for (int i = 0; method.Neuber is not null && i < 2 * cycles.Count; i++)
                localPairs[i] = localAt[cycles.Positions[i]];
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

    /// <summary>
    /// Finds the local stress at each reversal, and returns the envelope with it. That cannot be done in vectors, so
    /// small closed loops, which leave no trace in the material's memory, are dropped first and only bounded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Envelope FollowLocalStress(
        Attempt<T> attempt, int index, Reversals<T> reversals, Envelope envelope, ref double unseen)
    {
        double width = envelope.Normal.Range.Width, share = attempt.TakesShortcuts ? DroppedShare * tolerance : 0;
        var guess = envelope with { Normal = new(1, default, default) };
        float gate = (float)(width * counting.Bounds.GateShare(guess, width / 2, 2 * share / reversals.Count));
        int dropped = reversals.Drop(gate) + reversals.Drop(gate) + reversals.Drop(gate);

        memory.Approach(
            counting.Schedule, index, new ReadOnlySpan<float>(attempt.History.Rows, attempt.History.Length));
        var extremes = Interval.Empty;
        for (int i = 0; i < reversals.Count; i++)
            extremes = extremes.With(localAt[reversals.Positions[i]] = (float)memory.MoveTo(reversals.Values[i]));

        // The local stress moves at most twice as far as the elastic one, wherever in the past that was.
        envelope = envelope with
        {
            Normal = new(1, default, extremes),
            NormalError = envelope.Notch.SignalGain * 2 * ErrorOf(attempt, -1) + 2e-5 * extremes.Magnitude,
        };
        unseen += envelope.Dropped(counting.Schedule.Stretches[index], dropped, gate);
        return envelope;
    }
}
