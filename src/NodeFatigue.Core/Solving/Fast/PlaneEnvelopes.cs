using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>Says what is known of the cycles on each of a point's planes before their spans are read.</summary>
internal sealed class PlaneEnvelopes<T> where T : struct, ILanes<T>
{
    private PreparedMethod method = null!;
    private Notch[] notches = [];
    private Interval? trace;

    public StressBox<T> Box { get; } = new();

    /// <summary>Takes a point. Returns its greatest von Mises amplitude in a strain-life run.</summary>
    /// <param name="attempt">The point.</param>
    /// <param name="closeBox">Whether the caller needs the box to be close in every direction.</param>
    public double Prepare(Attempt<T> attempt, bool closeBox)
    {
        method = attempt.Method;
        if (notches.Length < method.PlaneSet!.Planes.Length)
            notches = new Notch[method.PlaneSet.Planes.Length];
        bool turned = closeBox || method.ByRange || method.Criterion.Signal == Signal.ShearStress
            || attempt.Stress.Components == ModalStresses.Full;
        if (turned)
            Box.Fit(attempt.History);
        else
            Box.Align(attempt.ExtremesOf(0), attempt.ExtremesOf(1), attempt.ExtremesOf(2));
        trace = method.Criterion.Signal != Signal.NormalStrain ? null
            : turned ? attempt.History.Extremes(Tensor.Trace)
            : Box.Range(Tensor.Trace);
        return method.PlaneNotches?.Prepare(attempt.History, notches) ?? 0;
    }

    public Notch NotchOn(int plane) => notches[plane];

    /// <summary>A plane's envelope, without its errors, when its signal is a multiple of the one counted.</summary>
    public Envelope Of(int index, in Tensor counted, double gain)
    {
        var plane = method.PlaneSet!.Planes[index];

        // σn = (E·εn + ν·trace)/(1 + ν). Though its residual may be wider than another slope's, it is close at the
        // peaks.
        var normal = trace is { } range
            ? new Companion(
                gain / (1 + method.Poisson), method.Poisson / (1 + method.Poisson) * range, Box.Range(plane.Normal))
            : Box.Follow(plane.Normal, counted);
        return new(method.LawOn(plane), notches[index], normal)
        {
            Gain = Math.Abs(gain),
            Strain = method.Criterion.UsesStrainRange ? Box.Follow(plane.Strain, counted) : default,
        };
    }
}
