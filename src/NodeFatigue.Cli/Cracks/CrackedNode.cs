using System.Globalization;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Fracture;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Cracks;

/// <summary>A node of a solver job: its life to a crack, and the normal stress that then drives the crack.</summary>
/// <param name="Result">From the solver.</param>
/// <param name="Steps">One pass of the job's schedule, as nominal stresses.</param>
/// <param name="LifeUnit">The job's.</param>
internal sealed record CrackedNode(NodeResult Result, IReadOnlyList<LoadStep> Steps, LifeUnit? LifeUnit)
{
    public static CrackedNode Read(YamlValue value, CrackGeometry geometry, List<string> warnings)
    {
        value.Section("job", "id");
        if (geometry is CompactTension)
        {
            throw value.Fault(
                "a node gives a stress, but compact-tension takes a force",
                "Use the edge, centre, notch or table geometry.");
        }

        var job = JobReader.Read(value.Required("job").ExistingPath());
        long? wanted = IdOf(value["id"]);
        var prepared = wanted is null ? JobLoader.Load(job) : JobLoader.LoadNode(job, wanted.Value);
        var solver = prepared.CreateSolver();
        var analyst = new NodeAnalyst(solver);
        var control = new SolveControl();
        var ranked = Ranking.Finish(solver.Solve(control), job.Settings, _ => analyst, control);
        warnings.AddRange([.. prepared.Warnings, .. solver.Warnings, .. ranked.Warnings]);
        var result = ranked.Top[0].Result;
        return new CrackedNode(
            result, StepsOf(analyst.Trace(result.Point.NodeId), prepared.Model, geometry), job.LifeUnit);
    }

    private static long? IdOf(YamlValue? id) =>
        id is null || id.Text().Equals("worst", StringComparison.OrdinalIgnoreCase) ? null
        : long.TryParse(id.Text(), CultureInfo.InvariantCulture, out long number) ? number
        : throw id.Fault($"'{id.Text()}' is not a node id", "Give a node_id from the results, or worst.");

    private static List<LoadStep> StepsOf(NodeTrace trace, FatigueModel model, CrackGeometry geometry)
    {
        // The FE stress at a notch's root holds Kt and the finite width already, and this geometry applies both.
        double kt = geometry is NotchCrack crack ? crack.RootStress : 1;
        var events = trace.Events.Zip(model.Events, (history, source) =>
            new LoadStep(OrderedCycles.Of([.. history.NormalStress.Select(stress => stress / kt)]), source.Repeats));
        var between = trace.Transitions.Select(cycle =>
            new LoadStep([new(cycle.NormalMax / kt, cycle.NormalMin / kt)], cycle.Count));
        return [.. events, .. between];
    }
}
