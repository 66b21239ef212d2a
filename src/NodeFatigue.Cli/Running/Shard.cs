using System.Globalization;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Running;

/// <summary>One of <paramref name="Count"/> shares of a model's nodes; <paramref name="Index"/> is from 0.</summary>
internal sealed record Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    // 2^64 over the golden ratio.
    private const ulong Golden = 0x9E3779B97F4A7C15;

    public static IEnumerable<Shard> All(int count) =>
        Enumerable.Range(0, count).Select(index => new Shard(index, count));

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index < count && count <= MaxCount
            ? new Shard(index, count)
            : throw new InputException(
                null, "--shard", $"'{text}' is not a shard",
                $"Write I/N, with I from 0 to N-1 and N up to {MaxCount}.");

    /// <summary>
    /// Fibonacci hashing (Knuth, vol. 3, 6.4) deals ids in any regular steps out evenly, and spreads a hot spot's nodes
    /// over the shards. It needs only the id, so a reader can drop the other nodes as it goes.
    /// </summary>
    public bool Holds(long nodeId) => (int)Math.BigMul(unchecked((ulong)nodeId * Golden), (ulong)Count, out _) == Index;

    public override string ToString() => $"shard {Index}/{Count}";
}
