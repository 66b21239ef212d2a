using System.Globalization;
using System.IO.Hashing;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Report;
using NodeFatigue.Core;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Checkpoints;

/// <summary>Hashes a job's input files in the background, while they are being read.</summary>
internal sealed class InputHashes
{
    private const int BufferBytes = 1 << 18;
    private readonly List<JobInput> inputs;
    private readonly Dictionary<string, string> stamps = [];
    private readonly Task<List<InputRecord>> hashing;

    public InputHashes(Job job)
    {
        inputs = job.Inputs();
        foreach (var input in inputs)
            stamps[input.Path] = StampOf(input.Path);
        string folder = Path.GetDirectoryName(Path.GetFullPath(job.Path))!;
        hashing = Task.Run(() => HashAll(folder));
    }

    /// <summary>The hashes. Call it once the inputs are read: it refuses a file that changed meanwhile.</summary>
    public IReadOnlyList<InputRecord> Finish()
    {
        var records = hashing.GetAwaiter().GetResult();
        foreach (var (path, stamp) in stamps)
        {
            if (StampOf(path) != stamp)
            {
                throw new InputException(
                    path, null, "the file changed while it was read", "Run again once it is complete.");
            }
        }

        return records;
    }

    public static string Hex(XxHash128 hash) => Convert.ToHexStringLower(hash.GetCurrentHash());

    private List<InputRecord> HashAll(string jobFolder)
    {
        byte[] buffer = new byte[BufferBytes];
        var known = new Dictionary<string, InputRecord>();
        var records = new List<InputRecord>();
        foreach (var (role, path) in inputs)
        {
            if (!known.TryGetValue(path, out var record))
            {
                var hash = new XxHash128();
                long bytes = 0;
                foreach (string part in PartsOf(path))
                    bytes += Append(hash, path, part, buffer);
                known[path] = record = new InputRecord(role, Path.GetRelativePath(jobFolder, path), bytes, Hex(hash));
            }

            records.Add(record with { Role = role });
        }

        return records;
    }

    private static long Append(XxHash128 hash, string input, string part, byte[] buffer)
    {
        // In a folder of parts the names hold data too, as in mode=3/part-0.parquet.
        hash.Append(System.Text.Encoding.UTF8.GetBytes(part[input.Length..].Replace('\\', '/')));
        using var stream = UserFile.OpenRead(part);
        for (int read; (read = stream.Read(buffer)) > 0;)
            hash.Append(buffer.AsSpan(0, read));
        return stream.Position;
    }

    private static string[] PartsOf(string path) => Directory.Exists(path)
        ? [.. Directory.GetFiles(path, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)]
        : [path];

    private static string StampOf(string path) => string.Join(
        ' ', PartsOf(path).Select(part => File.GetLastWriteTimeUtc(part).Ticks.ToString(CultureInfo.InvariantCulture)));
}
