using System.Diagnostics;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Results;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Profiling;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Profiling;

/// <summary>The part of a run that no setting changes.</summary>
internal static class Overhead
{
    /// <summary>About the seconds to start the runtime and compile the kernels, which no timing here can see.</summary>
    public const double StartUp = 0.3;

    /// <summary>The seconds that the result files take, from writing those of the worst nodes to nowhere.</summary>
    public static double OfWriting(PreparedJob prepared, ModelSolver solver, Profile profile, SolveControl control)
    {
        var (job, analyst) = (prepared.Job, new NodeAnalyst(solver));
        var ranked = Ranking.Finish(profile.Worst, job.Settings, _ => analyst, control);
        var clock = Stopwatch.StartNew();
        var outcome = new RunOutcome
        {
            Title = "",
            ResolvedJob = "",
            Inputs = [],
            Ranked = ranked,
            AnalystFor = _ => analyst,
            Settings = job.Settings,
            Control = control,
            Warnings = [],
            Mesh = prepared.Mesh,
        };
        ResultFile[] files =
            [new("", new ResultTables(prepared, ranked).WriteNodes), .. RunReport.Files(outcome, job.Report)];
        Workers.For(files.Length, control.Parallel, i => files[i].Write(new MemoryStream()));
        return clock.Elapsed.TotalSeconds;
    }
}
