using System.Globalization;

namespace NodeFatigue.Cli;

/// <summary>Puts lists, sizes and times into words for messages.</summary>
internal static class Wording
{
    private const int LongestList = 12;

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List<T>(IEnumerable<T> items)
    {
        var all = items.ToList();
        string first = string.Join(", ", all.Take(LongestList));
        return all.Count <= LongestList ? first : $"{first} and {all.Count - LongestList} more";
    }

    /// <summary>"1 mode" or "70 modes".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Bytes(double bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{Math.Ceiling(bytes / 1e6)} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");

    public static string Duration(double seconds) => seconds switch
    {
        < 10 => string.Create(CultureInfo.InvariantCulture, $"{seconds:0.0} s"),
        < 120 => string.Create(CultureInfo.InvariantCulture, $"{seconds:0} s"),
        < 7200 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:0} min"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:0.0} h"),
    };

    /// <summary>Four significant digits; "infinite"; or a dash for a value that does not apply.</summary>
    public static string Number(double value) => value switch
    {
        double.NaN => "-",
        double.PositiveInfinity => "infinite",
        0 or (>= 1e-3 and < 9999) or (<= -1e-3 and > -9999) => value.ToString("G4", CultureInfo.InvariantCulture),
        _ => value.ToString("0.000e+00", CultureInfo.InvariantCulture),
    };
}
