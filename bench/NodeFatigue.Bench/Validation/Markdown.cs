namespace NodeFatigue.Bench.Validation;

/// <summary>Prints tables as docs/validation.md holds them.</summary>
internal static class Markdown
{
    public static void Table(IReadOnlyList<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        Console.WriteLine($"| {string.Join(" | ", headings)} |");
        Console.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
        foreach (var row in rows)
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        Console.WriteLine();
    }
}
