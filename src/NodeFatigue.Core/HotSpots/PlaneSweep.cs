using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.HotSpots;

/// <summary>
/// Damage against plane angle, by normal stress, at a node whose own method has no planes. It is only drawn, so the
/// history is first cut down to the samples where some plane's stress reverses by more than a gate.
/// </summary>
internal static class PlaneSweep
{
    /// <summary>Degrees between planes.</summary>
    private const int Step = 10;

    /// <summary>Cycles of up to twice the gate do at most this share of the damage by the node's own method.</summary>
    private const double Negligible = 0.01;

    /// <summary>The gate goes in hundredths of the greatest range, up to this many.</summary>
    private const int WidestGate = 20;

    public static NodeAnalysis Of(
        FatigueModel model, StressPoint point, NodeTrace trace, CancellationToken cancellation)
    {
        int index = model.Stresses.PointsOf(point.NodeId).First(other => model.Stresses.Points[other] == point);
        var region = model.Regions[model.RegionOf(point.NodeId)];
        var settings = model.Settings with { Method = Method.NormalStress, PlaneStep = Step, PlaneChoice = null };

        // Inside a solid, the trace's principal stresses do not give the stress on a plane, so nothing is cut.
        bool inside = model.Stresses.Components == ModalStresses.Full
            && (model.Stresses.Normals?[index] ?? default) == Vector3.Zero;
        var problem = new Problem(inside
            ? new(Alone(model.Stresses, index), model.Events, [region], settings with { PlaneStep = 3 * Step })
            : new(UnitCircle(point), Gated(model.Events, trace), [region with { NotchFactor = 1 }], settings));
        using var solver = new ExactSolver(problem, cancellation);
        var result = solver.Solve(0);
        var planes = solver.Finding.Method.PlaneSet!.Planes;
        var damages = new PlaneDamage[planes.Length];
        for (int i = 0; i < planes.Length; i++)
            damages[i] = new(planes[i].Theta, planes[i].Phi, planes[i].Shear, solver.PlaneDamages[i]);
        return new NodeAnalysis(result) { Planes = damages };
    }

    private static ModalStresses Alone(ModalStresses all, int index)
    {
        var alone = new ModalStresses([all.Points[index]], all.Modes, all.Components);
        all[index].CopyTo(alone[0]);
        return alone;
    }

    /// <summary>Three modes whose loads are the centre of Mohr's circle, and its radius's two components.</summary>
    private static ModalStresses UnitCircle(StressPoint point)
    {
        var stresses = new ModalStresses([point], [1, 2, 3], ModalStresses.Plane);
        ((ReadOnlySpan<float>)[1, 1, 0, 1, -1, 0, 0, 0, 1]).CopyTo(stresses[0]);
        return stresses;
    }

    private static LoadEvent[] Gated(IReadOnlyList<LoadEvent> events, NodeTrace trace)
    {
        double share = GateShare(trace);
        var gated = new LoadEvent[events.Count];
        for (int i = 0; i < gated.Length; i++)
        {
            var samples = PlaneReversals.Find(trace.Events[i], Step, share);
            gated[i] = new(events[i].Name, CircleAt(trace.Events[i], samples)) { Repeats = events[i].Repeats };
        }

        return gated;
    }

    /// <summary>With a shallow curve and many small cycles the gate closes, and nothing is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double GateShare(NodeTrace trace)
    {
        double[] damageUpTo = new double[WidestGate + 1];
        double total = 0;
        foreach (var history in trace.Events)
        {
            double range = double.Epsilon;
            for (int i = 0; i < history.Cycles.Count; i++)
                range = Math.Max(range, history.Cycles[i].Range);
            for (int i = 0; i < history.Cycles.Count; i++)
            {
                var cycle = history.Cycles[i];
                damageUpTo[Math.Min(WidestGate, (int)(cycle.Range / range * 50))] += cycle.Damage;
                total += cycle.Damage;
            }
        }

        int gate = 0;
        for (double lost = damageUpTo[0]; gate < WidestGate && lost <= Negligible * total;)
            lost += damageUpTo[++gate];
        return gate / 100.0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LoadChannel[] CircleAt(EventTrace history, List<int> samples)
    {
        double[] centre = new double[samples.Count], half = new double[samples.Count];
        double[] shear = new double[samples.Count];
        for (int i = 0; i < samples.Count; i++)
        {
            double first = history.Principal[samples[i]], radius = first * (1 - history.Biaxiality[samples[i]]) / 2;
            var (sin, cos) = Math.SinCos(history.PrincipalAngle[samples[i]] * (Math.PI / 90));
            (centre[i], half[i], shear[i]) = (first - radius, radius * cos, radius * sin);
        }

        return [new("centre", centre), new("half", half), new("shear", shear)];
    }
}
