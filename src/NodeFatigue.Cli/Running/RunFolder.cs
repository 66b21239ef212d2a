namespace NodeFatigue.Cli.Running;

/// <summary>Where a whole run or a merge, or else one shard, keeps its working files in the output folder.</summary>
internal sealed record RunFolder(string Root, Shard? Shard = null)
{
    private const string ShardExtension = ".shard";

    public string Shards => Path.Combine(Root, "shards");

    public string ShardFile => Stem + ShardExtension;

    public string Checkpoint => Stem + ".checkpoint";

    public string Log => Stem + ".log";

    public string Status => Shard is null ? Path.Combine(Root, "status.json") : Stem + ".status.json";

    private string Stem =>
        Shard is null ? Path.Combine(Root, "run") : Path.Combine(Shards, $"shard-{Shard.Index}-of-{Shard.Count}");

    public IEnumerable<string> ShardFiles() =>
        Directory.Exists(Shards) ? Directory.GetFiles(Shards, "*" + ShardExtension).Order(StringComparer.Ordinal) : [];

    /// <summary>
    /// Creates the folder, proves that it can be written, and locks it. The lock is the operating system's, so it ends
    /// with the process, however that ends. Its file stays: deleting it would let two runs lock two files.
    /// </summary>
    public IDisposable Lock()
    {
        string folder = Path.GetDirectoryName(Stem)!, path = Path.Combine(folder, $".{Path.GetFileName(Stem)}.lock");
        try
        {
            Directory.CreateDirectory(folder);
            string probe = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
            File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException fault) when (IsHeld(fault))
        {
            throw new RunFailure(
                $"another run is using {Root}{(Shard is null ? "" : $" for {Shard}")}. Wait for it to end, or "
                + "give another --output.",
                fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new RunFailure(
                $"the output folder {folder} cannot be written ({fault.Message}). Give another with --output.", fault);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and Windows's ERROR_SHARING_VIOLATION.
    private static bool IsHeld(IOException fault) => (uint)fault.HResult is 11 or 35 or 0x80070020;
}
