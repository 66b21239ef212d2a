namespace NodeFatigue.Core.Fracture;

/// <summary>Grows a crack cycle by cycle, in memory that does not depend on the number of cycles.</summary>
internal sealed class CrackGrowth
{
    // K is worked out afresh after this share of growth, which costs the life about m/4 times as much.
    private const double RefreshShare = 1e-5;
    private const double CurveShare = 1e-3;

    private readonly CrackProblem problem;
    private readonly GrowthMaterial material;
    private readonly WheelerZone? zone;
    private readonly List<CrackPoint> curve = [];
    private readonly double stopLength;
    private double length, refreshAt, intensity, rate;
    private long cycles;

    private CrackGrowth(CrackProblem problem)
    {
        (this.problem, material, length) = (problem, problem.Material, problem.InitialLength);
        zone = problem.Retardation.Model == RetardationModel.None ? null : new WheelerZone(problem);
        stopLength = Math.Min(problem.FinalLength, problem.Geometry.Longest);
    }

    /// <exception cref="InputException">
    /// The retardation exponent is outside its fitted range. It names no file.
    /// </exception>
    public static CrackHistory Run(CrackProblem problem) => new CrackGrowth(problem).Grow();

    private CrackHistory Grow()
    {
        Step[] steps = [.. problem.Steps.Where(step => step.Cycles.Count > 0).Select(step => new Step(step, material))];
        Refresh(steps.FirstOrDefault()?.Peak ?? 0);
        while (Array.Exists(steps, CanAct))
        {
            foreach (var step in steps)
            {
                if (Apply(step) is { } end)
                    return Finish(end, step.Peak);
            }
        }

        return Finish(GrowthEnd.NoGrowth, steps.Select(step => step.Peak).DefaultIfEmpty().Max());
    }

    /// <summary>Whether the step would grow or break the crack as it is now.</summary>
    private bool CanAct(Step step) => length < step.Source.Until
        && (step.LargestRange * intensity > material.Threshold || step.Peak * intensity >= material.Toughness);

    private GrowthEnd? Apply(Step step)
    {
        step.Owed += step.Source.Repeats;
        for (; step.Owed >= 1 && length < step.Source.Until; step.Owed--)
        {
            bool idle = !CanAct(step);
            if (idle && double.IsInfinity(step.Owed))
                return GrowthEnd.NoGrowth;
            if (ApplyOnce(step) is { } end)
                return end;
            if (idle && SkipRepeats(step))
                return GrowthEnd.CycleLimit;
        }

        return null;
    }

    /// <summary>
    /// Counts the remaining repeats of a step that changes nothing. True if that reaches the cycle limit.
    /// </summary>
    private bool SkipRepeats(Step step)
    {
        double skipped = Math.Floor(step.Owed) - 1;
        step.Owed -= skipped;
        cycles = (long)Math.Min(cycles + skipped * step.Cycles.Length, problem.MaxCycles);
        return cycles == problem.MaxCycles;
    }

    private GrowthEnd? ApplyOnce(Step step)
    {
        foreach (ref readonly var cycle in step.Cycles.AsSpan())
        {
            if (cycle.Load.Max * intensity >= material.Toughness)
                return GrowthEnd.Fracture;
            if (cycle.Load.Max > 0)
            {
                double factor = zone?.Factor(cycle.Load, length, intensity, cycles) ?? 1;
                if (cycle.Range * intensity > material.Threshold)
                    length += factor * rate * cycle.Weight;
                zone?.Advance(cycle.Load, length, intensity, step.IsBlock);
            }

            cycles++;
            if (length >= stopLength)
                return stopLength == problem.FinalLength ? GrowthEnd.FinalLength : GrowthEnd.GeometryLimit;
            if (length >= refreshAt)
                Refresh(step.Peak);
            if (cycles >= problem.MaxCycles)
                return GrowthEnd.CycleLimit;
        }

        return null;
    }

    private void Refresh(double peak)
    {
        intensity = problem.Geometry.Intensity(length);
        rate = 1000 * material.Coefficient * Math.Pow(intensity, material.Exponent);
        refreshAt = length * (1 + RefreshShare);
        if (curve.Count == 0 || length >= curve[^1].Length * (1 + CurveShare))
            curve.Add(new CrackPoint(cycles, length, peak * intensity));
    }

    private CrackHistory Finish(GrowthEnd end, double peak)
    {
        length = Math.Min(length, stopLength);
        if (curve[^1].Cycles == cycles)
            curve.RemoveAt(curve.Count - 1);
        curve.Add(new CrackPoint(cycles, length, peak * problem.Geometry.Intensity(length)));
        return new CrackHistory(end, curve)
        {
            DelayCycles = zone?.DelayCycles ?? 0,
            Delays = zone?.Delays ?? [],
            EndedInDelay = zone?.Retarding ?? false,
            Extrapolated = zone?.Extrapolated,
        };
    }

    /// <summary>A cycle with its effective range, and that range to the power m.</summary>
    private readonly record struct WeightedCycle(LoadCycle Load, double Range, double Weight);

    private sealed class Step
    {
        public Step(LoadStep source, GrowthMaterial material)
        {
            (Source, IsBlock) = (source, source.IsBlock);
            Cycles =
            [
                .. from cycle in source.Cycles
                   let range = material.EffectiveRange(cycle)
                   select new WeightedCycle(cycle, range, Math.Pow(range, material.Exponent)),
            ];
            Peak = Cycles.Max(cycle => cycle.Load.Max);
            LargestRange = Cycles.Max(cycle => cycle.Range);
        }

        public LoadStep Source { get; }

        public bool IsBlock { get; }

        public WeightedCycle[] Cycles { get; }

        public double Peak { get; }

        public double LargestRange { get; }

        /// <summary>The repeats that are due and not yet applied.</summary>
        public double Owed { get; set; }
    }
}
