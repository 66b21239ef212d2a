using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Screening;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>The float32 kernels at one vector width, and the limits of their use.</summary>
internal abstract class FastPath
{
    /// <summary>The most points in a batch.</summary>
    public const int LargestBatch = 8;

    /// <summary>The most that one thread's batch of histories takes, unless a single one is larger.</summary>
    public const long BatchBytes = 130_000_000;

    /// <summary>The widest that this processor has.</summary>
    public static FastPath Widest { get; } = Lanes512.IsSupported ? new Using<Lanes512>() : new Using<Lanes>();

    /// <summary>
    /// How many points share each pass over the loads, when each keeps so many rows of so many samples.
    /// </summary>
    public static int BatchSize(int length, int rows) =>
        (int)Math.Clamp(
            BatchBytes / ((long)length * rows * sizeof(float)), 1, rows == 1 ? LargestBatch : LargestBatch / 2);

    /// <summary>The share of a damage that evaluating its law in float32, and from tables, may cost.</summary>
    public static double Arithmetic(PreparedMethod method) =>
        1e-6 * (method.Law.Slope + 15) * (method.Neuber is null ? 1 : 4);

    /// <summary>
    /// Whether the fast path can keep the tolerance at all, and is worth it: a few samples are quicker in float64.
    /// </summary>
    public static bool Suits(Problem problem) =>
        Lanes.IsSupported && problem.Settings.Tolerance >= 5e-5 && problem.Schedule.Samples.Sum() > 48;

    public abstract PackedLoads Pack(Schedule schedule, ParallelOptions parallel);

    public abstract IPointSolver CreateSolver(Problem problem, PackedLoads loads, CancellationToken cancellation);

    /// <summary>An upper bound on each point's damage.</summary>
    public abstract double[] DamageBounds(Problem problem, PackedLoads loads, ParallelOptions parallel);

    private sealed class Using<T> : FastPath where T : struct, ILanes<T>
    {
        public override PackedLoads Pack(Schedule schedule, ParallelOptions parallel) =>
            new(schedule, PanelKernel<T>.Width, parallel);

        public override IPointSolver CreateSolver(Problem problem, PackedLoads loads, CancellationToken cancellation) =>
            new FastSolver<T>(problem, loads, cancellation);

        public override double[] DamageBounds(Problem problem, PackedLoads loads, ParallelOptions parallel) =>
            PointBounds<T>.OfAll(problem, loads, parallel);
    }
}
