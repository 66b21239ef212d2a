using NodeFatigue.Core;
using NodeFatigue.IO.StressTables;
using NodeFatigue.IO.Tables;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Listings;

/// <summary>
/// Ansys Mechanical APDL's PRNSOL,S,COMP and PRESOL,S,COMP, in pages or not, for one or more result sets.
/// </summary>
internal sealed class AnsysListingReader : IStressReader
{
    public string Name => "Ansys PRNSOL";

    public bool Recognises(FileProbe probe) => TextFile.Preview(probe.Head).ToUpperInvariant() is var text
        && (text.Contains("SOLUTION PER NODE", StringComparison.Ordinal)
            || text.Contains("SOLUTION PER ELEMENT", StringComparison.Ordinal)
            || text.Contains("NODAL STRESS LISTING", StringComparison.Ordinal));

    public StressFile Read(string path, StressRequest request)
    {
        using var lines = new ListingLines(path, request.Text);
        return new Parser(lines, request).Read();
    }

    private sealed class Parser(ListingLines lines, StressRequest request)
    {
        private const string ListComponents = "List the stress components with PRNSOL,S,COMP.";
        private readonly Listing listing = new(lines.Path);
        private readonly Dictionary<(int Print, int Step, int Substep), int> sets = [];
        private readonly HashSet<int> steps = [];
        private readonly Dictionary<(int Set, long Node, string? Face), int?> materials = [];
        private (int Print, int Step, int Substep) current;
        private bool isMode;
        private bool unaveraged;
        private string? face;
        private int? material;
        private int? element;
        private long? topOf;

        // With /HEADER off there are no headings, and the columns are SX, SY, SZ, SXY, SYZ, SXZ.
        private int[]? words = [1, 2, 3, 4, 5, 6];
        private int width = 7;
        private InputException? refusal;

        public StressFile Read()
        {
            while (lines.MoveNext())
            {
                if (!lines.IsRow())
                    ReadProse();
                else if (words is not null && !(lines.Words == 1 && long.TryParse(lines[0], out _)))
                    ReadRow(words);
            }

            if (request.Subcases?.Except(steps).ToList() is [var absent, ..])
            {
                throw new InputException(
                    lines.Path, null, $"there is no load step {absent}", $"Pick from {Excerpt.List(steps)}.");
            }

            if (listing.IsEmpty)
                throw refusal ?? lines.Fault("the listing holds no stresses", ListComponents);
            if (unaveraged)
                listing.Warnings.Add(StressTableReader.Unaveraged(lines.Path));
            return listing.Read(request with { Subcases = null });
        }

        private void ReadProse()
        {
            if (lines.StartsWith("PRINT") && lines.Has("SOLUTION PER"))
                StartPrint();
            else if (lines.IntegerAfter("LOAD STEP=") is { } step)
                (current, isMode) = ((0, step, lines.IntegerAfter("SUBSTEP=") ?? 0), false);
            else if (lines.Has("FREQ="))
                isMode = true;
            else if (lines.After("VALUES ARE IN") is { } axes && words is not null)
                NoteAxes(axes);
            else if (lines.Has("RESULTS ARE"))
                NoteFace();
            else if (lines.StartsWith("ELEMENT="))
                element = lines.IntegerAfter("ELEMENT=");
            else if (lines.StartsWith("NODE") && lines.Words > 1 && char.IsAsciiLetter(lines[1][0]))
                ReadHeadings();
        }

        private void StartPrint()
        {
            // Without headers, each PRINT is taken for the next result set.
            (current, face, material, element) = ((current.Print + 1, 0, 0), null, null, null);
            (words, width) = (lines[1].Equals("S", StringComparison.OrdinalIgnoreCase) ? [1, 2, 3, 4, 5, 6] : null, 7);
            if (words is null)
                refusal ??= lines.Fault($"this lists {Excerpt.Of(lines[1])}, not stress", ListComponents);
        }

        private void NoteAxes(string axes)
        {
            string warning = $"{lines.Path}: the stresses are in {Excerpt.Of(axes.ToLowerInvariant())}. Surface "
                + "normals from a mesh are global, so with one, list the stresses after RSYS,0.";
            if (!axes.StartsWith("GLOBAL", StringComparison.OrdinalIgnoreCase) && !listing.Warnings.Contains(warning))
                listing.Warnings.Add(warning);
        }

        private void NoteFace()
        {
            face = lines.After("RESULTS ARE AT")?.Split(' ')[0].ToLowerInvariant();
            material = lines.IntegerAfter("MATERIAL");
        }

        private void ReadHeadings()
        {
            (words, width) = ([-1, -1, -1, -1, -1, -1], lines.Words);
            for (int word = 1; word < lines.Words; word++)
            {
                if (ColumnRole.Of(new Heading(lines[word].ToString())) is { IsComponent: true, Mode: null } role)
                    words[(int)role.Role] = word;
            }

            if (words[(int)Role.Sxx] >= 0 && words[(int)Role.Syy] >= 0 && words[(int)Role.Sxy] >= 0)
                return;
            refusal ??=
                lines.Fault($"there is no stress tensor among '{Excerpt.Of(lines.Line.Trim())}'", ListComponents);
            words = null;
        }

        private void ReadRow(int[] columns)
        {
            steps.Add(current.Step);
            if (request.Subcases?.Contains(current.Step) == false)
                return;
            if (listing.IsEmpty && lines.Words == 6 && width == 7)
                throw lines.Fault("the row has five values, as principal stresses do, and no tensor", ListComponents);
            lines.ExpectRow(width);
            if (!sets.TryGetValue(current, out int set))
                set = sets[current] = listing.AddSet(new ResultSet(isMode ? current.Substep : null));
            long node = lines.Id(0);
            listing.Add(lines, set, node, LayerOf(set, node), columns);
        }

        private string? LayerOf(int set, long node)
        {
            // PowerGraphics prints a shell's node twice running: top, then bottom.
            string? layer = face == "top/bottom" ? topOf == node ? "bottom" : "top" : face;
            topOf = face == "top/bottom" && topOf != node ? node : null;

            // It does not average across materials, and prints a node on their boundary under each.
            bool again = material is not null && !materials.TryAdd((set, node, layer), material)
                && materials[(set, node, layer)] != material;
            unaveraged |= again || element is not null;
            return element is not null ? RowKeys.Qualify(layer, $"element {element}")
                : again ? RowKeys.Qualify(layer, $"material {material}")
                : layer;
        }
    }
}
