using NodeFatigue.Core;
using NodeFatigue.IO.StressTables;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Listings;

/// <summary>
/// Abaqus/CAE field output reports (.rpt), with one frame or several appended. A report that was stripped of its
/// prose and headings is an ordinary headerless table.
/// </summary>
internal sealed class AbaqusReportReader : IStressReader
{
    public string Name => "Abaqus report";

    public bool Recognises(FileProbe probe) => TextFile.Preview(probe.Head) is var text
        && text.Contains("---", StringComparison.Ordinal)
        && (text.Contains("Field Output report", StringComparison.OrdinalIgnoreCase)
            || text.Contains("@Loc", StringComparison.OrdinalIgnoreCase));

    public StressFile Read(string path, StressRequest request)
    {
        using var lines = new ListingLines(path, request.Text);
        return new Parser(lines).Read(request);
    }

    private sealed class Parser(ListingLines lines)
    {
        private const string ReportComponents =
            "In Report > Field Output choose the position Unique Nodal and tick every component of S.";

        private readonly Listing listing = new(lines.Path);
        private readonly Dictionary<(string?, string?, string?), int> sets = [];
        private readonly Dictionary<string, string> sectionPoints = [];
        private readonly Dictionary<(int Set, long Id, string? Layer), string> regions = [];
        private (string? Odb, string? Step, string? Frame) frame;
        private (string First, string Second) above = ("", "");
        private int? statedMode;
        private bool unaveraged;
        private string region = "";
        private ReportColumns? table;
        private ReportColumns? first;
        private InputException? refusal;

        public StressFile Read(StressRequest request)
        {
            while (lines.MoveNext())
            {
                if (lines.StartsWith("---"))
                    StartTable();
                else if (!lines.IsRow())
                    ReadProse();
                else if (table is not null)
                    ReadRow(table);
            }

            return listing.IsEmpty
                ? throw refusal ?? lines.Fault("the report holds no table of stresses", ReportComponents)
                : listing.Read(request);
        }

        private void ReadProse()
        {
            above = (above.Second, lines.Line.ToString());
            if (lines.StartsWith("ODB:"))
                frame.Odb = lines.After(":");
            else if (lines.StartsWith("Step:"))
                frame.Step = lines.After(":");
            else if (lines.StartsWith("Frame:"))
                (frame.Frame, statedMode) = (lines.After(":"), lines.IntegerAfter("Frame: Mode"));
            else if (lines.StartsWith("Field Output reported"))
                (region, table) = (lines.After(":") ?? "", null);
            else if (lines.StartsWith("Loc ") && lines.IntegerAfter("Loc") is { } location)
                sectionPoints[$"{location}"] = SectionPoint(lines.After("from source") ?? "");
        }

        /// <summary>"1 : SNEG, (fraction = -1.0)" is SNEG, and "1" alone is no section point.</summary>
        private static string SectionPoint(string text) => text.Split(':', 2) is [_, var point]
            ? point.Replace(", (fraction = -1.0)", "").Replace(", (fraction = 1.0)", "").Trim()
            : "";

        private void StartTable()
        {
            var columns = new ReportColumns(above);
            table = columns.HasTensors ? columns : null;
            if (table is null && (columns.Node >= 0 || columns.Element >= 0))
            {
                // Skipping a table that has some components would lose its nodes without a word.
                var fault =
                    lines.Fault($"there is no stress tensor among {Excerpt.List(columns.Names)}", ReportComponents);
                refusal ??= columns.Tensors.Count == 0 ? fault : throw fault;
            }

            if (table is not null)
                Check(table);
        }

        private void Check(ReportColumns columns)
        {
            first ??= columns;
            listing.PerElement = first.Node < 0;
            if (columns.IsMuddled || columns.Node < 0 != listing.PerElement)
                throw lines.Fault("the report mixes several kinds of stress output", ReportComponents);
            if (columns.IsSolid != first.IsSolid)
            {
                throw lines.Fault(
                    "the report mixes solids, in global axes, with shells in their own",
                    "Report the shells and the solids to separate files, and solve each in its own job.");
            }

            if (columns.Axes is { } axes)
            {
                Warn($"{lines.Path}: the stresses are in the axes of {Excerpt.Of(axes)}. Surface normals from a mesh "
                    + "are global, so with one, report the stresses without a transformation.");
            }
        }

        private void ReadRow(ReportColumns columns)
        {
            lines.ExpectRow(columns.Names.Length);
            if (!sets.TryGetValue(frame, out int set))
                set = sets[frame] = listing.AddSet(new ResultSet(statedMode));
            long id = lines.Id(columns.Node >= 0 ? columns.Node : columns.Element);
            foreach (var (location, words) in columns.Tensors)
                listing.Add(lines, set, id, InRegion(set, id, LayerOf(columns, location)), words);
        }

        private string? LayerOf(ReportColumns columns, string location)
        {
            string? layer = sectionPoints.GetValueOrDefault(location) is { Length: > 0 } point ? point
                : columns.Tensors.Count > 1 ? $"Loc {location}"
                : null;
            if (columns is { Node: >= 0, Element: >= 0 })
                layer = Unaveraged(layer, $"element {lines.Id(columns.Element)}");
            return columns.IntegrationPoint < 0
                ? layer
                : RowKeys.Qualify(layer, $"point {lines.Id(columns.IntegrationPoint)}");
        }

        /// <summary>Abaqus does not average across regions, and each part instance numbers its nodes from 1.</summary>
        private string? InRegion(int set, long id, string? layer)
        {
            string other = regions.TryAdd((set, id, layer), region) ? region : regions[(set, id, layer)];
            if (other == region)
                return layer;
            return other.Split('.')[0] == region.Split('.')[0] ? Unaveraged(layer, region) : throw lines.Fault(
                $"the label {id} is used in both {Excerpt.Of(other)} and {Excerpt.Of(region)}",
                "Report one part instance at a time, or number the whole assembly at once.");
        }

        private string Unaveraged(string? layer, string what)
        {
            if (!unaveraged)
                Warn(StressTableReader.Unaveraged(lines.Path));
            unaveraged = true;
            return RowKeys.Qualify(layer, what);
        }

        private void Warn(string warning)
        {
            if (!listing.Warnings.Contains(warning))
                listing.Warnings.Add(warning);
        }
    }
}
