using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Rainflow;

/// <summary>A cycle or half cycle, and what two companion signals did over its span.</summary>
/// <param name="First">The position of its first reversal.</param>
/// <param name="Second">The position of its second.</param>
/// <param name="From">The signal at the first.</param>
/// <param name="To">The signal at the second.</param>
/// <param name="Count">1 or ½.</param>
/// <param name="Normal">The extremes of the normal stress over the span.</param>
/// <param name="StrainRange">
/// The greater range of the normal strain, out to the second reversal or back from it.
/// </param>
internal readonly record struct SpannedCycle(
    int First, int Second, double From, double To, double Count, Interval Normal, double StrainRange);

internal interface ICycleSink
{
    void Add(in SpannedCycle cycle);
}

/// <summary>
/// Rainflow counting by the three-point rule of ASTM E1049, in float64 and without binning, carrying the normal stress
/// and strain along as Bannantine and Socie do. A cycle spans from the instant the signal reaches its first reversal to
/// the instant it is back at that level, inner cycles included; a half cycle spans its two reversals. Signals are
/// linear between samples. Call <see cref="Start"/>, <see cref="Feed"/> any number of times, and <see cref="Finish"/>.
/// </summary>
internal sealed class RainflowCounter(ICycleSink sink)
{
    // Each open reversal, with the companions' extremes from it to the next one, or to the present.
    private Leg[] legs = new Leg[64];
    private int depth, tipPosition;
    private bool repeats;

    // The last sample; ±1 as the signal rises or falls; and the companions' extremes since it last moved.
    private double tip, tipNormal, tipStrain, direction;
    private Interval heldNormal, heldStrain;

    /// <summary>
    /// A history that repeats must start where it first reaches its maximum, and be fed round to there again.
    /// </summary>
    public void Start(Residue residue, int position, double signal, double normal, double strain)
    {
        (repeats, depth, direction) = (residue == Residue.Repeat, 0, 0);
        MoveTip(position, signal, normal, strain);
    }

    /// <summary>Takes consecutive samples, the first at <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Feed(
        int position, ReadOnlySpan<double> signal, ReadOnlySpan<double> normal, ReadOnlySpan<double> strain)
    {
        for (int i = 0; i < signal.Length;)
        {
            Step(position + i, signal[i], normal[i], strain[i]);
            if (++i == signal.Length || depth == 0)
                continue;

            // While the signal moves on the same way and closes nothing, only the extremes change.
            double sign = direction, reached = sign * tip;
            double limit = depth >= 2 ? sign * legs[depth - 2].Value : double.PositiveInfinity;
            var (normals, strains, first) = (heldNormal, heldStrain, i);
            for (; i < signal.Length && sign * signal[i] > reached && sign * signal[i] < limit; i++)
                (reached, normals, strains) = (sign * signal[i], normals.With(normal[i]), strains.With(strain[i]));
            if (i == first)
                continue;
            legs[depth - 1].Include(normals, strains);
            MoveTip(position + i - 1, signal[i - 1], normal[i - 1], strain[i - 1]);
        }
    }

    /// <summary>Counts what is still open as half cycles; nothing is, in a history that repeats.</summary>
    public void Finish()
    {
        for (int i = 0; i < depth; i++)
            Half(legs[i], i + 1 < depth ? legs[i + 1] : new(tipPosition, tip, default, default));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(int position, double signal, double normal, double strain)
    {
        if (signal == tip)
        {
            (heldNormal, heldStrain, tipNormal, tipStrain) =
                (heldNormal.With(normal), heldStrain.With(strain), normal, strain);
            return;
        }

        if (direction * (signal - tip) <= 0)
            Reverse(Math.CopySign(1, signal - tip));
        else if (depth > 0)
            legs[depth - 1].Include(heldNormal, heldStrain);
        while (depth >= 2 && direction * (signal - legs[depth - 2].Value) >= 0)
            Close(signal, normal, strain);
        if (depth > 0)
            legs[depth - 1].Include(new(normal, normal), new(strain, strain));
        MoveTip(position, signal, normal, strain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTip(int position, double signal, double normal, double strain)
    {
        (tipPosition, tip, tipNormal, tipStrain) = (position, signal, normal, strain);
        (heldNormal, heldStrain) = (new(normal, normal), new(strain, strain));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reverse(double towards)
    {
        if (depth == legs.Length)
            Array.Resize(ref legs, 2 * depth);
        legs[depth++] = new(tipPosition, tip, heldNormal, heldStrain);
        direction = towards;
    }

    /// <summary>The signal, on its way to this sample, is back at the level of the reversal before last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(double signal, double normal, double strain)
    {
        ref Leg first = ref legs[depth - 2], second = ref legs[depth - 1];
        if (!repeats && depth == 2)
        {
            Half(first, second);
            (first, depth) = (second, 1);
            return;
        }

        double share = (first.Value - tip) / (signal - tip);
        var normals = first.Normal.With(second.Normal).With(tipNormal + share * (normal - tipNormal));
        var back = second.Strain.With(tipStrain + share * (strain - tipStrain));
        sink.Add(new(
            first.Position,
            second.Position,
            first.Value,
            second.Value,
            1,
            normals,
            double.MaxNative(first.Strain.Width, back.Width)));
        depth -= 2;
        if (depth > 0)
            legs[depth - 1].Include(normals, first.Strain.With(back));
    }

    private void Half(in Leg first, in Leg second) =>
        sink.Add(
            new(first.Position, second.Position, first.Value, second.Value, 0.5, first.Normal, first.Strain.Width));

    private record struct Leg(int Position, double Value, Interval Normal, Interval Strain)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Include(Interval normal, Interval strain) =>
            (Normal, Strain) = (Normal.With(normal), Strain.With(strain));
    }
}
