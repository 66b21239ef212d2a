namespace NodeFatigue.Core.Materials;

/// <summary>What a stress-life curve does below its knee.</summary>
internal enum BelowKnee
{
    /// <summary>The same slope goes on (elementary Miner).</summary>
    Extended,

    /// <summary>The slope k becomes 2k − 1 (Haibach).</summary>
    Haibach,

    /// <summary>No damage (original Miner).</summary>
    CutOff,
}

/// <summary>
/// A piece of a stress-life curve, straight in log-log: from <paramref name="From"/> (MPa) upwards, a cycle does
/// <paramref name="Damage"/>·(amplitude/<paramref name="Amplitude"/>)^<paramref name="Slope"/>.
/// </summary>
internal readonly record struct CurveSegment(double From, double Amplitude, double Damage, double Slope)
{
    public double At(double amplitude) => Damage * Math.Pow(amplitude / Amplitude, Slope);
}

/// <summary>
/// Life against fully reversed stress amplitude, in MPa. The caller has checked the constants' signs.
/// </summary>
internal sealed class StressLifeCurve
{
    private readonly CurveSegment[] segments;

    private StressLifeCurve(params CurveSegment[] segments) => this.segments = segments;

    /// <summary>From the highest amplitudes down. Below the last one, cycles do no damage.</summary>
    public IReadOnlyList<CurveSegment> Segments => segments;

    /// <summary>σf′: the amplitude at one reversal, in MPa.</summary>
    public double Coefficient => AmplitudeAt(0.5);

    /// <summary>Basquin's b for the highest amplitudes; negative.</summary>
    public double Exponent => -1 / segments[0].Slope;

    /// <summary>amplitude = coefficient·(2N)^exponent.</summary>
    public static StressLifeCurve Basquin(double coefficient, double exponent) =>
        new(new CurveSegment(0, coefficient, 2, -1 / exponent));

    /// <summary>Straight in log-log between points, and beyond the first and last.</summary>
    /// <param name="points">Two or more, with cycles rising and amplitudes falling.</param>
    public static StressLifeCurve Table(IReadOnlyList<(double Cycles, double Amplitude)> points) =>
        new([.. points.Skip(1).Select((low, i) => new CurveSegment(
            i == points.Count - 2 ? 0 : low.Amplitude,
            low.Amplitude,
            1 / low.Cycles,
            Math.Log(low.Cycles / points[i].Cycles) / Math.Log(points[i].Amplitude / low.Amplitude)))]);

    /// <summary>This curve down to the knee's amplitude, and the given rule below it.</summary>
    public StressLifeCurve WithKnee(double amplitude, BelowKnee below) => below switch
    {
        BelowKnee.Haibach => WithKnee(amplitude, -1 / (2 * Above(amplitude)[^1].Slope - 1)),
        BelowKnee.CutOff => new(Above(amplitude)),
        _ => WithKnee(amplitude, -1 / Above(amplitude)[^1].Slope),
    };

    /// <summary>This curve down to the knee's amplitude, and a second Basquin exponent below it.</summary>
    public StressLifeCurve WithKnee(double amplitude, double exponent) =>
        new([.. Above(amplitude), new CurveSegment(0, amplitude, DamageAt(amplitude), -1 / exponent)]);

    /// <summary>The curve with every amplitude and every life multiplied by a factor.</summary>
    public StressLifeCurve Scaled(double strength, double life) =>
        new([
            .. segments.Select(
                s => new CurveSegment(s.From * strength, s.Amplitude * strength, s.Damage / life, s.Slope)),
        ]);

    /// <summary>The damage of one cycle, 1/N.</summary>
    public double DamageAt(double amplitude)
    {
        foreach (ref readonly var segment in segments.AsSpan())
        {
            if (amplitude >= segment.From)
                return segment.At(amplitude);
        }

        return 0;
    }

    /// <summary>The amplitude that lasts this many cycles; a cut-off curve stays at its knee.</summary>
    public double AmplitudeAt(double cycles)
    {
        foreach (var segment in segments)
        {
            double amplitude = segment.Amplitude * Math.Pow(segment.Damage * cycles, -1 / segment.Slope);
            if (amplitude >= segment.From)
                return amplitude;
        }

        return segments[^1].From;
    }

    private CurveSegment[] Above(double knee)
    {
        int last = Array.FindIndex(segments, segment => segment.From <= knee);
        return [.. segments[..last], segments[last] with { From = knee }];
    }
}
