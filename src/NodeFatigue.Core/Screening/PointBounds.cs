using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Screening;

/// <summary>
/// Proves an upper bound on a point's damage from its modal stresses and the norms of the loads, without forming its
/// history. The proof is in docs/shortcuts.md. For one thread.
/// </summary>
internal sealed unsafe class PointBounds<T>(
    Problem problem, LoadBasis[] bases, Dictionary<double, LoadNorms[]> normsBySlope, Arena arena)
    where T : struct, ILanes<T>
{
    private readonly PointStress stress = new(problem.Modes, arena);
    private readonly DamageCeiling<T> ceiling = new(arena);
    private readonly double* rows = arena.Take<double>(ModalStresses.Full * LoadBasis.ColumnsFor(problem.Modes));
    private readonly Principals[] principals = new Principals[problem.Modes + 1];
    private readonly float[] signals = new float[problem.Modes], normals = new float[problem.Modes];
    private readonly Reach[] reaches = new Reach[problem.MethodsInUse.Count];
    private readonly PreparedMethod[] methods = new PreparedMethod[problem.MethodsInUse.Count];

    public static double[] OfAll(Problem problem, PackedLoads loads, ParallelOptions parallel)
    {
        var starts = problem.Schedule.Starts;
        var methods = Enumerable.Range(0, problem.Model.Regions.Count)
            .SelectMany(region =>
                problem.MethodsInUse.Select(method => problem.Prepare(region, method, ModalStresses.Plane))).ToList();
        bool signed = methods.Exists(method => method.PlaneSet is null);
        var norms = methods.Select(method => method.Law.Slope).Distinct()
            .ToDictionary(slope => slope, slope => loads.Reduced
            .Select((basis, i) => LoadNorms.Of<T>(basis, starts[i + 1] - starts[i], slope, signed, parallel))
            .ToArray());

        const int PointsPerTask = 1024;
        var bounds = new double[problem.Model.Stresses.Count];
        Parallel.For(0, (bounds.Length + PointsPerTask - 1) / PointsPerTask, parallel, task =>
        {
            using var arena = new Arena();
            var prover = new PointBounds<T>(problem, loads.Reduced, norms, arena);
            for (int point = task * PointsPerTask; point < Math.Min(bounds.Length, (task + 1) * PointsPerTask); point++)
                bounds[point] = prover.Of(point);
        });
        return bounds;
    }

    /// <summary>Infinite where the point might be overloaded, so that such a point is always solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Of(int point)
    {
        problem.Load(stress, point);
        for (int i = 0; i < methods.Length; i++)
        {
            (methods[i], reaches[i]) =
                (problem.Prepare(problem.RegionOf(point), problem.MethodsInUse[i], stress.Components), default);
        }

        double cycles = 0;
        for (int index = 0; index < bases.Length; index++)
        {
            var basis = bases[index];
            double repeats = problem.Schedule.Events[index].Repeats;
            cycles += repeats * (problem.Schedule.Samples[index] + 1) / 2;
            basis.Project(stress, rows);
            for (int k = 0; k <= basis.Size; k++)
            {
                principals[k] = Principals.Of(
                    Tensor.Load(rows + k, LoadBasis.ColumnsFor(basis.Size), stress.Components), stress.Components);
            }

            for (int i = 0; i < methods.Length; i++)
                reaches[i] = Add(reaches[i], methods[i], index, repeats);
        }

        double bound = 0;
        for (int i = 0; i < methods.Length; i++)
        {
            var (norms, signal, normal, strain) = reaches[i];
            if (normal * (1 + 1e-6) >= problem.UltimateStrengthAt(point))
                return double.PositiveInfinity;

            // Joining events end to end adds at most half a cycle at each joint.
            var method = methods[i];
            if (problem.Settings.Transitions)
                norms = norms.Beside(CycleNorms.Of(signal, bases.Length / 2.0, method.Law.Slope), method.Law.Slope);
            normal = method.PlaneSet is null ? signal : normal;
            bound = Math.Max(bound, ceiling.Of(method.Law, default, norms, cycles, normal, 2 * strain));
            if (method.InclinedLaw != method.Law)
                bound = Math.Max(bound, ceiling.Of(method.InclinedLaw, default, norms, cycles, normal, 2 * strain));
        }

        return bound;
    }

    /// <summary>
    /// Adds an event: the triangle inequality over the leading coordinates, and Cauchy–Schwarz over the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Reach Add(in Reach before, PreparedMethod method, int index, double repeats)
    {
        var basis = bases[index];
        double slope = method.Law.Slope;
        var loads = normsBySlope[slope][index];
        bool signed = method.Criterion.Signal == Signal.Signed;
        int leading = loads.Cycles.Length;

        // The steady part adds no cycle to a linear signal, but it can to one whose sign jumps.
        var steady = principals[basis.Size];
        double signal = Seminorms.Signal(method, steady), normal = Math.Abs(steady.Major);
        double strain = Seminorms.Strain(method, steady);
        var norms = signed ? signal * loads.Any : default;
        for (int k = 0; k < leading; k++)
        {
            double factor = Seminorms.Signal(method, principals[k]);
            norms += factor * (signed ? loads.Samples[k] : loads.Cycles[k]);
            (signals[k], normals[k]) = ((float)factor, (float)Math.Abs(principals[k].Major));
            strain += Seminorms.Strain(method, principals[k]) * basis.Peaks[k];
        }

        signal += loads.GreatestSum(signals);
        normal += loads.GreatestSum(normals);
        double squares = 0;
        for (int k = leading; k < basis.Size; k++)
            squares += principals[k].Major * principals[k].Major * basis.Weights[k];

        // No signal exceeds twice the largest principal stress.
        double rest = Math.Sqrt(squares) * basis.Residuals[leading];
        norms += 2 * rest * loads.Any;
        if (repeats != 1)
            norms = norms.Times(repeats, slope);
        return new(
            before.Norms.Beside(norms, slope),
            Math.Max(before.Signal, signal + 2 * rest),
            Math.Max(before.Normal, normal + rest),
            Math.Max(before.Strain, strain + 2 * rest));
    }

    /// <summary>
    /// Bounds on a method's cycles, and on the magnitudes of its signal, normal stress and normal strain.
    /// </summary>
    private readonly record struct Reach(CycleNorms Norms, double Signal, double Normal, double Strain);
}
