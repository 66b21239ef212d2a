namespace NodeFatigue.IO;

/// <summary>Users' text as a message quotes it: short, and with no control characters to reach a terminal.</summary>
internal static class Excerpt
{
    private const int MaxLength = 48;
    private const int MaxItems = 12;

    public static string Of(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, MaxLength)].ToArray();
        for (int i = 0; i < shown.Length; i++)
            shown[i] = char.IsControl(shown[i]) ? '?' : shown[i];
        return new string(shown) + (text.Length > MaxLength ? "..." : "");
    }

    public static string List<T>(IEnumerable<T> items)
    {
        var all = items.ToList();
        string shown = string.Join(", ", all.Take(MaxItems).Select(item => Of($"{item}")));
        return all.Count > MaxItems ? $"{shown} and {all.Count - MaxItems} more" : shown;
    }
}
