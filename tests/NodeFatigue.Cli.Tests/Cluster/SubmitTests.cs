using NodeFatigue.Cli.Cluster;
using NodeFatigue.Cli.Tests.Running;

namespace NodeFatigue.Cli.Tests.Cluster;

public sealed class SubmitTests : IDisposable
{
    private const string Awkward = "it's \"$HOME\" `id` 100%j; *";
    private readonly JobFolder job = JobFolder.Plate(side: 24, samples: 4000);

    public void Dispose() => job.Dispose();

    [LinuxFact]
    public async Task QuotedWordsReachAProgramUnchanged()
    {
        string[] words = [Awkward, "", "a\nb", "~", "#x", @"back\slash", "plain-1.yaml"];
        using var shell = new ToolProcess("sh", "-c", $"printf '%s|' {Shell.Line(words)}");
        Assert.Equal(string.Concat(words.Select(word => word + "|")), (await shell.EndAsync()).Output);
    }

    [Fact]
    public async Task ADryRunPrintsScriptsForTheMissingShardsAndSubmitsNothing()
    {
        (await Tool.RunAsync("run", job.Job, "--shard", "2/5")).Succeeded();
        (await Tool.RunAsync("run", job.Job, "--shard", "3/5", "--set", "events.0.scale=2")).Succeeded();
        var run = await Tool.RunAsync(
            "submit", job.Job, "--shards", "5", "--dry-run", "--partition", "long", "--account", "a b",
            "--time", "8:00:00", "--mem", "4G", "--cpus-per-task", "8");
        Assert.All(
            ["--array=0-1,3-4", "--partition=long", "'--account=a b'", "--time=8:00:00", "--mem=4G",
                "--cpus-per-task=8", "--dependency=", "SLURM_CPUS_PER_TASK"],
            (string text) => Assert.Contains(text, run.Succeeded().Output));
        Assert.False(File.Exists(job["results/status.json"]));
    }

    [Fact]
    public async Task ABadInputIsFoundBeforeAnythingIsQueued()
    {
        job.Loads(1, 2);
        (await Tool.RunAsync("submit", job.Job, "--shards", "2", "--dry-run")).Exited(2, "1 channel for 3 modes");
    }

    [LinuxFact("--net", "slurmctld", "slurmd", "sbatch", "ip")]
    public async Task FourShardsOnSlurmWithOneRequeuedGiveTheSingleRunsResult()
    {
        string[] options = [.. InterruptionTests.SlowMethod, .. JobFolder.Sets(
            "analysis.plane_step=4", "analysis.required_life=1e30", $"events.0.name={Awkward}")];
        (await Tool.RunAsync(["run", job.Job, .. options])).Exited(3);

        using var cluster = new ToolProcess(
        [
            "unshare", "--net", "bash", Folders.InRepository("tests/NodeFatigue.Cli.Tests/Cluster/one-node-slurm.sh"),
            job["slurm"], job[Awkward], .. ToolProcess.Program, "submit", job.Job, "--shards", "4", "--wait",
            "--partition", "fatigue", "--time", "10", "--cpus-per-task", "1", "--output", job[Awkward], .. options,
        ]);
        var run = (await cluster.EndAsync()).Exited(0, "still in the queue");

        Assert.Matches(@"(?s)4 of 4 shards.*while queued: 1.*first: 3.*1 of 4 shards.*second: 3", run.Output);
        Assert.Matches(
            "(?s)on 1 thread.*Interrupted.*Resuming",
            await File.ReadAllTextAsync(job[$"{Awkward}/shards/shard-0-of-4.log"]));
        Assert.NotEmpty(Directory.GetFiles(job[$"{Awkward}/shards"], "slurm-*_0.log"));
        job.AssertSame("results", Awkward);
    }
}
