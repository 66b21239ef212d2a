namespace NodeFatigue.Core.Fracture;

/// <summary>
/// The furthest plastic zone that a crack has made, and the delays that it causes. Lengths are in mm.
/// </summary>
internal sealed class WheelerZone(CrackProblem problem)
{
    private const int DelaysKept = 20;

    private readonly Retardation model = problem.Retardation;
    private readonly double sizePerSquaredIntensity =
        problem.Retardation.ZonePerSquaredIntensity(problem.Material.YieldStrength!.Value);

    private readonly List<Delay> delays = [];
    private double edge, size, exponent = problem.Retardation.Exponent;
    private (double Max, double Length, double Intensity, bool Block) overload;
    private LoadCycle exponentFor;
    private long runs, runLength;

    public long DelayCycles { get; private set; }

    public bool Retarding => runLength > 0;

    public string? Extrapolated { get; private set; }

    public IReadOnlyList<Delay> Delays => delays;

    /// <summary>Cp for the next cycle, at a crack whose K per unit load is <paramref name="intensity"/>.</summary>
    public double Factor(LoadCycle cycle, double length, double intensity, long cyclesDone)
    {
        double peak = cycle.Max * intensity;
        size = sizePerSquaredIntensity * peak * peak;

        // A cycle as high as the overload is no lesser load, even where K falls as the crack grows.
        if (length + size >= edge || cycle.Max >= overload.Max)
        {
            runLength = 0;
            return 1;
        }

        if (model.Model == RetardationModel.KimSongPark && cycle != exponentFor)
            FitExponent(cycle);
        Count(length, cyclesDone);
        return Math.Pow(size / (edge - length), exponent);
    }

    /// <summary>Moves the zone to the tip that a cycle left behind, if that cycle was not retarded.</summary>
    public void Advance(LoadCycle cycle, double length, double intensity, bool block)
    {
        if (Retarding)
            return;
        edge = length + size;
        overload = (cycle.Max, length, intensity, block);
        exponentFor = default;
    }

    private void Count(double length, long cyclesDone)
    {
        DelayCycles++;
        if (runLength++ == 0 && ++runs <= DelaysKept)
            delays.Add(new Delay(cyclesDone, length, exponent, 0));
        if (runs <= DelaysKept)
            delays[^1] = delays[^1] with { Cycles = runLength };
    }

    private void FitExponent(LoadCycle cycle)
    {
        var state = new Overload(
            overload.Max / cycle.Max - 1,
            overload.Length / problem.Geometry.Span,
            cycle.TensileRange * overload.Intensity,
            overload.Block);
        if (Extrapolated is null && state.OutsideFit is { } cause)
        {
            Extrapolated = model.Extrapolate
                ? cause
                : throw new InputException(
                    null,
                    "retardation",
                    cause,
                    "Use the wheeler model with a measured exponent, or set retardation.extrapolate to true.");
        }

        (exponent, exponentFor) = (state.Exponent, cycle);
    }
}
