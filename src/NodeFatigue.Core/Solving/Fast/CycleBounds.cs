using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>A signal that is slope·(the counted signal) plus a residual, and stays within a range; in MPa.</summary>
internal readonly record struct Companion(double Slope, Interval Residual, Interval Range);

/// <summary>All that is known of the cycles of a signal without reading their spans.</summary>
/// <param name="Law">Gives their damage.</param>
/// <param name="Notch">For the law.</param>
/// <param name="Normal">The normal stress.</param>
internal readonly record struct Envelope(DamageLaw Law, Notch Notch, Companion Normal)
{
    /// <summary>The plane's signal over the one that was counted, without its sign.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>E times the normal strain, if the law uses it.</summary>
    public Companion Strain { get; init; }

    /// <summary>The bound on the error of a sample of the plane's signal.</summary>
    public double SignalError { get; init; }

    /// <summary>Likewise of the normal stress.</summary>
    public double NormalError { get; init; }

    /// <summary>Likewise of the normal strain.</summary>
    public double StrainError { get; init; }

    /// <summary>
    /// The most damage per pass that cycles hidden by the signal's error can do: one to every two samples.
    /// </summary>
    public double Hidden(in Stretch stretch) => SignalError > 0 ? Dropped(stretch, stretch.Length / 2, 0) : 0;

    /// <summary>The most damage per pass that so many cycles can do whose counted range is below a gate.</summary>
    public double Dropped(in Stretch stretch, int count, double gate)
    {
        double normal = Normal.Range.High + NormalError, strain = gate > 0 ? Strain.Range.Width + 2 * StrainError : 0;
        return count > 0
            ? stretch.Weight * count * Law.DamageOf(new(Gain * gate / 2 + SignalError, normal, normal, strain), Notch)
            : 0;
    }
}

internal enum Bound
{
    Lower = -1,
    Upper = 1,
}

/// <summary>
/// Bounds the damage of counted cycles from above and below. Every damage law rises with each of its inputs.
/// </summary>
internal sealed unsafe class CycleBounds<T>(Arena arena) where T : struct, ILanes<T>
{
    public CycleColumns Columns { get; } = new(arena);

    /// <summary>
    /// The greatest share of an amplitude at which a cycle does at most a given share of its damage, or zero.
    /// </summary>
    public double GateShare(in Envelope envelope, double amplitude, double damageShare)
    {
        const int Steps = 48;
        const double EighthOfAnOctave = 0.917;
        double normal = envelope.Normal.Range.High;
        for (int i = 0; i < Steps; i++)
        {
            Columns.Set(
                i,
                i == 0 ? amplitude : Columns.Amplitude[i - 1] * EighthOfAnOctave,
                normal,
                normal,
                envelope.Strain.Range.Width);
        }

        envelope.Law.Evaluate<T>(Columns, Steps, envelope.Notch);
        float limit = Columns.LogDamage[0] + (float)Math.Log2(damageShare);
        for (int i = 1; i < Steps && float.IsFinite(limit); i++)
        {
            if (Columns.LogDamage[i] <= limit)
                return Columns.Amplitude[i] / amplitude;
        }

        return 0;
    }

    /// <summary>A bound on a run's damage per pass.</summary>
    /// <param name="pairs">The list's pairs of reversals.</param>
    /// <param name="normals">The pairs that the envelope's normal stress follows; usually the same.</param>
    /// <param name="run">Which of them.</param>
    /// <param name="envelope">What else is known.</param>
    /// <param name="bound">Which bound.</param>
    public double Sum(float* pairs, float* normals, in CycleRun run, in Envelope envelope, Bound bound)
    {
        double sum = 0;
        for (int done = 0; done < run.Count; done += CycleColumns.Capacity)
        {
            long at = 2L * (run.First + done);
            int count = Evaluate(pairs + at, normals + at, run.Count - done, envelope, bound);
            sum += LaneMath.SumOfPowers<T>(Columns.LogDamage, count);
        }

        return run.Weight * sum;
    }

