using NodeFatigue.Cli.Jobs;

namespace NodeFatigue.Cli.Tests.Jobs;

public class MemoryBudgetTests
{
    private const long Gigabyte = 1_000_000_000;

    [Fact]
    public void TooManyNodesAreRefusedWithTheSizeAndASplitThatFits()
    {
        var budget = new MemoryBudget(8 * Gigabyte);
        budget.ReserveForLoads(Gigabyte);
        string message = Assert.Throws<RunFailure>(() => budget.ReserveForNodes(19 * Gigabyte)).Message;
        Assert.Contains("20.1 GB", message);
        Assert.Contains("--shard I/4", message);
    }

    [Fact]
    public void ShardsAreNotOfferedForLoadsThatDoNotFit() => Assert.DoesNotContain(
        "--shard", Assert.Throws<RunFailure>(() => new MemoryBudget(Gigabyte).ReserveForLoads(2 * Gigabyte)).Message);
}
