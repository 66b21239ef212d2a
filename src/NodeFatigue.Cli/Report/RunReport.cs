using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report;

/// <summary>The user's unit of life, and how much of it one pass of the schedule is.</summary>
internal sealed record LifeUnit(string Name, double PerPass);

/// <summary>An input file as the job names it, with its size and the hash of its content.</summary>
internal sealed record InputRecord(string Role, string Path, long Bytes, string Hash);

/// <summary>A finished run, the same whether it was solved whole or merged from shards.</summary>
internal sealed record RunOutcome
{
    /// <summary>The job file's name.</summary>
    public required string Title { get; init; }

    /// <summary>The job with overrides and defaults applied, as text that reproduces the run.</summary>
    public required string ResolvedJob { get; init; }

    public required IReadOnlyList<InputRecord> Inputs { get; init; }

    public required RankedNodes Ranked { get; init; }

    /// <summary>
    /// Gives an analyst whose model holds at least these nodes. In a merge each call may read the stress file.
    /// </summary>
    public required Func<IReadOnlyCollection<long>, NodeAnalyst> AnalystFor { get; init; }

    public required AnalysisSettings Settings { get; init; }

    public required SolveControl Control { get; init; }

    /// <summary>Every warning of the run, the ranking's included.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Null if there is none, or if the results are per element.</summary>
    public Mesh? Mesh { get; init; }

    public LifeUnit? LifeUnit { get; init; }

    public bool PerElement { get; init; }
}

/// <summary>The result files that are there to be looked at.</summary>
internal static class RunReport
{
    /// <summary>
    /// Those of hotspots.parquet, damage.vtu and report.html that apply. They may be written in parallel.
    /// </summary>
    public static IReadOnlyList<ResultFile> Files(RunOutcome outcome, bool withReport)
    {
        var findings = new Lazy<Findings>(() => new Findings(outcome));
        var files = new List<ResultFile>();
        if (withReport)
            files.Add(new("report.html", stream => ReportPage.Of(findings.Value).Write(stream)));
        if (outcome.Mesh is not null)
        {
            files.Add(new("hotspots.parquet", stream => HotSpotFile.Write(stream, findings.Value.Spots)));
            files.Add(new("damage.vtu", stream => DamageVtu.Write(stream, findings.Value.Placed!)));
        }

        return files;
    }
}
