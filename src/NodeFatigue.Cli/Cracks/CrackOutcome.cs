using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Cracks;

/// <summary>A crack job that has been grown.</summary>
/// <param name="Job">The job.</param>
/// <param name="History">With the job's retardation.</param>
/// <param name="Unretarded">Without it; the same history if there is none.</param>
internal sealed record CrackOutcome(CrackJob Job, CrackHistory History, CrackHistory Unretarded)
{
    // Metals grow between these rates, in m per cycle, at a ΔK of 10 MPa√m.
    private const double SlowestUsualRate = 5e-10, FastestUsualRate = 3e-6;

    public CrackProblem Problem => Job.Problem;

    /// <summary>Whether the part lasts longer than was worked out.</summary>
    public bool IsLowerBound => History.End is GrowthEnd.CycleLimit;

    /// <summary>The growth life in passes of the loads; NaN if a step has no count.</summary>
    public double Passes => Problem.Steps.All(step => double.IsFinite(step.Repeats) && double.IsInfinity(step.Until))
        ? History.Life / Problem.CyclesPerPass
        : double.NaN;

    public static CrackOutcome Of(CrackJob job)
    {
        var history = CrackGrowth.Run(job.Problem);
        return new(
            job,
            history,
            history.DelayCycles == 0 ? history : CrackGrowth.Run(job.Problem with { Retardation = Retardation.None }));
    }

    public IReadOnlyList<string> Warnings() => [.. Job.Warnings, .. OfMaterial(), .. OfRetardation(), .. OfEnd()];

    private IEnumerable<string> OfMaterial()
    {
        var material = Problem.Material;
        if (material.Caveat is { } caveat)
            yield return caveat;
        if (material.Coefficient * Math.Pow(10, material.Exponent) is < SlowestUsualRate or > FastestUsualRate)
        {
            yield return "The Paris constants are unusual for a metal. Check that the coefficient is in m per cycle, "
                + "with K in MPa√m.";
        }

        if (History.Curve.Where(LigamentYields).ToList() is [var first, ..])
        {
            yield return $"From a crack of {Number(first.Length)} mm, at cycle {Pages.Numbers.Count(first.Cycles)}, "
                + "the ligament is too small to stay elastic. The part may collapse before the life given here.";
        }
    }

    /// <summary>ASTM E647's size requirement, applied to every geometry that has a ligament.</summary>
    private bool LigamentYields(CrackPoint at) => Problem.Material.YieldStrength is { } strength
        && Problem.Geometry.Span - at.Length < 4000 / Math.PI * Math.Pow(Math.Max(at.PeakIntensity, 0) / strength, 2);

    private IEnumerable<string> OfRetardation()
    {
        string model = Keyword.Of(RetardationModel.KimSongPark);
        if (History.Extrapolated is { } cause)
            yield return $"The {model} exponent is extrapolated, and may delay the crack far too long: {cause}.";
        if (Problem.Retardation.Model == RetardationModel.KimSongPark && History.DelayCycles > 0)
        {
            yield return $"The {model} exponent was fitted on 7075-T73 compact specimens at R = 0.1. There it gives "
                + "0.66 to 1.59 times the measured delay after single overloads, and 0.26 to 2.31 times after "
                + "blocks.";
        }

        if (History is { EndedInDelay: true, Delays.Count: 1 })
            yield return "Growth ended while the crack was still retarded, so the delay is cut short.";
    }

    private IEnumerable<string> OfEnd()
    {
        if (History.End == GrowthEnd.CycleLimit)
            yield return "Growth was stopped at crack.max_cycles, so the life is longer than shown. Raise it to go on.";
        if (History.End == GrowthEnd.GeometryLimit && double.IsInfinity(Problem.Material.Toughness))
            yield return "The material has no toughness, so fracture was not checked: the part may break sooner.";
    }
}
