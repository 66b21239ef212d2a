using System.Diagnostics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Fast;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Bench.Solver;

/// <summary>
/// Times the inner loops on one core, and the superposition kernel against that core's peak multiply-add rate.
/// </summary>
internal sealed unsafe class KernelCommand : IBenchCommand
{
    private const int Samples = 65536, Rank = 32;

    public string Name => "kernel";

    public string Usage => ": superposition against the peak FMA rate, and the counting stages, on one core";

    public int Run(string[] args)
    {
        if (Lanes512.IsSupported)
            Measure<Lanes512>();
        else
            Measure<Lanes>();
        return 0;
    }

    private static void Measure<T>() where T : struct, ILanes<T>
    {
        using var arena = new Arena();
        var problem = new Problem(RoadModel.InMemory(1, 70, Samples, new() { Method = Method.SignedVonMises }));
        using var loads = new PackedLoads(problem.Schedule, PanelKernel<T>.Width, new());
        var (basis, attempt) = (loads.Reduced[0], new Attempt<T>(problem, arena));
        problem.Load(attempt.Stress, 0);
        attempt.Begin(
            problem.Prepare(0, Method.SignedVonMises, ModalStresses.Plane), new(), gathers: true, shortcuts: false);
        attempt.Fit(loads.Reduced, 0);
        var products = arena.Take<Product>(FastPath.LargestBatch);
        for (int i = 0; i < FastPath.LargestBatch; i++)
        {
            products[i] = new()
            {
                Factors = attempt.Projections[0].Factors(0),
                Rank = Rank,
                Destination = arena.Take<float>(3 * Schedule.Tile),
                Stride = Schedule.Tile,
            };
        }

        const int Steps = 1_000_000;
        double peak = 12.0 * T.Count * Steps / Best(() => Spin<T>(Steps));
        double kernel = 3.0 * Rank * Samples * FastPath.LargestBatch / Best(() =>
        {
            for (int tile = 0; tile < Samples / Schedule.Tile; tile++)
                PanelKernel<T>.Multiply(basis.Tile(tile, null), basis.Stored, products, FastPath.LargestBatch);
        });
        Console.WriteLine(
            $"{T.Count} lanes: peak {peak / 1e9:0.0} G multiply-adds/s; kernel at rank {Rank}: {kernel / 1e9:0.0}, "
                + $"or {kernel / peak:P0}");

        new BatchSuperposition<T>(problem.Schedule, problem.Modes, 1, arena).Run([attempt], loads.Reduced);
        var (counting, stretch) = (new Counting<T>(problem.Schedule, arena), problem.Schedule.Stretches[0]);
        var envelope = new Envelope(attempt.Method.Law, default, new(1, default, Interval.Around(0, 400)));
        void Find() => counting.Reversals.Find(new StoredSignal<T>(attempt.History.Rows), 0, Samples);
        double finding = Best(Find), both = Best(() =>
        {
            Find();
            counting.Count(counting.Reversals, stretch);
        });
        double summing = Best(() => counting.Bounds.Sum(
            counting.Cycles.Pairs, counting.Cycles.Pairs, counting.Cycles.Runs[0], envelope, Bound.Upper));
        Console.WriteLine(
            $"{Samples} samples, {counting.Cycles.Count} cycles: reversals {finding * 1e6:0.0} µs, "
                + $"rainflow {(both - finding) * 1e6:0.0} µs, damage {summing * 1e6:0.0} µs");
    }

    /// <summary>The least of many timings, in seconds.</summary>
    private static double Best(Action work) => Enumerable.Range(0, 200).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    /// <summary>Twelve independent chains of multiply-adds, which touch no memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static float Spin<T>(int steps) where T : struct, ILanes<T>
    {
        T half = 0.5, a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 10, k = 11, l = 12;
        for (int step = 0; step < steps; step++)
        {
            (a, b, c) = (T.MultiplyAdd(a, half, half), T.MultiplyAdd(b, half, half), T.MultiplyAdd(c, half, half));
            (d, e, f) = (T.MultiplyAdd(d, half, half), T.MultiplyAdd(e, half, half), T.MultiplyAdd(f, half, half));
            (g, h, i) = (T.MultiplyAdd(g, half, half), T.MultiplyAdd(h, half, half), T.MultiplyAdd(i, half, half));
            (j, k, l) = (T.MultiplyAdd(j, half, half), T.MultiplyAdd(k, half, half), T.MultiplyAdd(l, half, half));
        }

        return T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
