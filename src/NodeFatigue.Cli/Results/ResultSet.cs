using System.Text;

namespace NodeFatigue.Cli.Results;

/// <summary>
/// Replaces a folder's results with a new set. The files are written aside first. Then the old ones move out, run.json
/// first, and the new ones move in, run.json last: the folder never mixes two runs, and is whole if run.json is there.
/// </summary>
internal sealed class ResultSet : IDisposable
{
    private const string Record = "run.json";

    private static readonly string[] AllNames =
        [Record, "nodes.parquet", "critical.parquet", "hotspots.parquet", "damage.vtu", "report.html"];

    private readonly string folder;
    private readonly string staging;

    public ResultSet(string folder)
    {
        (this.folder, staging) = (folder, Path.Combine(folder, ".staging"));
        Dispose();
        Directory.CreateDirectory(staging);
    }

    /// <summary>Whether publishing to the folder would replace this file.</summary>
    public static bool Replaces(string folder, string path) =>
        Array.Exists(AllNames, name => Path.Combine(folder, name) == path);

    /// <summary>The files staged so far.</summary>
    public IReadOnlyList<string> Names { get; private set; } = [];

    /// <summary>Writes the <paramref name="ready"/> files while the <paramref name="others"/> are worked out.</summary>
    public void Stage(IReadOnlyList<ResultFile> ready, Func<IReadOnlyList<ResultFile>> others, int threads)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        IReadOnlyList<ResultFile> later = [];
        Parallel.Invoke(
            options,
            () => Parallel.ForEach(later = others(), options, Write),
            () => Parallel.ForEach(ready, options, Write));
        Names = [.. ready.Concat(later).Select(file => file.Name)];
    }

    /// <summary>Adds run.json and swaps the sets. If a file cannot be moved, the old set is put back.</summary>
    public void Publish(string runJson)
    {
        Write(new ResultFile(Record, stream => stream.Write(Encoding.UTF8.GetBytes(runJson + "\n"))));
        var moved = new Stack<(string From, string To)>();
        try
        {
            foreach (string name in AllNames.Where(name => File.Exists(Path.Combine(folder, name))))
                Move(Path.Combine(folder, name), Path.Combine(staging, "previous-" + name));
            foreach (string name in Names.Append(Record))
                Move(Path.Combine(staging, name), Path.Combine(folder, name));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            foreach (var (from, to) in moved)
                File.Move(to, from);
            throw;
        }

        void Move(string from, string to)
        {
            File.Move(from, to, overwrite: true);
            moved.Push((from, to));
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
    }

    private void Write(ResultFile file)
    {
        using var stream = new FileStream(
            Path.Combine(staging, file.Name), FileMode.Create, FileAccess.ReadWrite, FileShare.Read, 1 << 16);
        file.Write(stream);
        stream.Flush(flushToDisk: true);
    }
}
