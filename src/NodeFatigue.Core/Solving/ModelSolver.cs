using System.Diagnostics;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Solving.Fast;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving;

/// <summary>Solves every point of a model, or of one shard of it.</summary>
internal sealed class ModelSolver
{
    private readonly Lock packing = new();
    private PackedLoads? packed;

    /// <exception cref="InputException">A material lacks a constant that the settings need. It names no file.</exception>
    public ModelSolver(FatigueModel model)
    {
        Problem = new(model);
        Warnings = [.. ResultWarnings.OfSettings(model.Settings)];
    }

    public Problem Problem { get; }

    public FatigueModel Model => Problem.Model;

    /// <summary>What the user should know about the settings, such as a method that cannot be screened.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The bytes the solver needs beyond the stresses and loads themselves.</summary>
    public static long WorkingMemory(long points, int modes, int components, IReadOnlyList<int> eventSamples, int threads)
    {
        // Per sample: a thread's reversals and cycles under typical loads, and its float64 history.
        const int CountingBytes = 24, ResultBytes = 320;
        int length = (int)Math.Min(eventSamples.Sum(samples => (long)samples + Schedule.Tile), Schedule.MostSamples);
        long batch = (long)FastPath.BatchSize(length, components) * length * components * sizeof(float);
        long perThread = batch + (long)length * (CountingBytes + (components + 1) * sizeof(double));
        return PackedLoads.BytesFor((long)length * modes * sizeof(float)) + Math.Min(threads, points) * perThread + points * ResultBytes;
    }

    /// <summary>The expected seconds for <see cref="Solve"/> with no screening, from timing a few points.</summary>
    public double EstimateSeconds(int threads)
    {
        var control = new SolveControl { Threads = threads };
        int count = Model.Stresses.Count, block = Math.Min(BlockSize, count), solved = 0;
        if (count == 0)
            return 0;
        var clock = Stopwatch.StartNew();
        using var solver = CreateSolver(Problem, control);
        var results = new NodeResult[block];
        solver.Solve([0], results);
        double preparing = clock.Elapsed.TotalSeconds;
        for (clock.Restart(); solved < count && clock.Elapsed.TotalSeconds < 0.25; solved += block)
            solver.Solve([.. Enumerable.Range(solved, block).Select(i => (int)(i * 0.6180339887498949 % 1 * count))], results);
        return preparing + clock.Elapsed.TotalSeconds / solved * count / Math.Min(Math.Min(threads, Environment.ProcessorCount), count);
    }

    /// <summary>One result per point, in the model's order. Shards' results are joined and given to <see cref="Ranking"/>.</summary>
    public NodeResult[] Solve(SolveControl control)
    {
        if (Model.Stresses.Count == 0)
            return [];
        var queue = new WorkQueue(Model, Model.Settings.Screens ? DamageBounds(control) : null, control);
        if (FastPath.Suits(Problem))
            Packed(control);
        int block = Math.Clamp(Model.Stresses.Count / control.Threads, 1, BlockSize);
        Workers.Run(Math.Min(control.Threads, Model.Stresses.Count), queue.Stop, () =>
        {
            using var solver = CreateSolver(Problem, control);
            var results = new NodeResult[block];
            for (var points = queue.Take(block); !points.IsEmpty; points = queue.Take(block))
            {
                solver.Solve(points, results);
                queue.Finish(points, results.AsSpan(0, points.Length));
            }
        });

        // The float64 analysis of the top nodes needs the memory more.
        if (packed is { IsLarge: true })
        {
            packed.Dispose();
            packed = null;
        }

        return queue.Results;
    }

    /// <summary>A proven upper bound on each point's damage in a stress-life run.</summary>
    public double[] DamageBounds(SolveControl control) => FastPath.Widest.DamageBounds(Problem, Packed(control), control.Parallel);

    /// <summary>A solver for one thread, of this problem or of another with the same events.</summary>
    public IPointSolver CreateSolver(Problem problem, SolveControl control) => FastPath.Suits(problem)
        ? FastPath.Widest.CreateSolver(problem, Packed(control), control.Cancellation)
        : new ExactSolver(problem, control.Cancellation);

    /// <summary>Enough points to fill a few batches, and few enough that little is lost when a run is killed.</summary>
    private int BlockSize => FastPath.Suits(Problem)
        ? Math.Clamp(2_100_000 / Problem.Schedule.Length, FastPath.BatchSize(Problem.Schedule.Length, 1), 64)
        : Math.Clamp(500_000 / Problem.Schedule.Length, 1, 256);

    private PackedLoads Packed(SolveControl control)
    {
        lock (packing)
            return packed ??= new(Problem.Schedule, FastPath.Widest.PanelWidth, control.Parallel);
    }
}
