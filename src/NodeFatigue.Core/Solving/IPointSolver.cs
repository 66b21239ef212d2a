namespace NodeFatigue.Core.Solving;

/// <summary>One thread's solver. A point's result does not depend on the points solved with it or before it.</summary>
internal interface IPointSolver : IDisposable
{
    void Solve(ReadOnlySpan<int> points, Span<NodeResult> results);
}
