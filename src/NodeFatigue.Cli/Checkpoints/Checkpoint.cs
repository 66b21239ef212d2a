using System.Diagnostics;
using Microsoft.Extensions.Logging;
using NodeFatigue.Cli.Running;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Checkpoints;

/// <summary>
/// Keeps a run's finished points on disk. The solver's threads only hand them over; another thread saves them, so
/// a run that ends before the first save pays next to nothing.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="header">Asked for only once there is something to restore or to save.</param>
internal sealed class Checkpoint(string path, Lazy<PointHeader> header)
{
    private readonly Lock handing = new();
    private readonly Lock saving = new();
    private readonly List<NodeResult[]> unsaved = [];
    private long? seed;
    private bool discarded;

    /// <summary>The time that saving has taken so far.</summary>
    public double Seconds { get; private set; }

    /// <summary>
    /// What an earlier run of the very same job saved. Anything else is deleted, and the log says why.
    /// </summary>
    public IReadOnlyList<NodeResult> Restore(ILogger log)
    {
        if (!File.Exists(path))
            return [];
        try
        {
            var stored = PointFile.Read(path);
            if (stored.Header.Fingerprint.Differences(header.Value.Fingerprint) is [_, ..] changes)
                return StartOver(log, $"it was saved before a change to {Wording.List(changes)}");
            if (stored.Header.Shard != header.Value.Shard)
                return StartOver(log, $"it is of {stored.Header.Shard}");
            if (stored.Damaged)
                log.Warn("Part of the checkpoint is damaged or cut short; those nodes are solved again.");
            seed = stored.Seed;
            List<NodeResult> restored = [.. stored.Results.DistinctBy(result => result.Point)];
            log.Note($"Resuming from the checkpoint: {restored.Count} of {header.Value.Points} points are done.");
            return restored;
        }
        catch (InputException unreadable)
        {
            return StartOver(log, unreadable.Cause);
        }
    }

    public void Add(ReadOnlySpan<NodeResult> block)
    {
        var copy = block.ToArray();
        lock (handing)
            unsaved.Add(copy);
    }

    /// <summary>
    /// Writes what was added since the last save through to the disk. If that fails, the next save tries it again, as a
    /// disk that half-written results have filled has room once they are cleared away.
    /// </summary>
    public void Save()
    {
        lock (saving)
        {
            List<NodeResult[]> blocks;
            lock (handing)
                blocks = [.. unsaved];
            if (blocks.Count == 0 || discarded)
                return;
            long start = Stopwatch.GetTimestamp();
            var mode = seed is null ? FileMode.Create : FileMode.Append;
            using var stream = new FileStream(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 1 << 16);
            long blockSeed = seed ?? PointFile.WriteHeader(stream, header.Value);
            foreach (var block in blocks)
                PointFile.WriteResults(stream, block, blockSeed);
            stream.Flush(flushToDisk: true);
            seed = blockSeed;
            lock (handing)
                unsaved.RemoveRange(0, blocks.Count);
            Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }

    /// <summary>Deletes the file for good, once the result is safe.</summary>
    public void Discard()
    {
        lock (saving)
        {
            discarded = true;
            File.Delete(path);
        }
    }

    private NodeResult[] StartOver(ILogger log, string reason)
    {
        log.Warn($"Starting over: the checkpoint cannot be used, as {reason}.");
        File.Delete(path);
        return [];
    }
}
