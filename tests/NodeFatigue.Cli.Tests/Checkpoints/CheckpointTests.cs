using NodeFatigue.Cli.Checkpoints;
using NodeFatigue.Cli.Running;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Cli.Tests.Checkpoints;

public sealed class CheckpointTests : IDisposable
{
    private readonly JobFolder job = JobFolder.Plate(side: 10, samples: 200);

    private string Saved => job["results/run.checkpoint"];

    public void Dispose() => job.Dispose();

    [Fact]
    public void EveryFieldOfAResultIsStored()
    {
        object result = new NodeResult(new StressPoint(long.MaxValue, "위"));
        var fields = typeof(NodeResult).GetProperties().Where(field => field.CanWrite && field.Name != "Point");
        foreach (var (i, field) in fields.Index())
        {
            var type = field.PropertyType;
            field.SetValue(result, type.IsEnum ? Enum.ToObject(type, 1) : type == typeof(bool) ? true : i + Math.PI);
        }

        var header = new PointHeader(new Fingerprint(new Dictionary<string, string>()), new Shard(0, 1), 1, 0, []);
        ShardFiles.Write(job["a.shard"], header, [(NodeResult)result]);
        Assert.Equal(result, Assert.Single(ShardFiles.Read(job["a.shard"]).Results));
    }

    [Theory]
    [InlineData(-1, 150)]
    [InlineData(0.5, 100)]
    [InlineData(0.999, 100)]
    [InlineData(0.001, 0)]
    public async Task OnlyADamagedBlockIsSolvedAgain(double flippedAt, int restored)
    {
        await SaveThreeBlocksAsync();
        byte[] bytes = await File.ReadAllBytesAsync(Saved);
        if (flippedAt >= 0)
            bytes[(int)(flippedAt * bytes.Length)] ^= 1;
        await File.WriteAllBytesAsync(Saved, bytes);

        (await job.RunAsync()).Exited(0, flippedAt < 0 ? "Resuming" : "damaged");
        Assert.Equal(restored, Restored());
        Assert.False(File.Exists(Saved));
        (await job.RunAsync("output.folder=unbroken")).Succeeded();
        job.AssertSame("unbroken", "results");
    }

    [Theory]
    [InlineData("analysis.tolerance=0", "analysis.tolerance")]
    [InlineData("material.ultimate_strength=501", "'material'")]
    [InlineData("events.0.repeats=2", "'events'")]
    [InlineData("stress.units=kPa", "'stress'")]
    [InlineData("nodes.exclude=5", "'nodes'")]
    public async Task AChangedSettingIsNamedAndStartsOver(string assignment, string named)
    {
        await SaveThreeBlocksAsync();
        (await job.RunAsync(assignment)).Exited(0, "Starting over", named);
        Assert.Equal(0, Restored());
    }

    [Fact]
    public async Task AChangedInputIsFoundByContentThoughItsSizeAndTimeAreTheSame()
    {
        await SaveThreeBlocksAsync();
        var written = File.GetLastWriteTimeUtc(job["loads.csv"]);
        job.Write("loads.csv", (await File.ReadAllTextAsync(job["loads.csv"])).Replace("q1,q2", "q2,q1"));
        File.SetLastWriteTimeUtc(job["loads.csv"], written);
        (await job.RunAsync()).Exited(0, "Starting over", "event road");
    }

    [Fact]
    public async Task RenamingAnInputOrRestatingADefaultKeepsTheCheckpoint()
    {
        await SaveThreeBlocksAsync();
        File.Move(job["stress.csv"], job["moved.csv"]);
        (await job.RunAsync("stress.file=moved.csv", "analysis.plane_step=10.0", "output.report=false")).Succeeded();
        Assert.Equal(150, Restored());
    }

    [Fact]
    public async Task FreshIgnoresTheCheckpoint()
    {
        await SaveThreeBlocksAsync();
        (await Tool.RunAsync("run", job.Job, "--fresh")).Succeeded();
        Assert.Equal(0, Restored());
    }

    [Fact]
    public void ANewerFormatIsRefusedByItsVersion()
    {
        using (var stream = File.Create(job["new.shard"]))
            RecordFile.Write(stream, RecordFile.Payload(writer => writer.Write(2)), seed: 0);
        Assert.Contains("version 2", Assert.Throws<InputException>(() => ShardFiles.Read(job["new.shard"])).Cause);
    }

    [Fact]
    public async Task WhatASaveFailedToWriteGoesIntoTheNext()
    {
        (await Tool.RunAsync("run", job.Job, "--shard", "0/1")).Succeeded();
        var solved = ShardFiles.Read(job["results/shards/shard-0-of-1.shard"]);
        var checkpoint = new Checkpoint(job["absent/run.checkpoint"], new Lazy<PointHeader>(solved.Header));
        checkpoint.Add([.. solved.Results]);
        Assert.ThrowsAny<IOException>(checkpoint.Save);
        Directory.CreateDirectory(job["absent"]);
        checkpoint.Save();
        Assert.Equal(200, PointFile.Read(job["absent/run.checkpoint"]).Results.Count);
    }

    private int Restored() =>
        job.Json("results/run.json").GetProperty("counts").GetProperty("restored_points").GetInt32();

    /// <summary>Leaves the checkpoint of a run that stopped after 150 of its 200 points.</summary>
    private async Task SaveThreeBlocksAsync()
    {
        (await Tool.RunAsync("run", job.Job, "--shard", "0/1")).Succeeded();
        var solved = ShardFiles.Read(job["results/shards/shard-0-of-1.shard"]);
        var checkpoint = new Checkpoint(Saved, new Lazy<PointHeader>(solved.Header));
        foreach (var block in solved.Results.Take(150).Chunk(50))
        {
            checkpoint.Add(block);
            checkpoint.Save();
        }
    }
}
