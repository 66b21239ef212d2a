using System.Globalization;
using System.Text.RegularExpressions;
using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Text;

/// <summary>Reads node ids and ranges of them (1-5000, 1:5000, 1 THRU 5000), separated in any way.</summary>
internal static partial class NodeList
{
    public static List<(long First, long Last)> Read(string path)
    {
        string text = TextFile.Open(ForeignFormats.RequireText(Probe.Of(path))).ReadAll();
        var ranges = new List<(long, long)>();
        for (var line = new TextLines(text, 1); line.MoveNext();)
        {
            if (TextLines.IsFiller(line.Current))
                continue;
            string content = Cells.Trim(line.Current).ToString().Split('#', '!', '$')[0];
            if (content.StartsWith('*') && content.Contains("generate", StringComparison.OrdinalIgnoreCase))
                throw Fault(path, line.Number, "a GENERATE set lists first, last and step, not ids");

            // Headings, titles and *NSET lines come before the first id.
            if (ranges.Count == 0 && content.TrimStart('"') is [var first, ..] start
                && (char.IsLetter(first) || first == '*') && !SetPrefix().IsMatch(start))
            {
                if (IsTableHeading(start))
                    throw Fault(path, line.Number, $"'{Excerpt.Of(start)}' heads a table, not a list of ids");
                continue;
            }

            foreach (string item in Separators().Split(RangeMark().Replace(SetPrefix().Replace(content, ""), "-")))
            {
                if (item.Length > 0)
                {
                    ranges.Add(
                        RangeOf(item) ?? throw Fault(path, line.Number, $"'{Excerpt.Of(item)}' is not an id or range"));
                }
            }
        }

        return ranges.Count > 0 ? ranges : throw Fault(path, null, "the file lists no nodes");
    }

    private static bool IsTableHeading(string line) => line[0] != '*'
        && line.Split([',', ';', '\t'], StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } cells
        && Array.Exists(
            cells, cell => Heading.KeyOf(cell) is "node" or "nodeid" or "nodenumber" or "nodelabel" or "id");

    private static (long, long)? RangeOf(string item) => Array.ConvertAll(item.Split('-'), IdOf) switch
    {
        [{ } id] => (id, id),
        [{ } first, { } last] when first <= last => (first, last),
        _ => null,
    };

    // A column of ids that passed through a spreadsheet or pandas may end in ".0".
    private static long? IdOf(string text) => long.TryParse(
        text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text,
        NumberStyles.None,
        CultureInfo.InvariantCulture,
        out long id) ? id : null;

    private static InputException Fault(string path, long? line, string cause) => new(
        path,
        line is null ? null : $"line {line}",
        cause,
        "List only ids and ascending ranges, such as 7012 and 1-5000, separated by commas, spaces or lines.");

    [GeneratedRegex(@"[\s,;""\uFEFF]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"(?<=\d)\s*(-|\u2013|:|\.\.|thru|to)\s*(?=\d)", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();

    [GeneratedRegex(@"^set\s+\d+\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex SetPrefix();
}
