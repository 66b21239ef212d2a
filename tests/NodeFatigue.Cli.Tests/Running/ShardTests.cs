using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Running;

namespace NodeFatigue.Cli.Tests.Running;

public sealed class ShardTests : IDisposable
{
    private readonly JobFolder job = JobFolder.Plate(side: 12, samples: 300);

    public void Dispose() => job.Dispose();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1_000_001, 4)]
    [InlineData(10, 10)]
    [InlineData(5_000_000_000, 1000)]
    public void IdsInRegularStepsAreSharedOutEvenly(long first, long step)
    {
        var ids = Enumerable.Range(0, 20_000).Select(i => first + i * step).ToList();
        int[] counts = [.. Shard.All(4).Select(shard => ids.Count(shard.Holds))];
        Assert.Equal(ids.Count, counts.Sum());
        Assert.All(counts, count => Assert.InRange(count, 4950, 5050));
    }

    [Theory]
    [InlineData(1, "analysis.method=auto")]
    [InlineData(3, "analysis.method=signed-von-mises")]
    [InlineData(4, "analysis.method=swt", "analysis.mean_stress=", "analysis.screen=true", "output.top=5")]
    [InlineData(3, "analysis.screen=true", "analysis.required_life=1")]
    [InlineData(7, "nodes.include=[1-3, 900]")]
    public async Task ThreadsAndShardsChangeNothing(int shards, params string[] overrides)
    {
        string[] sets = JobFolder.Sets(overrides);
        var whole = await Tool.RunAsync(["run", job.Job, "--threads", "1", "--output", job["one"], .. sets]);
        (await Tool.RunAsync(["run", job.Job, "--threads", "2", "--output", job["two"], .. sets])).Succeeded();
        await RunShardsAsync(shards, sets);
        var merged = await Tool.RunAsync(["merge", job.Job, .. sets]);

        Assert.Equal(whole.Succeeded().Output, merged.Succeeded().Output);
        string[] files =
            [.. job.Json("one/run.json").GetProperty("files").EnumerateArray().Select(name => name.GetString()!)];
        job.AssertSame("one", "two", files);
        job.AssertSame("one", "results", files);
        Assert.Equal(WarningsIn("one"), WarningsIn("results"));
    }

    [Fact]
    public void NodesReadAgainForAMergeHaveTheWholeModelsStresses()
    {
        var whole = JobLoader.Load(JobReader.Read(job.Job));
        var some = JobLoader.Reload(whole, id => id == 77, threads: 1).Model.Stresses;
        Assert.Equal(["bottom", "top"], some.Points.Select(point => point.Layer));
        Assert.Equal(whole.Model.Stresses[whole.Model.Stresses.PointsOf(77).Last()], some[1]);
    }

    [Fact]
    public async Task MergeRefusesMissingRepeatedDamagedAndForeignShardsByName()
    {
        (await MergeAsync()).Exited(2, "no finished shard");
        await RunShardsAsync(3);
        string second = job["results/shards/shard-1-of-3.shard"], copy = job["results/shards/copy.shard"];
        byte[] sound = await File.ReadAllBytesAsync(second);

        File.Copy(second, copy);
        (await MergeAsync()).Exited(2, "shard 1/3 is repeated", "copy.shard");
        File.Delete(copy);
        await File.WriteAllBytesAsync(second, sound[..^9]);
        (await MergeAsync()).Exited(2, "shard-1-of-3.shard", "damaged");
        File.Delete(second);
        (await MergeAsync()).Exited(2, "missing shard 1/3");
        (await Tool.RunAsync("run", job.Job, "--shard", "1/3", "--set", "analysis.residue=half")).Succeeded();
        (await MergeAsync()).Exited(2, "shard-1-of-3.shard: solved from", "analysis.residue");
        await File.WriteAllBytesAsync(second, sound);
        await RunShardsAsync(1);
        (await MergeAsync()).Exited(2, "different splits", "shard-0-of-1.shard");
        File.Delete(job["results/shards/shard-0-of-1.shard"]);
        await File.AppendAllTextAsync(job["loads.csv"], "0,0,0\n");
        (await MergeAsync()).Exited(2, "event road");
        Assert.False(File.Exists(job["results/run.json"]));
    }

    [Fact]
    public async Task AFinishedShardIsSolvedAgainOnlyIfAskedOrChanged()
    {
        string[] run = ["run", job.Job, "--shard", "0/2"];
        (await Tool.RunAsync(run)).Exited(0, "Solving");
        (await Tool.RunAsync(run)).Exited(0, "there already");
        (await Tool.RunAsync([.. run, "--fresh"])).Exited(0, "Solving");
        (await Tool.RunAsync([.. run, "--set", "events.0.scale=2"])).Exited(0, "Solving");
    }

    private string WarningsIn(string folder) => job.Json($"{folder}/run.json").GetProperty("warnings").GetRawText();

    private Task<Finished> MergeAsync() => Tool.RunAsync("merge", job.Job);

    private async Task RunShardsAsync(int count, params string[] options)
    {
        for (int i = 0; i < count; i++)
            (await Tool.RunAsync(["run", job.Job, "--shard", $"{i}/{count}", .. options])).Succeeded();
    }
}
