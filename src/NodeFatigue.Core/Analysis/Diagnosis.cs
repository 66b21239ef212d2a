using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Analysis;

/// <summary>Works out where the damage of the point last solved comes from.</summary>
internal static class Diagnosis
{
    /// <summary>
    /// Cycles with less than this share of the mean cycle's damage, in practice a few thousandths in all, count in no
    /// mode's share.
    /// </summary>
    private const double Negligible = 0.1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NodeAnalysis Of(
        in NodeResult result, ExactSolver solver, List<RecordedCycle> cycles, Schedule schedule)
    {
        var (method, damage, plane, _) = solver.Finding;
        double[] events = new double[schedule.Events.Length], modes = new double[solver.Stress.Modes];
        double transitions = 0, largest = 0, jumps = 0, total = 0;
        foreach (var (cycle, cycleDamage, amplitude) in cycles)
        {
            int first = schedule.Locate(cycle.First).Event;
            if (first == schedule.Locate(cycle.Second).Event)
                events[first] += cycleDamage;
            else
                transitions += cycleDamage;
            largest = Math.Max(largest, amplitude);
            double share = double.IsInfinity(damage) ? (double.IsInfinity(cycleDamage) ? 1 : 0) : cycleDamage / damage;
            if (!(share * cycles.Count > Negligible))
                continue;
            total += share;
            AddModes(solver, schedule, cycle.First, share / (cycle.From - cycle.To), modes);
            AddModes(solver, schedule, cycle.Second, share / (cycle.To - cycle.From), modes);
            var change =
                Principals.Of(solver.History[cycle.First] - solver.History[cycle.Second], solver.History.Components);
            if (plane is null && Math.Abs(cycle.From - cycle.To) > 2 * Math.Abs(change.Signed(method.SignedStress)))
                jumps += share;
        }

        var normal = plane is null ? default : solver.Stress.ToModelAxes(PlaneSet.NormalOf(plane.Theta, plane.Phi));
        return new(result)
        {
            EventDamage = events,
            TransitionDamage = transitions,
            ModeShares = total > 0 ? Array.ConvertAll(modes, share => share / total) : modes,
            LargestAmplitude = largest,
            SignJumpShare = total > 0 ? jumps / total : 0,
            PlaneNormal = plane is null ? null : (normal.X, normal.Y, normal.Z),
        };
    }

    /// <summary>
    /// Adds each mode's part of the signal at a sample. The signal is of degree one, so the parts add up to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddModes(ExactSolver solver, Schedule schedule, int position, double weight, double[] modes)
    {
        var gradient = solver.Finding.Plane?.Signal
            ?? Gradient(solver.History[position], solver.History.Components, solver.Finding.Method.SignedStress);
        var (index, sample) = schedule.Locate(position);
        Span<double> loads = modes.Length <= 1024 ? stackalloc double[modes.Length] : new double[modes.Length];
        schedule.Events[index].LoadsAt(sample, loads);
        for (int mode = 0; mode < modes.Length; mode++)
            modes[mode] += weight * loads[mode] * gradient.Dot(solver.Stress[mode]);
    }

    /// <summary>
    /// Of a signed stress with its sign held, by central differences, scaled so that it gives the stress back.
    /// </summary>
    private static Tensor Gradient(in Tensor stress, int components, SignedStress kind)
    {
        double signed = Principals.Of(stress, components).Signed(kind), size = 1e-4 * Math.Abs(signed);
        Span<double> slopes = stackalloc double[ModalStresses.Full], step = stackalloc double[ModalStresses.Full];
        for (int i = 0; i < components; i++)
        {
            step.Clear();
            step[i] = size;
            slopes[i] = Math.Abs(Principals.Of(stress + Tensor.Of(step), components).Signed(kind))
                - Math.Abs(Principals.Of(stress - Tensor.Of(step), components).Signed(kind));
        }

        var gradient = Tensor.Of(slopes);
        return gradient.Dot(stress) is var along and not 0 ? signed / along * gradient : default;
    }
}
