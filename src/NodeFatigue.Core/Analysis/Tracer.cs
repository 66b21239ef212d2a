using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Analysis;

/// <summary>Writes out the histories and cycles of the point last solved.</summary>
internal static class Tracer
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NodeTrace Trace(ExactSolver solver, List<RecordedCycle> cycles, Schedule schedule)
    {
        var byEvent =
            Array.ConvertAll(schedule.Events, _ => new List<CountedCycle>(cycles.Count / schedule.Events.Length));
        var transitions = new List<CountedCycle>();
        foreach (var (cycle, damage, _) in cycles)
        {
            var (first, second) = (schedule.Locate(cycle.First), schedule.Locate(cycle.Second));
            var counted = new CountedCycle(
                -1, -1, Math.Abs(cycle.From - cycle.To), (cycle.From + cycle.To) / 2, cycle.Count, cycle.Normal.High,
                cycle.Normal.Low, damage);
            if (first.Event != second.Event)
            {
                transitions.Add(counted);
            }
            else
            {
                byEvent[first.Event].Add(counted with
                {
                    First = first.Sample,
                    Second = second.Sample,
                    Count = cycle.Count / schedule.Events[first.Event].Repeats,
                });
            }
        }

        return new(
            solver.Finding.Method.Criterion.SignalName,
            [.. byEvent.Select((own, i) => OfEvent(solver, schedule.Starts[i], schedule.Samples[i], own))],
            transitions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static EventTrace OfEvent(ExactSolver solver, int start, int samples, List<CountedCycle> cycles)
    {
        var plane = solver.Finding.Plane;
        double[] principal = new double[samples], ratio = new double[samples], angle = new double[samples];
        double[] normal = plane is null ? principal : new double[samples];
        for (int t = 0; t < samples; t++)
        {
            var stress = solver.History[start + t];
            var principals = Principals.Of(stress, solver.History.Components);
            (principal[t], ratio[t]) = (Math.CopySign(principals.Major, principals.Sign), principals.Biaxiality);
            double degrees = Math.Atan2(stress.Xy, stress.Half) * (90 / Math.PI) + (principals.Sign < 0 ? 90 : 0);
            angle[t] = degrees < 0 ? degrees + 180 : degrees < 180 ? degrees : 0;
            if (plane is not null)
                normal[t] = plane.Normal.Dot(stress);
        }

        return new()
        {
            Signal = solver.Signal.Slice(start, samples).ToArray(),
            NormalStress = normal,
            Principal = principal,
            Biaxiality = ratio,
            PrincipalAngle = angle,
            Cycles = cycles,
        };
    }
}
