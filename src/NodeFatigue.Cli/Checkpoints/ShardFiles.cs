using NodeFatigue.Cli.Running;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Checkpoints;

/// <summary>The finished shards of an output folder.</summary>
internal static class ShardFiles
{
    public static void Write(string path, PointHeader header, NodeResult[] results) => ResultFile.Save(
        path, stream => PointFile.WriteResults(stream, results, PointFile.WriteHeader(stream, header)), locked: true);

    /// <exception cref="InputException">The file is damaged or incomplete.</exception>
    public static PointFile Read(string path) =>
        PointFile.Read(path) is { Damaged: false } file && file.Results.Count == file.Header.Points
            ? file
            : throw new InputException(path, null, "the shard is damaged or cut short", "Run that shard again.");

    /// <summary>Whether the folder holds this shard of this very job, whole.</summary>
    public static bool IsFinished(RunFolder folder, Fingerprint job)
    {
        try
        {
            return File.Exists(folder.ShardFile) && Read(folder.ShardFile).Header is var header
                && header.Shard == folder.Shard && header.Fingerprint.Differences(job).Count == 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Every shard of one split, once and in order, by its path.</summary>
    /// <exception cref="InputException">A shard is missing, repeated, damaged or of another split.</exception>
    public static OrderedDictionary<string, PointFile> ReadSplit(RunFolder folder)
    {
        var files = folder.ShardFiles().Select(path => KeyValuePair.Create(path, Read(path))).ToList();
        if (files.Count == 0)
        {
            throw new InputException(
                folder.Shards, null, "there is no finished shard to merge",
                "Run each with 'run --shard I/N', and give 'merge' the same --output.");
        }

        var splits = files.ToLookup(file => file.Value.Header.Shard.Count, file => Path.GetFileName(file.Key));
        if (splits.Count > 1)
        {
            throw new InputException(
                folder.Shards, null,
                $"the shards are of different splits ({string.Join("; ", splits.Select(Wording.List))})",
                "Delete those of the split that you do not want.");
        }

        CheckEachOnce(folder, files.ToLookup(file => file.Value.Header.Shard, file => Path.GetFileName(file.Key)));
        return new(files.OrderBy(file => file.Value.Header.Shard.Index));
    }

    /// <summary>Refuses shards that were not solved from this very job.</summary>
    public static void CheckMatch(RunFolder folder, OrderedDictionary<string, PointFile> shards, Fingerprint job)
    {
        var stale = shards.Where(shard => shard.Value.Header.Fingerprint.Differences(job).Count > 0).ToList();
        if (stale.Count == 0)
            return;
        var changes = stale.SelectMany(shard => shard.Value.Header.Fingerprint.Differences(job)).Distinct();
        throw new InputException(
            folder.Shards, Wording.List(stale.Select(shard => Path.GetFileName(shard.Key))),
            $"solved from a job that does not match this one in {Wording.List(changes)}",
            "Give 'merge' the --set options that the shards had, or run those shards again.");
    }

    private static void CheckEachOnce(RunFolder folder, ILookup<Shard, string> names)
    {
        if (names.FirstOrDefault(shard => shard.Count() > 1) is { } repeated)
        {
            throw new InputException(
                folder.Shards, null, $"{repeated.Key} is repeated, in {Wording.List(repeated)}", "Delete all but one.");
        }

        var missing = Shard.All(names.First().Key.Count).Where(shard => !names.Contains(shard)).ToList();
        if (missing.Count == 0)
            return;
        string? ending = RunStatus.Read(new RunFolder(folder.Root, missing[0]))?.Message;
        throw new InputException(
            folder.Shards, null,
            $"missing {Wording.List(missing)}" + (ending is null ? "" : $" ({missing[0]} ended with: {ending})"),
            $"Finish each with 'run --shard {missing[0].Index}/{missing[0].Count}' and so on, or submit the job "
            + "again.");
    }
}
