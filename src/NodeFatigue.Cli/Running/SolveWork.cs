using NodeFatigue.Cli.Checkpoints;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Results;
using NodeFatigue.Cli.Terminal;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Running;

/// <summary>What <c>run</c> does: solves a whole job to its results, or one shard to its file.</summary>
internal static class SolveWork
{
    public static int Execute(RunSession session)
    {
        var (job, shard) = (session.Job, session.Options.Shard);
        var hashes = new InputHashes(job);
        var prepared = JobLoader.Load(job, shard is null ? null : shard.Holds, session.Options.Threads);
        var solver = prepared.CreateSolver();
        session.Warn([.. prepared.Warnings, .. solver.Warnings]);
        string[] warnings = [.. session.Warnings];
        if (shard is null)
            session.Warn(JobWarnings.OfNodes(job, prepared.Mesh, prepared.NodeIds()));
        var inputs = hashes.Finish();
        var header = new Lazy<PointHeader>(() => new PointHeader(
            Fingerprint.Of(prepared, inputs), shard ?? new Shard(0, 1), prepared.Model.Stresses.Count,
            prepared.InteriorNodes, warnings));
        if (session.Options.Fresh)
            File.Delete(session.Folder.Checkpoint);
        var checkpoint = new Checkpoint(session.Folder.Checkpoint, header);
        if (shard is not null)
            return SolveShard(session, solver, checkpoint, header.Value);

        var points = Solve(session, solver, checkpoint, out int restored);
        var analyst = new NodeAnalyst(solver);
        int code = Conclusion.Reach(
            session, new SolvedJob(prepared, inputs, points, _ => analyst) { RestoredPoints = restored });
        checkpoint.Discard();
        return code;
    }

    private static int SolveShard(RunSession session, ModelSolver solver, Checkpoint checkpoint, PointHeader header)
    {
        if (!session.Options.Fresh && ShardFiles.IsFinished(session.Folder, header.Fingerprint))
        {
            session.Log.Note($"The results of {header.Shard} are there already. --fresh solves it again.");
        }
        else
        {
            var points = Solve(session, solver, checkpoint, out _);
            session.Progress.Enter("write");
            ShardFiles.Write(session.Folder.ShardFile, header, points);
        }

        checkpoint.Discard();
        session.Options.Output.WriteLine(session.Options.Json
            ? JsonText.Of(json =>
            {
                json.WriteNumber("shard", header.Shard.Index);
                json.WriteNumber("shards", header.Shard.Count);
                json.WriteNumber("points", header.Points);
                json.WriteString("file", session.Folder.ShardFile);
            })
            : $"Finished {header.Shard}, of {Wording.Count(header.Points, "point")}. When all are finished, "
                + "'merge' joins them.");
        return ExitCode.Done;
    }

    private static NodeResult[] Solve(
        RunSession session, ModelSolver solver, Checkpoint checkpoint, out int restoredPoints)
    {
        var (model, restored) = (solver.Model, checkpoint.Restore(session.Log));
        restoredPoints = restored.Count;
        session.Checkpoint = checkpoint;
        session.Cancellation.ThrowIfCancellationRequested();
        session.Log.Note(
            $"Solving {Wording.Count(model.Stresses.Count, "point")} "
            + $"in {Wording.Count(model.Stresses.Modes.Count, "mode")} by {Keyword.Of(model.Settings.Method)}, "
            + $"on {Wording.Count(session.Options.Threads, "thread")}.");
        session.Progress.EnterSolve(restored.Count, model.Stresses.Count);
        return model.Stresses.Count == 0 ? [] : solver.Solve(session.Control with
        {
            Restored = restored,
            OnBlock = checkpoint.Add,
            OnProgress = session.Progress.Report,
        });
    }
}
