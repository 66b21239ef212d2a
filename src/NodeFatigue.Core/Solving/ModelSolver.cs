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

    /// <exception cref="InputException">
    /// A material lacks a constant that the settings need. It names no file.
    /// </exception>
    public ModelSolver(FatigueModel model)
    {
        Problem = new(model);
        var ofMaterials =
            model.Regions.SelectMany(region => ResultWarnings.OfMaterial(region.Material, model.Settings));
        Warnings = [.. ResultWarnings.OfSettings(model.Settings), .. ofMaterials.Distinct()];
    }

    public Problem Problem { get; }

    public FatigueModel Model => Problem.Model;

    /// <summary>What the user should know about the settings, such as a method that cannot be screened.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The bytes the solver needs beyond the stresses and loads themselves.</summary>
    public static long WorkingMemory(
        long points, int modes, int components, IReadOnlyList<int> eventSamples, int threads)
    {
        // Per sample: a thread's reversals and cycles under typical loads, and its float64 history.
        const int CountingBytes = 24, ResultBytes = 320;
        int length = (int)Math.Min(eventSamples.Sum(samples => (long)samples + Schedule.Tile), Schedule.MostSamples);
        long batch = (long)FastPath.BatchSize(length, components) * length * components * sizeof(float);
        long perThread = batch + (long)length * (CountingBytes + (components + 1) * sizeof(double));
        return PackedLoads.BytesFor((long)length * modes * sizeof(float)) + Math.Min(threads, points) * perThread
            + points * ResultBytes;
    }

    /// <summary>
    /// The expected seconds for <see cref="Solve(SolveControl)"/> with no screening, from timing a few points.
    /// </summary>
    public double EstimateSeconds(int threads)
    {
        var control = new SolveControl { Threads = threads };
        int[] points = [.. Enumerable.Range(0, Model.Stresses.Count)];
        return points.Length == 0
            ? 0
            : Prepare(Problem, control) + points.Length * SecondsPerPoint(Problem, points, 0.25, control);
    }

    /// <summary>
    /// Makes the loads ready for a problem with the same events, and returns the seconds that takes in a run.
    /// </summary>
    public double Prepare(Problem problem, SolveControl control) =>
        FastPath.Suits(problem) ? Packed(control).Seconds : 0;

    /// <summary>
    /// The wall time per point with all threads at work, from solving an even sample of some for a while.
    /// </summary>
    public double SecondsPerPoint(Problem problem, int[] points, double seconds, SolveControl control)
    {
        int threads = Math.Min(Math.Min(control.Threads, Environment.ProcessorCount), points.Length), drawn = 0;
        int block =
            Math.Min(FastPath.Suits(problem) ? FastPath.BatchSize(problem.Schedule.Length, 1) : 1, points.Length);
        var rates = new double[threads];
        Prepare(problem, control);
        Workers.For(threads, control.Parallel, thread =>
        {
            using var solver = CreateSolver(problem, control);
            var results = new NodeResult[block];
            int Draw() => points[(int)(Interlocked.Increment(ref drawn) * 0.6180339887498949 % 1 * points.Length)];
            void SolveBlock() => solver.Solve([.. results.Select(_ => Draw())], results);

            // The first block pays for compiling the kernels and touching the buffers.
            SolveBlock();
            int solved = 0;
            var clock = Stopwatch.StartNew();
            for (; solved == 0 || (solved < 4 * points.Length && clock.Elapsed.TotalSeconds < seconds); solved += block)
                SolveBlock();
            rates[thread] = solved / clock.Elapsed.TotalSeconds;
        });
        return 1 / rates.Sum();
    }

    /// <summary>
    /// One result per point, in the model's order. Shards' results are joined and given to <see cref="Ranking"/>.
    /// </summary>
    public NodeResult[] Solve(SolveControl control)
    {
        if (Model.Stresses.Count == 0)
            return [];
        var queue = new WorkQueue(Model, Model.Settings.Screens ? DamageBounds(Problem, control) : null, control);
        Prepare(Problem, control);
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

        ReleaseLargeLoads();
        return queue.Results;
    }

    /// <summary>
    /// Frees the packed copy of very large loads, as the float64 analysis needs the memory more. No solver may be at
    /// work; the next one packs them again.
    /// </summary>
    public void ReleaseLargeLoads()
    {
        if (packed is not { IsLarge: true })
            return;
        packed.Dispose();
        packed = null;
    }

    /// <summary>A proven upper bound on each point's damage in a stress-life problem with the same events.</summary>
    public double[] DamageBounds(Problem problem, SolveControl control) =>
        FastPath.Widest.DamageBounds(problem, Packed(control), control.Parallel);

    /// <summary>Solves a few points of a problem with the same events.</summary>
    public NodeResult[] Solve(Problem problem, int[] points, SolveControl control)
    {
        var results = new NodeResult[points.Length];
        int next = -1, block = FastPath.Suits(problem) ? FastPath.LargestBatch : 1;
        Prepare(problem, control);
        Workers.For(Math.Min(control.Threads, (points.Length + block - 1) / block), control.Parallel, _ =>
        {
            using var solver = CreateSolver(problem, control);
            for (int first; (first = block * Interlocked.Increment(ref next)) < points.Length;)
                solver.Solve(points.AsSpan(first, Math.Min(block, points.Length - first)), results.AsSpan(first));
        });
        return results;
    }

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
            return packed ??= FastPath.Widest.Pack(Problem.Schedule, control.Parallel);
    }
}
