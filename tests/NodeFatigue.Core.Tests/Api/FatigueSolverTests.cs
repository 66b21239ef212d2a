namespace NodeFatigue.Core.Tests.Api;

public class FatigueSolverTests
{
    private static readonly FatigueSolver Solver = new(FatigueMaterial.BuiltIn("SAPH45")) { Method = Method.Swt };

    [Fact]
    public void NodesInMemoryAreRankedWorstFirst()
    {
        var result = Solver.Solve([7, 3], [250, 0, 0, 0, 0, 150], [Models.Sine(1)], CancellationToken.None);
        Assert.Equal([7, 3], result.Nodes.Select(node => node.NodeId));
        Near.Relative(1152919, 1 / result.Nodes[0].Damage, 1e-6);
        Near.Relative(3.799483e7, 1 / result.Nodes[1].Damage, 1e-6);
        Assert.Equal((90, 40, 150), (result.Nodes[1].PlaneTheta, result.Nodes[1].PlanePhi, result.Nodes[1].PeakStress));
    }

    [Fact]
    public void ABasquinMaterialGivesItsOwnLife()
    {
        var solver = new FatigueSolver(FatigueMaterial.Basquin(1000, -0.1, 600, 0.3));
        Near.Relative(
            512, 1 / solver.Solve([1], [500, 0, 0, 0, 0, 0], [[1, -1]], CancellationToken.None).Nodes[0].Damage, 1e-12);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Assert.Throws<ArgumentException>(() => Solver.Solve([1], [1, 0], [[1, -1]], CancellationToken.None));
        Assert.Throws<ArgumentException>(() => Solver.Solve([1], [1, 0, float.NaN], [[1, -1]], CancellationToken.None));
        Assert.Throws<ArgumentException>(
            () => Solver.Solve([1, 1], [1, 0, 0, 1, 0, 0], [[1, -1]], CancellationToken.None));
        Assert.Throws<ArgumentException>(
            () => Solver.Solve([1], [1, 0, 0, 1, 0, 0], [[1, -1], [1]], CancellationToken.None));
        Assert.Throws<ArgumentException>(() => FatigueMaterial.BuiltIn("steel"));
        Assert.Throws<ArgumentOutOfRangeException>(() => FatigueMaterial.Basquin(1000, 0.1, 600, 0.3));
    }

    [Fact]
    public void ACancelledSolveStops() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => Solver.Solve([1], [1, 0, 0], [Models.Sine(1)], new(canceled: true)));
}
