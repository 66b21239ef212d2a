using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core;

/// <summary>What <see cref="FatigueSolver"/> found.</summary>
public sealed class FatigueResult
{
    internal FatigueResult(NodeResult[] nodes, IReadOnlyList<string> warnings) =>
        (Nodes, Warnings) = (Array.ConvertAll(nodes, node => new NodeDamage(node)), warnings);

    /// <summary>Every node, worst first.</summary>
    public IReadOnlyList<NodeDamage> Nodes { get; }

    /// <summary>What undermines the result, in sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>One node's result. A value that does not apply is NaN.</summary>
public sealed class NodeDamage
{
    private readonly NodeResult result;

    internal NodeDamage(in NodeResult result) => this.result = result;

    /// <summary>The node.</summary>
    public long NodeId => result.Point.NodeId;

    /// <summary>Whether it was solved, and whether it is overloaded.</summary>
    public NodeStatus Status => result.Status;

    /// <summary>The method used there.</summary>
    public Method Method => result.Method;

    /// <summary>Miner's sum for one pass of the loads; the life in passes is its reciprocal.</summary>
    public double Damage => result.Damage;

    /// <summary>The degrees between the critical plane's normal and z.</summary>
    public double PlaneTheta => result.PlaneTheta;

    /// <summary>The degrees from x to the normal's projection on the x-y plane.</summary>
    public double PlanePhi => result.PlanePhi;

    /// <summary>The largest absolute principal stress, in MPa.</summary>
    public double PeakStress => result.PeakStress;
}
