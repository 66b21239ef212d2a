using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Results;

/// <summary>Every point's result, from one solve or from shards, before ranking.</summary>
/// <param name="Prepared">In a merge, its model holds only some of the nodes.</param>
/// <param name="Inputs">The input files and their hashes.</param>
/// <param name="Points">In ascending order.</param>
/// <param name="AnalystFor">Gives an analyst whose model holds at least these nodes.</param>
internal sealed record SolvedJob(
    PreparedJob Prepared,
    IReadOnlyList<InputRecord> Inputs,
    NodeResult[] Points,
    Func<IReadOnlyCollection<long>, NodeAnalyst> AnalystFor)
{
    public int RestoredPoints { get; init; }

    public int Shards { get; init; } = 1;
}
