using System.Text.RegularExpressions;
using NodeFatigue.Core;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>The files of a table that is stored as a folder.</summary>
internal static partial class PartFolder
{
    /// <summary>
    /// The parts, with part-2 before part-10, less the markers and checksums that start with _ or a dot.
    /// </summary>
    public static List<string> Files(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
        var files = Directory.EnumerateFiles(folder, "*", options)
            .Where(file => IsPart(Steps(folder, file)))
            .OrderBy(file => Digits().Replace(file, digits => digits.Value.PadLeft(20, '0')), StringComparer.Ordinal)
            .ToList();
        return files.Count > 0 ? files : throw new InputException(
            folder, null, "the folder holds no .parquet files", "Name a file, or list several under files.");
    }

    /// <summary>The columns that Hive-style folder names, such as mode=3, give to the rows of a part.</summary>
    public static IEnumerable<ColumnSource> Partitions(string folder, string file) => Steps(folder, file)[..^1]
        .Select(step => step.Split('=', 2))
        .Where(pair => pair.Length == 2)
        .Select(pair => new ColumnSource(
            pair[0], null, pair[1] is "__HIVE_DEFAULT_PARTITION__" or "NULL" ? null : Uri.UnescapeDataString(pair[1])));

    private static string[] Steps(string folder, string file) =>
        Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar);

    private static bool IsPart(string[] steps) => !Array.Exists(steps, step => step[0] is '_' or '.')
        && Path.GetExtension(steps[^1]).ToLowerInvariant() is ".parquet" or ".parq" or ".pq";

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
