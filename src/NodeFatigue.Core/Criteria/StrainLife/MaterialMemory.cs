using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Criteria.StrainLife;

/// <summary>
/// Follows the local stress along a history of elastic stress. First loading is on the cyclic curve, a branch after a
/// reversal is that curve doubled (Masing), and once a loop closes the interrupted branch goes on as if it had not.
/// </summary>
/// <param name="tabulated">Whether Neuber's rule is read from its table.</param>
internal sealed class MaterialMemory(bool tabulated)
{
    private readonly List<double> extremes = [];
    private (double Elastic, double Local)[] open = new (double, double)[64];
    private (double Elastic, double Local) now;
    private Neuber neuber = null!;
    private double gain;
    private int depth;

    /// <summary>Starts unloaded; <paramref name="signalGain"/> turns the signal into the stress that yields.</summary>
    public void Start(Neuber rule, double signalGain) => (neuber, gain, depth, now) = (rule, signalGain, 0, default);

    /// <summary>
    /// Brings the material to the start of a stretch, which the caller then follows with <see cref="MoveTo"/>. Call it
    /// for the schedule's stretches in order. A history that repeats has been through all of itself before.
    /// </summary>
    public void Approach<TSample>(Schedule schedule, int index, ReadOnlySpan<TSample> history)
        where TSample : INumber<TSample>
    {
        var stretch = schedule.Stretches[index];
        int followed = 0;
        if (index == 0 || stretch.Event < 0)
        {
            (depth, now) = (0, default);
            if (schedule.Residue == Residue.Repeat)
                Pass(history);
        }
        else
        {
            followed = schedule.Stretches[index - 1].End;
        }

        Pass(history[followed..stretch.Start]);
        if (stretch.Residue == Residue.Repeat && (stretch.Length < history.Length || schedule.Residue == Residue.Half))
            Pass(history[stretch.Start..stretch.End]);
    }

    /// <summary>The local stress after a move straight to this value of the signal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MoveTo(double signal)
    {
        double elastic = gain * signal;
        if (elastic == now.Elastic)
            return now.Local;

        // Were the present point not a reversal, the move would close a loop of no width, and it is dropped here.
        double origin = depth > 0 ? open[depth - 1].Elastic : 0;
        if ((now.Elastic - origin) * (elastic - now.Elastic) < 0)
        {
            if (depth == open.Length)
                Array.Resize(ref open, 2 * depth);
            open[depth++] = now;
        }

        while (depth >= 2 && Math.Abs(elastic - open[depth - 1].Elastic)
            >= Math.Abs(open[depth - 2].Elastic - open[depth - 1].Elastic))
        {
            depth -= 2;
        }

        if (depth == 1 && Math.Abs(elastic) >= Math.Abs(open[0].Elastic))
            depth = 0;
        now = (elastic,
            depth == 0 ? Stress(elastic) : open[depth - 1].Local + 2 * Stress((elastic - open[depth - 1].Elastic) / 2));
        return now.Local;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Stress(double elastic) => tabulated ? neuber.TabulatedStress(elastic) : neuber.Stress(elastic);

    /// <summary>
    /// Only the samples that no later one reaches or passes leave a trace, so only they are followed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass<TSample>(ReadOnlySpan<TSample> samples) where TSample : INumber<TSample>
    {
        if (samples.IsEmpty)
            return;
        TSample low = samples[^1], high = low;
        extremes.Clear();
        extremes.Add(double.CreateTruncating(low));
        for (int i = samples.Length - 2; i >= 0; i--)
        {
            if (samples[i] < low)
                extremes.Add(double.CreateTruncating(low = samples[i]));
            else if (samples[i] > high)
                extremes.Add(double.CreateTruncating(high = samples[i]));
        }

        for (int i = extremes.Count - 1; i >= 0; i--)
            MoveTo(extremes[i]);
    }
}
