using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving;

/// <summary>What the solvers find at a point.</summary>
/// <param name="Method">The method used.</param>
/// <param name="Damage">Per pass.</param>
/// <param name="Plane">The critical plane, if the method has one.</param>
/// <param name="Amplitude">
/// In a strain-life run, the greatest elastic amplitude of the stress that yields, in MPa.
/// </param>
internal readonly record struct Finding(PreparedMethod Method, double Damage, Plane? Plane, double Amplitude);

/// <summary>A model with its settings checked and its methods made ready. Shared by all threads.</summary>
internal sealed class Problem
{
    private static readonly int Methods = Criterion.All.Count + 1;
    private readonly PreparedMethod?[] prepared;
    private readonly Lazy<double[]> peakLoads;

    /// <exception cref="InputException">A material lacks a constant that the settings need.</exception>
    public Problem(FatigueModel model)
    {
        Model = model;
        Schedule = new(model.Events, Settings.Residue, Settings.Transitions);
        prepared = new PreparedMethod?[model.Regions.Count * Methods * 2];
        peakLoads = new(() => [.. Enumerable.Range(0, Modes).Select(mode =>
            model.Events.Max(e => Math.Abs(e.Scale) * (e.Channels[mode]?.Extremes.Magnitude ?? 0)))]);
        MethodsInUse = Settings.Method == Method.Auto ? MethodChoice.Candidates : [Settings.Method];
        for (int region = 0; region < model.Regions.Count; region++)
        {
            foreach (var method in MethodsInUse)
                Prepare(region, method, ModalStresses.Plane);

            // Without a strength, no sample would pass the threshold and no point would get a critical plane.
            if (Settings.Method == Method.Auto)
                _ = new Constants(model.Regions[region], Settings).UltimateStrength;
        }
    }

    public FatigueModel Model { get; }

    public AnalysisSettings Settings => Model.Settings;

    public Schedule Schedule { get; }

    /// <summary>The job's method, or those that <c>auto</c> chooses from.</summary>
    public IReadOnlyList<Method> MethodsInUse { get; }

    public int Modes => Model.Stresses.Modes.Count;

    public int RegionOf(int point) => Model.RegionOf(Model.Stresses.Points[point].NodeId);

    public double UltimateStrengthAt(int point) => Model.Regions[RegionOf(point)].Material.UltimateStrength;

    /// <summary>Takes a point's stresses, with its notch factor and a factor on all loads.</summary>
    public void Load(PointStress stress, int point, double loadFactor = 1) =>
        stress.Load(Model.Stresses, point, loadFactor * Model.Regions[RegionOf(point)].NotchFactor);

    public PreparedMethod Prepare(int region, Method method, int components)
    {
        ref var slot = ref prepared[(region * Methods + (int)method) * 2 + (components == ModalStresses.Full ? 1 : 0)];
        if (Volatile.Read(ref slot) is { } ready)
            return ready;
        lock (prepared)
            return slot ??= new(method, new(Model.Regions[region], Settings), components);
    }

    public NodeResult Describe(int point, PointStress stress, StressStatistics statistics, in Finding finding)
    {
        var material = Model.Regions[RegionOf(point)].Material;
        var neuber = finding.Method.Neuber;
        double localPeak = neuber?.Stress(statistics.Peak) ?? double.NaN;
        bool overloaded = (neuber is null ? statistics.Peak : localPeak) > material.UltimateStrength;
        return new(Model.Stresses.Points[point])
        {
            Status = overloaded || double.IsInfinity(finding.Damage) ? NodeStatus.Overloaded : NodeStatus.Ok,
            Method = finding.Method.Criterion.Method,
            Damage = finding.Damage,
            PlaneTheta = finding.Plane?.Theta ?? double.NaN,
            PlanePhi = finding.Plane?.Phi ?? double.NaN,
            Shear = finding.Plane?.Shear ?? ShearComponent.None,
            PeakStress = statistics.Peak,
            BiaxialityMean = statistics.BiaxialityMean,
            BiaxialityStd = statistics.BiaxialityStd,
            AxisSpread = statistics.AxisSpread,
            OutOfPlaneShare = stress.Resolved ? stress.OutOfPlaneShare(peakLoads.Value) : double.NaN,
            LocalPeakStress = localPeak,
            OutsideTestedRange = finding.Damage > 0 && neuber?.Strain(finding.Amplitude) is { } strain
                && material.StrainLife!.TestedRange is var (low, high) && (strain < low || strain > high),
        };
    }
}
