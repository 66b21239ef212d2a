using System.Diagnostics;

namespace NodeFatigue.Cli.Tests.Running;

/// <summary>
/// Stops the real process part-way, and requires the same command to finish with an unbroken run's tables.
/// </summary>
public sealed class InterruptionTests : IDisposable
{
    private const int Kills = 20;
    private readonly JobFolder job = JobFolder.Plate(side: 24, samples: 4000);

    public static string[] SlowMethod { get; } = JobFolder.Sets(
        "analysis={method: swt, plane_step: 30, tolerance: 0}", "output.report=false");

    private string Checkpoint => job["results/run.checkpoint"];

    public void Dispose() => job.Dispose();

    [LinuxFact]
    public async Task KilledAtSeededPointsARunResumesToIdenticalTables()
    {
        var random = new Random(6);
        int resumed = 0, killed = 0;
        foreach (string[] options in (string[][])[[], JobFolder.Sets("analysis.screen=true", "output.top=40")])
        {
            var clock = Stopwatch.StartNew();
            using (var unbroken = Start([.. options, "--output", job["unbroken"]]))
                (await unbroken.EndAsync()).Succeeded();
            var span = clock.Elapsed;
            for (int target = killed + Kills / 2; killed < target; span *= 0.97)
            {
                killed += await KillAsync(options, killed % 4, span * random.NextDouble()) ? 1 : 0;
                if (File.Exists(job["results/run.json"]))
                    job.AssertSame("unbroken", "results");
                var resume = await Tool.RunAsync(["run", job.Job, .. SlowMethod, .. options]);
                resumed += resume.Succeeded().Error.Contains("Resuming") ? 1 : 0;
                job.AssertSame("unbroken", "results");
                Assert.False(File.Exists(Checkpoint));
            }

            Directory.Delete(job["results"], recursive: true);
        }

        Assert.True(resumed > 0, "No kill left a checkpoint to resume from.");
    }

    [LinuxFact]
    public async Task SignalsSaveTheCheckpointAndGiveTheirExitCodes()
    {
        string[] slower = JobFolder.Sets("analysis.plane_step=5");
        foreach (var (signal, code) in (ValueTuple<string, int>[])[("TERM", 143), ("INT", 130)])
        {
            long saved = SavedBytes(), done = PointsDone();
            using var run = Start(slower);
            run.Until(() => PointsDone() > done);
            run.Signal(signal);
            (await run.EndAsync()).Exited(code, "same command resumes");
            Assert.True(SavedBytes() > saved);
            Assert.Equal("interrupted", job.Json("results/status.json").GetProperty("state").GetString());
            Assert.False(File.Exists(job["results/run.json"]));
        }

        (await Tool.RunAsync(["run", job.Job, .. SlowMethod, .. slower])).Exited(0, "Resuming");
        (await Tool.RunAsync(["run", job.Job, .. SlowMethod, .. slower, "--output", job["unbroken"]])).Succeeded();
        job.AssertSame("unbroken", "results");
    }

    [LinuxFact]
    public async Task AJobTooLargeForTheHeapsLimitIsRefusedBeforeSolving()
    {
        job.Table("loads.csv", "q1,q2,q3", Enumerable.Repeat("1,2,3\n3,2,1", 1_000_000));
        using var run = new ToolProcess(
            ["env", "DOTNET_GCHeapHardLimit=0x8000000", .. ToolProcess.Program, "run", job.Job]);
        Assert.DoesNotContain(
            "Solving", (await run.EndAsync()).Exited(1, "needs at least", "135 MB is available").Error);
    }

    [LinuxFact("--mount")]
    public async Task AFullDiskIsNamedAndKeepsTheCheckpointAndTheEarlierResults()
    {
        // The room left holds the checkpoint but never the report, even if the run ends before its first save.
        const string Script = """
            disk=$1; shift
            mount -t tmpfs -o size=16m none "$disk"
            "$@" --output "$disk" --set events.0.scale=0.5 --set analysis.plane_step=90 --quiet >/dev/null
            before=$(cat "$disk"/*.parquet "$disk/run.json" | cksum)
            head -c 20m /dev/zero >"$disk/filler" 2>/dev/null
            truncate -s -136K "$disk/filler"
            set -- "$@" --set output.report=true
            "$@" --output "$disk"; echo "full: $?" >&2
            [ "$before" = "$(cat "$disk"/*.parquet "$disk/run.json" | cksum)" ] && echo "earlier results kept" >&2
            grep '"state"' "$disk/status.json" >&2
            rm "$disk/filler"
            "$@" --output "$disk"
            """;
        string disk = Directory.CreateDirectory(job["disk"]).FullName;
        using var shell = new ToolProcess(
            ["unshare", "--mount", "sh", "-c", Script, "sh", disk, .. ToolProcess.Program, "run", job.Job,
                .. SlowMethod]);
        (await shell.EndAsync())
            .Exited(0, "the disk is full", "full: 1", "earlier results kept", "\"failed\"", "Resuming");
    }

    private int PointsDone() => File.Exists(job["results/status.json"])
        ? job.Json("results/status.json").GetProperty("points_done").GetInt32()
        : 0;

    private long SavedBytes() => new FileInfo(Checkpoint) is { Exists: true } file ? file.Length : 0;

    private ToolProcess Start(string[] options) =>
        new([.. ToolProcess.Program, "run", job.Job, "--threads", "1", .. SlowMethod, .. options]);

    /// <summary>
    /// Kills a run while it writes its results, at a time from its start, or at a time after it was told to save.
    /// Returns false if it had ended.
    /// </summary>
    private async Task<bool> KillAsync(string[] options, int kind, TimeSpan delay)
    {
        if (PointsDone() > 0)
            File.Delete(job["results/status.json"]);
        using var run = Start(options);
        if (kind >= 2)
        {
            run.Until(() => PointsDone() > 0);
            run.Signal("USR1");
            run.Until(() => SavedBytes() > 0 || Directory.Exists(job["results/.staging"]));
            delay /= 4;
        }

        var clock = Stopwatch.StartNew();
        run.Until(() => kind == 0 ? Directory.Exists(job["results/.staging"]) : clock.Elapsed > delay);
        run.Kill();
        var ended = await run.EndAsync();
        Assert.DoesNotContain("error", ended.Error);
        return ended.ExitCode != 0;
    }
}
