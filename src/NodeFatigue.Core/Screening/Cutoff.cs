using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Screening;

/// <summary>
/// Follows the damage of the last node of the top list as results come in, and so which nodes can be left unsolved. It
/// only rises, and whatever part of the model it has seen, it is never above the whole model's.
/// </summary>
internal sealed class Cutoff(AnalysisSettings settings)
{
    /// <summary>
    /// Room for the jumps in damage that no bound covers, where nearly equal cycles pair differently.
    /// </summary>
    private const double PairingMargin = 0.98;

    private readonly PriorityQueue<long, double> top = new();
    private readonly HashSet<long> listed = [];

    /// <summary>A node whose fast damage is below this cannot be in the float64 top list.</summary>
    public double OfTopList => top.Count >= settings.Top && top.TryPeek(out _, out double last)
        ? last * (1 - settings.Tolerance) / (1 + settings.Tolerance) * PairingMargin
        : 0;

    /// <summary>A node whose damage bound is below this is screened.</summary>
    public double OfScreening => Math.Min(OfTopList, 1 / (settings.RequiredLife ?? 0)) / (1 + settings.Tolerance);

    /// <summary>Takes a result. Of a node's layers, only one is on the list at a time.</summary>
    public void Add(in NodeResult result)
    {
        bool full = top.Count >= settings.Top;
        if (result.Status == NodeStatus.Screened
            || (full && top.TryPeek(out _, out double last) && result.Damage <= last)
            || !listed.Add(result.Point.NodeId))
        {
            return;
        }

        top.Enqueue(result.Point.NodeId, result.Damage);
        if (full)
            listed.Remove(top.Dequeue());
    }
}
