using BenchmarkDotNet.Attributes;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Solving.Fast;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Bench.Solver;

/// <summary>
/// The solver's stages on one thread, for 70 modes and 65,536 samples. Times are per node, except for packing.
/// </summary>
[MemoryDiagnoser]
public class StageBenchmarks : IDisposable
{
    private const int Nodes = 32;
    private readonly int[] points = [.. Enumerable.Range(0, Nodes)];
    private readonly NodeResult[] results = new NodeResult[Nodes];
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };
    private Problem problem = null!;
    private PackedLoads loads = null!;
    private IPointSolver fast = null!;
    private ExactSolver exact = null!;

    [Params(Method.SignedVonMises, Method.Swt, Method.FatemiSocie)]
    public Method Method { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        problem = new(RoadModel.InMemory(4096, 70, 65536, new() { Method = Method }));
        loads = FastPath.Widest.Pack(problem.Schedule, oneThread);
        fast = FastPath.Widest.CreateSolver(problem, loads, default);
        exact = new ExactSolver(problem, default);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        fast.Dispose();
        exact.Dispose();
        loads.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark]
    public void PackLoads() => FastPath.Widest.Pack(problem.Schedule, oneThread).Dispose();

    [Benchmark(OperationsPerInvoke = 4096)]
    public double[] BoundDamage() => FastPath.Widest.DamageBounds(problem, loads, oneThread);

    [Benchmark(OperationsPerInvoke = Nodes)]
    public void SolveFast() => fast.Solve(points, results);

    [Benchmark]
    public void SolveInFloat64() => exact.Solve(points.AsSpan(0, 1), results);
}
