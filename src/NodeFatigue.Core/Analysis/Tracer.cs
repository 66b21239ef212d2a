using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Solving.Exact;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Analysis;

/// <summary>Writes out the histories and cycles of the point last solved.</summary>
internal static class Tracer
{
    /// <summary>A <paramref name="spent"/> trace of the same events, if given, is overwritten to save memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NodeTrace Trace(ExactSolver solver, List<RecordedCycle> cycles, Schedule schedule, NodeTrace? spent)
    {
        var events = spent?.Events ?? Array.ConvertAll(schedule.Samples, samples => new EventTrace(samples));
        for (int i = 0; i < events.Count; i++)
            Fill(events[i], solver, schedule.Starts[i]);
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
                events[first.Event].Cycles.Add(counted with
                {
                    First = first.Sample,
                    Second = second.Sample,
                    Count = cycle.Count / schedule.Events[first.Event].Repeats,
                });
            }
        }

        return new(solver.Finding.Method.Criterion.SignalName, events, transitions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(EventTrace trace, ExactSolver solver, int start)
    {
        var plane = solver.Finding.Plane;
        trace.Cycles.Clear();
        solver.Signal.Slice(start, trace.Signal.Length).CopyTo(trace.Signal);
        for (int t = 0; t < trace.Signal.Length; t++)
        {
            var stress = solver.History[start + t];
            var principals = Principals.Of(stress, solver.History.Components);
            trace.Principal[t] = Math.CopySign(principals.Major, principals.Sign);
            trace.Biaxiality[t] = principals.Biaxiality;
            trace.NormalStress[t] = plane is null ? trace.Principal[t] : plane.Normal.Dot(stress);

            // Half of atan2(τxy, (σx − σy)/2), modulo 180°, from the plain arc tangent, which is much quicker.
            double degrees = stress.Xy == 0 ? 0 : Math.Atan(stress.Xy / stress.Half) * (90 / Math.PI);
            degrees += double.IsNegative(stress.Half) == principals.Sign < 0 ? 0 : 90;
            trace.PrincipalAngle[t] = degrees >= 0 ? degrees : (degrees + 180) % 180;
        }
    }
}
