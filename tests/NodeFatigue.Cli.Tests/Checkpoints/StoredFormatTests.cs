using NodeFatigue.Cli.Checkpoints;
using NodeFatigue.Core;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Cli.Tests.Checkpoints;

/// <summary>
/// Opens files that version 0.1.0 wrote. They are never regenerated: a new format gets new fixtures beside them.
/// The job is ten cycles of 100 MPa at node 1 and of 200 MPa at node 2, with N = 10⁶·(100/amplitude)⁵.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly JobFolder job = new();

    public StoredFormatTests()
    {
        string fixtures = Folders.InRepository("tests/NodeFatigue.Cli.Tests/Checkpoints/Fixtures/version-1");
        Directory.CreateDirectory(job["stored/shards"]);
        foreach (string file in Directory.GetFiles(fixtures, "*", SearchOption.AllDirectories))
            File.Copy(file, job[Path.GetRelativePath(fixtures, file)], overwrite: true);
    }

    public void Dispose() => job.Dispose();

    [Fact]
    public async Task TheJobAndMaterialStillRunAndTheOldSolversCheckpointIsSetAside()
    {
        (await job.RunAsync()).Exited(0, "Starting over", "the solver version");
        var top = job.Json("stored/run.json").GetProperty("top");
        Near.Relative(32e-5, top[0].GetProperty("damage").GetDouble(), 1e-9);
        Near.Relative(5e5, top[1].GetProperty("life_in_unit").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task TheShardIsStillReadAndIsNotMergedByAnotherSolver()
    {
        var results = ShardFiles.Read(job["stored/shards/shard-0-of-1.shard"]).Results;
        Assert.Equal([new StressPoint(1, "top"), new StressPoint(2, "top")], results.Select(result => result.Point));
        Assert.Equal((NodeStatus.Ok, Method.SignedVonMises), (results[1].Status, results[1].Method));
        Near.Relative(32e-5, results[1].Damage, 1e-5);
        Near.Relative(100, results[0].PeakStress, 1e-6);
        (await Tool.RunAsync("merge", job.Job)).Exited(2, "shard-0-of-1.shard", "the solver version");
    }
}
