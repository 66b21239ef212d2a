using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.HotSpots;

/// <summary>A place where damage peaks.</summary>
/// <param name="Peak">The result at its worst node.</param>
/// <param name="NodeRank">That node's rank among all nodes, from 1.</param>
internal sealed record HotSpot(NodeResult Peak, int NodeRank)
{
    /// <summary>The worst node's coordinates; null if the mesh lacks it.</summary>
    public (double X, double Y, double Z)? Position { get; init; }

    /// <summary>The connected nodes whose damage is within <see cref="HotSpotFinder.Drop"/> of the peak's.</summary>
    public int NodeCount { get; init; } = 1;

    /// <summary>From the worst node to the farthest of them, in the model's length unit.</summary>
    public double Radius { get; init; } = double.NaN;
}
