using NodeFatigue.Cli.Checkpoints;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Results;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Running;

/// <summary>
/// What <c>merge</c> does: joins the shards, reading the stresses of only the nodes that are looked at.
/// </summary>
internal static class MergeWork
{
    public static int Execute(RunSession session) => Conclusion.Reach(session, Join(session));

    private static SolvedJob Join(RunSession session)
    {
        var (job, threads) = (session.Job, session.Options.Threads);
        var shards = ShardFiles.ReadSplit(session.Folder);
        NodeResult[] points = [.. shards.Values.SelectMany(shard => shard.Results)];
        Array.Sort(points, (a, b) => a.Point.CompareTo(b.Point));

        var hashes = new InputHashes(job);
        var likely = LikelyTop(points, job.Settings.Top);
        var prepared = JobLoader.Load(job, likely.Contains, threads) with
        {
            InteriorNodes = shards.Values.Sum(shard => shard.Header.InteriorNodes),
        };
        var inputs = hashes.Finish();
        ShardFiles.CheckMatch(session.Folder, shards, Fingerprint.Of(prepared, inputs));
        if (points.Length == 0)
            throw JobLoader.NothingToSolve(job, prepared.InteriorNodes);
        session.Warn(shards.Values.SelectMany(shard => shard.Header.Warnings));
        session.Warn(
            JobWarnings.OfNodes(job, prepared.Mesh, [.. points.Select(result => result.Point.NodeId).Distinct()]));
        session.Log.Note(
            $"Merging {Wording.Count(shards.Count, "shard")}, of {Wording.Count(points.Length, "point")} in all.");

        var first = new NodeAnalyst(prepared.CreateSolver());
        return new SolvedJob(prepared, inputs, points, AnalystFor) { Shards = shards.Count };

        NodeAnalyst AnalystFor(IReadOnlyCollection<long> nodeIds)
        {
            if (likely.IsSupersetOf(nodeIds))
                return first;
            var other = JobLoader.Reload(prepared, nodeIds.ToHashSet().Contains, threads);
            hashes.Finish();
            return new NodeAnalyst(other.CreateSolver());
        }
    }

    /// <summary>Enough of the worst nodes that the stress file is seldom read twice; they take a few MB.</summary>
    private static HashSet<long> LikelyTop(NodeResult[] points, int top) =>
    [
        .. points.OrderByDescending(result => result.Damage)
            .Take((int)Math.Min(points.Length, 4L * top + 4000))
            .Select(result => result.Point.NodeId),
    ];
}