    /// <summary>
    /// Writes the logarithm of each cycle's bound per pass at its place in the list, padding included.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Each(float* pairs, in CycleRun run, in Envelope envelope, Bound bound, float* logs)
    {
        T weight = Math.Log2(run.Weight);
        new Span<float>(logs + run.First + run.Count, LaneMath.Widest).Fill(float.NegativeInfinity);
        for (int done = 0; done < run.Count; done += CycleColumns.Capacity)
        {
            float* from = pairs + 2L * (run.First + done);
            int count = Evaluate(from, from, run.Count - done, envelope, bound);
            for (int i = 0; i < count; i += T.Count)
                T.Store(T.Load(Columns.LogDamage + i) + weight, logs + run.First + done + i);
        }
    }

    /// <summary>The bounds on the damage of the cycles in <see cref="Columns"/>, whose spans have been read.</summary>
    public Interval OfColumns(int count, in Envelope envelope)
    {
        Shift(count, envelope, 1);
        double upper = Total(count, envelope);
        Shift(count, envelope, -2);
        return new(Total(count, envelope), upper);
    }

    private double Total(int count, in Envelope envelope)
    {
        count = Columns.Pad<T>(count);
        envelope.Law.Evaluate<T>(Columns, count, envelope.Notch);
        return LaneMath.SumOfPowers<T>(Columns.LogDamage, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int count, in Envelope envelope, double errors)
    {
        T signal = errors * envelope.SignalError, normal = errors * envelope.NormalError;
        T strain = 2 * errors * envelope.StrainError;
        for (int i = 0; i < count; i += T.Count)
        {
            T.Store(T.Max(T.Load(Columns.Amplitude + i) + signal, default), Columns.Amplitude + i);
            T.Store(T.Load(Columns.NormalMax + i) + normal, Columns.NormalMax + i);
            T.Store(T.Load(Columns.NormalMin + i) + normal, Columns.NormalMin + i);
            T.Store(T.Max(T.Load(Columns.StrainRange + i) + strain, default), Columns.StrainRange + i);
        }
    }

    /// <summary>
    /// Over a cycle's span the counted signal fills the range between its reversals and never leaves it, so the normal
    /// stress's extremes are the slope's image of that range, give or take the residual.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Evaluate(float* pairs, float* normals, int count, in Envelope envelope, Bound bound)
    {
        count = Math.Min(count, CycleColumns.Capacity);
        bool upper = bound == Bound.Upper;
        var normal = envelope.Normal;
        double normalError = (int)bound * envelope.NormalError;
        T gain = envelope.Gain / 2, error = (int)bound * envelope.SignalError, slope = normal.Slope;
        T residual = (upper ? normal.Residual.High : normal.Residual.Low) + normalError;
        T floor = normal.Range.Low + normalError, ceiling = normal.Range.High + normalError;
        T strainSlope = upper ? Math.Abs(envelope.Strain.Slope) : 0;
        T strainRest = upper ? envelope.Strain.Residual.Width + 2 * envelope.StrainError : 0;
        float* amplitudes = Columns.Amplitude, maxima = Columns.NormalMax, minima = Columns.NormalMin;
        float* strains = Columns.StrainRange;
        for (nint i = 0; i < count; i += T.Count)
        {
            T one = T.Load(pairs + 2 * i), other = T.Load(pairs + 2 * i + T.Count);
            T from = T.Evens(one, other), to = T.Odds(one, other), range = T.Abs(from - to);
            if (normals != pairs)
            {
                (one, other) = (T.Load(normals + 2 * i), T.Load(normals + 2 * i + T.Count));
                (from, to) = (T.Evens(one, other), T.Odds(one, other));
            }

            from = T.Min(T.Max(T.MultiplyAdd(from, slope, residual), floor), ceiling);
            to = T.Min(T.Max(T.MultiplyAdd(to, slope, residual), floor), ceiling);
            T.Store(T.Max(T.MultiplyAdd(range, gain, error), default), amplitudes + i);
            T.Store(T.Max(from, to), maxima + i);
            T.Store(T.Min(from, to), minima + i);
            T.Store(T.MultiplyAdd(range, strainSlope, strainRest), strains + i);
        }

        T.Store(default, amplitudes + count);
        count = LaneMath.RoundUp(count, T.Count);
        envelope.Law.Evaluate<T>(Columns, count, envelope.Notch);
        return count;
    }
}
