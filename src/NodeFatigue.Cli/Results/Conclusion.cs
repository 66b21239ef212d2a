using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Running;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Results;

/// <summary>
/// The end of a run or merge: ranks the nodes, publishes the result files and prints the worst nodes.
/// </summary>
internal static class Conclusion
{
    /// <summary>Returns the exit code.</summary>
    public static int Reach(RunSession session, SolvedJob solved)
    {
        var job = session.Job;
        session.Progress.Enter("rank");
        var ranked = Ranking.Finish(solved.Points, job.Settings, solved.AnalystFor, session.Control);
        session.Warn(
            [.. JobWarnings.OfUnits(job, ranked.Nodes), .. ranked.Warnings, .. JobWarnings.OfSurface(ranked.Top)]);

        session.Progress.Enter("write");
        var tables = new ResultTables(solved.Prepared, ranked);
        var record = new RunRecord(session, solved, ranked);
        using var set = new ResultSet(session.Folder.Root);
        set.Stage(
            [new("nodes.parquet", tables.WriteNodes), new("critical.parquet", tables.WriteCritical)],
            () => RunReport.Files(OutcomeOf(session, solved, ranked), job.Report),
            session.Options.Threads);
        session.Cancellation.ThrowIfCancellationRequested();
        string json = record.ToJson(set.Names);
        set.Publish(json);

        session.Log.Note(
            $"Finished in {Wording.Duration(session.Progress.Seconds)}. The results are in {session.Folder.Root}");
        if (session.Options.Json)
            session.Options.Output.WriteLine(json);
        else
            WorstNodes.Print(session.Options.Output, solved.Prepared, ranked, record.NodesTooShort);
        return record.NodesTooShort > 0 ? ExitCode.LifeTooShort : ExitCode.Done;
    }

    private static RunOutcome OutcomeOf(RunSession session, SolvedJob solved, RankedNodes ranked) => new()
    {
        Title = Path.GetFileName(session.Job.Path),
        ResolvedJob = session.Job.Resolved().ToYaml(),
        Inputs = solved.Inputs,
        Ranked = ranked,
        AnalystFor = solved.AnalystFor,
        Settings = session.Job.Settings,
        Control = session.Control,
        Warnings = session.Warnings,
        Mesh = solved.Prepared.Mesh,
        LifeUnit = session.Job.LifeUnit,
        PerElement = solved.Prepared.PerElement,
    };
}
