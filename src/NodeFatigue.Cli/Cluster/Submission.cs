using Microsoft.Extensions.Logging;
using NodeFatigue.Cli.Checkpoints;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Cluster;

/// <summary>Puts a plan's jobs in Slurm's queue.</summary>
internal sealed class Submission(SlurmPlan plan, ILogger log)
{
    /// <summary>
    /// The shards that the folder does not hold for this very job. The inputs are read, keeping no node, so that a
    /// fault shows now and not after hours in the queue.
    /// </summary>
    public static List<int> MissingShards(Job job, int shards)
    {
        var hashes = new InputHashes(job);
        var prepared = JobLoader.Load(job, _ => false);
        prepared.CreateSolver();
        var fingerprint = Fingerprint.Of(prepared, hashes.Finish());
        return
        [
            .. Shard.All(shards)
                .Where(shard => !ShardFiles.IsFinished(new RunFolder(job.OutputFolder, shard), fingerprint))
                .Select(shard => shard.Index),
        ];
    }

    /// <summary>Returns 0 once the jobs are queued, or with <paramref name="wait"/> the job's exit code.</summary>
    /// <param name="wait">Whether to wait for the merge.</param>
    /// <param name="queued">Takes the id of the array, if any shard is missing, and of the merge.</param>
    public int Submit(bool wait, Action<string?, string> queued)
    {
        Prepare();
        string? array = plan.Missing.Count > 0 ? Slurm.Submit(plan.Array) : null;
        try
        {
            if (wait)
                return Ending(Slurm.SubmitAndWait(plan.Merge(array), merge => queued(array, merge)));
            queued(array, Slurm.Submit(plan.Merge(array)));
            return ExitCode.Done;
        }
        catch (RunFailure) when (array is not null)
        {
            Slurm.Cancel(array);
            throw;
        }
    }

    private void Prepare()
    {
        if (Slurm.Queued(plan.JobName).ToList() is [_, ..] earlier)
        {
            throw new RunFailure(
                $"an earlier submission to {plan.Folder.Root} is still in the queue. Wait for it, or cancel it with "
                + $"'scancel {string.Join(' ', earlier)}'.");
        }

        using var held = plan.Folder.Lock();
        Directory.CreateDirectory(plan.Folder.Shards);
        var shards = Shard.All(plan.Shards).Select(shard => plan.Folder with { Shard = shard }).ToList();
        if (plan.Folder.ShardFiles().Except(shards.Select(shard => shard.ShardFile)).ToList() is [_, ..] foreign)
        {
            throw new Core.InputException(
                plan.Folder.Shards, Wording.List(foreign.Select(Path.GetFileName)), "these shards are of another split",
                "Submit with the earlier --shards, delete them, or give another --output.");
        }

        foreach (int index in plan.Missing)
            File.Delete(shards[index].Status);
        new RunStatus("submitted").Write(plan.Folder);
    }

    /// <summary>The exit code of the first shard that did not finish, or else of the merge.</summary>
    private int Ending(int mergeCode)
    {
        var merge = RunStatus.Read(plan.Folder);
        if (merge is { State: "done", ExitCode: { } code })
        {
            log.Note($"Finished. The results are in {plan.Folder.Root}");
            return code;
        }

        log.Fail(merge?.Message ?? $"the merge was cancelled or killed. Slurm's logs are in {plan.Folder.Shards}");
        foreach (int index in plan.Missing)
        {
            var shard = RunStatus.Read(plan.Folder with { Shard = new Shard(index, plan.Shards) });
            if (shard?.State != "done")
                return shard?.ExitCode ?? ExitCode.Failed;
        }

        return merge?.ExitCode ?? Math.Max(mergeCode, ExitCode.Failed);
    }
}
