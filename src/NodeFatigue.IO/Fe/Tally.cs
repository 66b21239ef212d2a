namespace NodeFatigue.IO.Fe;

/// <summary>Counts things by name, to say what was left out: "12 CBAR, 3 CROD".</summary>
internal sealed class Tally
{
    private const int MaxListed = 40;
    private readonly SortedDictionary<string, long> counts = new(StringComparer.Ordinal);

    public bool IsEmpty => counts.Count == 0;

    public void Add(string name, long count = 1) => counts[name] = counts.GetValueOrDefault(name) + count;

    /// <summary>Items joined by commas, and cut off where there are too many to read.</summary>
    public static string List<T>(IEnumerable<T> items)
    {
        var shown = items.Take(MaxListed + 1).ToList();
        return string.Join(", ", shown.Take(MaxListed)) + (shown.Count > MaxListed ? ", ..." : "");
    }

    public override string ToString() => List(counts.Select(pair => $"{pair.Value} {pair.Key}"));
}
