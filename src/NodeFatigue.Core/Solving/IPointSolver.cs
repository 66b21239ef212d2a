using NodeFatigue.Core.Planes;

namespace NodeFatigue.Core.Solving;

/// <summary>One thread's solver. A point's result does not depend on the points solved with it or before it.</summary>
internal interface IPointSolver : IDisposable
{
    void Solve(ReadOnlySpan<int> points, Span<NodeResult> results);

    /// <summary>The damage on every plane of a critical-plane method, closely enough to draw.</summary>
    IReadOnlyList<PlaneDamage> Sweep(int point);
}
