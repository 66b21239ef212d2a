using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving;

/// <summary>A part of the model with one material and one set of factors.</summary>
internal sealed record Region(string Name, Material Material)
{
    /// <summary>A factor on the fatigue strength, at every life; below 1 for a rough surface.</summary>
    public double SurfaceFactor { get; init; } = 1;

    /// <summary>A factor on the stress, mean included, for a notch that the mesh does not resolve.</summary>
    public double NotchFactor { get; init; } = 1;
}

/// <summary>Everything the solver needs. No point's result depends on which other points are in the model.</summary>
internal sealed record FatigueModel(
    ModalStresses Stresses, IReadOnlyList<LoadEvent> Events, IReadOnlyList<Region> Regions, AnalysisSettings Settings)
{
    /// <summary>A node's position in <see cref="Regions"/>, by node id. Called from many threads.</summary>
    public Func<long, int> RegionOf { get; init; } = _ => 0;
}
