using System.Globalization;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Jobs;

/// <summary>Node ids, held as ranges.</summary>
internal sealed class NodeSet
{
    private readonly List<long> firsts = [];
    private readonly List<long> lasts = [];

    private NodeSet(List<(long First, long Last)> ranges, List<string> files)
    {
        Files = files;
        ranges.Sort();
        foreach (var (first, last) in ranges)
        {
            if (lasts.Count > 0 && first <= lasts[^1])
            {
                lasts[^1] = Math.Max(lasts[^1], last);
                continue;
            }

            firsts.Add(first);
            lasts.Add(last);
        }
    }

    /// <summary>The node lists that the set was read from.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Ascending, inclusive, and with no id in two.</summary>
    public IEnumerable<(long First, long Last)> Ranges => firsts.Zip(lasts);

    /// <summary>Reads ids, ranges such as 1-5000, and the paths of files that list them; one, or a list.</summary>
    public static NodeSet Read(YamlValue value)
    {
        var ranges = new List<(long First, long Last)>();
        var files = new List<string>();
        foreach (var item in value.List is [] ? [] : value.Items())
        {
            if (!TryParseRange(item.Text(), out long first, out long last))
            {
                files.Add(item.ExistingPath());
                ranges.AddRange(InputFiles.ReadNodeList(files[^1]));
                continue;
            }

            if (last < first)
                throw item.Fault($"the range {item.Text()} runs backwards", "Put the lower id first.");
            ranges.Add((first, last));
        }

        return new NodeSet(ranges, files);
    }

    public static bool TryParseRange(string text, out long first, out long last)
    {
        string[] ends = text.Split('-', 2, StringSplitOptions.TrimEntries);
        return long.TryParse(ends[0], NumberStyles.None, CultureInfo.InvariantCulture, out first)
            & long.TryParse(ends[^1], NumberStyles.None, CultureInfo.InvariantCulture, out last);
    }

    public bool Contains(long nodeId)
    {
        int found = firsts.BinarySearch(nodeId);
        return found >= 0 || (~found > 0 && nodeId <= lasts[~found - 1]);
    }

    /// <summary>An id that is in both sets, if there is one. Two ranges that overlap share the start of one.</summary>
    public long? SharedWith(NodeSet other) =>
        firsts.Where(other.Contains).Concat(other.firsts.Where(Contains)).Cast<long?>().FirstOrDefault();
}
