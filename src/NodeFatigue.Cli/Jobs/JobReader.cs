using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Results;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Jobs;

/// <summary>Reads and checks a job file.</summary>
internal static class JobReader
{
    public const int FormatVersion = 1;
    private const int MaxModes = 100_000;

    /// <summary>Reads the job, with its <c>--set</c> overrides and its <c>--output</c> folder, if any.</summary>
    public static Job Read(string path, IEnumerable<string>? overrides = null, string? outputFolder = null)
    {
        var root = YamlFile.Read(path, overrides).OfVersion(FormatVersion)
            .Section("version", "stress", "mesh", "nodes", "events", "material", "sets", "analysis", "output");
        var stress = root.Required("stress")
            .Section("file", "files", "units", "columns", "modes", "subcases", "encoding", "decimal", "sheet");
        var nodes = root["nodes"]?.Section("include", "exclude", "interior");
        var output = root["output"]?.Section("folder", "top", "report", "life_unit");
        var settings = AnalysisReader.Read(root["analysis"], output?["top"]);
        var material = MaterialReader.Definition(root.Required("material"));
        var rest = WithFactors(new Region("default", MaterialReader.Read(material)), root["analysis"]);
        var mesh = root["mesh"] is { } section ? MeshOf(section) : null;
        return SparingItsInputs(new Job
        {
            Path = path,
            Source = root,
            StressFiles = FilesOf(stress),
            Stress = RequestOf(stress) with { MeshFile = mesh?.File },
            Mesh = mesh,
            Include = nodes?["include"] is { } include ? NodeSet.Read(include) : null,
            Exclude = nodes?["exclude"] is { } exclude ? NodeSet.Read(exclude) : null,
            Interior = nodes?["interior"]?.Flag() ?? false,
            Events = EventsOf(root.Required("events")),
            Rest = rest,
            MaterialSource = material,
            Sets = root["sets"] is { List: not [] } sets ? SetsOf(sets, rest) : [],
            Settings = settings,
            OutputFolder = Path.TrimEndingDirectorySeparator(outputFolder is null
                ? (output?["folder"] ?? new YamlValue(root.Origin) { Scalar = "results" }).FullPath()
                : Path.GetFullPath(outputFolder)),
            Report = output?["report"]?.Flag() ?? true,
            LifeUnit = output?["life_unit"]?.Section("name", "per_pass") is { } unit
                ? new LifeUnit(unit.Required("name").Text(), unit.Required("per_pass").Positive())
                : null,
        });
    }

    /// <summary>The existing paths under a section's <c>file</c> or <c>files</c>.</summary>
    public static IReadOnlyList<string> FilesOf(YamlValue section) =>
        [.. section.Required(section.Either("file", "files")).Items().Select(file => file.ExistingPath())];

    /// <summary>A section's <c>encoding</c>, <c>decimal</c> and <c>sheet</c>.</summary>
    public static TextOptions TextOf(YamlValue section) => new()
    {
        Encoding = section["encoding"]?.Text(),
        Sheet = section["sheet"]?.Text(),
        DecimalMark = section["decimal"]?.Text() switch
        {
            null => null,
            "." or "point" => '.',
            "," or "comma" => ',',
            _ => throw section.Required("decimal").NotAmong(["point", "comma"]),
        },
    };

    private static Job SparingItsInputs(Job job) =>
        job.Inputs().Find(input => ResultSet.Replaces(job.OutputFolder, input.Path)) is { } threatened
            ? throw new InputException(
                threatened.Path, null, "a result of the same name would replace this input",
                "Give another output folder, or rename the input.")
            : job;

    private static StressRequest RequestOf(YamlValue stress) => new()
    {
        Unit = stress["units"] is { } units ? UnitOf(units) : null,
        Columns = stress["columns"]?.Items().Select(column => column.Text()).ToArray(),
        Modes = stress["modes"] is { } modes ? NumbersOf(modes) : null,
        Subcases = stress["subcases"] is { } subcases ? NumbersOf(subcases) : null,
        Text = TextOf(stress),
    };

    private static StressUnit UnitOf(YamlValue value) => value.Text().ToLowerInvariant() switch
    {
        "pa" => StressUnit.Pa,
        "kpa" => StressUnit.KPa,
        "mpa" => StressUnit.MPa,
        "gpa" => StressUnit.GPa,
        "psi" => StressUnit.Psi,
        "ksi" => StressUnit.Ksi,
        _ => throw value.NotAmong(["Pa", "kPa", "MPa", "GPa", "psi", "ksi"]),
    };

    private static int[] NumbersOf(YamlValue list)
    {
        var numbers = new SortedSet<int>();
        foreach (var item in list.Items())
        {
            if (!NodeSet.TryParseRange(item.Text(), out long first, out long last)
                || last < first || last > int.MaxValue || numbers.Count + last - first >= MaxModes)
            {
                throw item.Fault(
                    $"'{item.Text()}' is not a number or a rising range",
                    $"Write them like [1, 7-20], and {MaxModes} at most.");
            }

            numbers.UnionWith(Enumerable.Range((int)first, (int)(last - first + 1)));
        }

        return [.. numbers];
    }

    private static MeshFiles MeshOf(YamlValue mesh)
    {
        if (mesh.Section("file", "nodes", "elements").Either("file", "nodes") == "nodes")
            return new MeshFiles(null, mesh.Required("nodes").ExistingPath(), mesh["elements"]?.ExistingPath());
        mesh.Either("file", "elements");
        return new MeshFiles(mesh.Required("file").ExistingPath(), null, null);
    }

    private static List<JobEvent> EventsOf(YamlValue list)
    {
        var events = new List<JobEvent>();
        var names = new HashSet<string>();
        foreach (var item in list.Items())
        {
            item.Section("name", "file", "files", "repeats", "scale", "channels", "encoding", "decimal", "sheet");
            var files = FilesOf(item);
            string name = item["name"]?.Text() ?? Path.GetFileNameWithoutExtension(files[0]);
            if (item["name"] is null && names.Contains(name))
                name = $"{name} ({events.Count + 1})";
            if (!names.Add(name))
                throw item.Fault($"two events are named '{name}'", "Give each event its own name.");
            double repeats = item["repeats"]?.Positive() ?? 1, scale = item["scale"]?.Number() ?? 1;
            events.Add(new JobEvent(name, files, TextOf(item), repeats, scale, item));
        }

        return events;
    }

    private static List<JobSet> SetsOf(YamlValue list, Region rest)
    {
        var sets = new List<JobSet>();
        foreach (var item in list.Items())
        {
            var set = SetOf(item, rest);
            foreach (var earlier in sets)
            {
                if (earlier.Region.Name == set.Region.Name)
                    throw item.Fault($"two sets are named '{set.Region.Name}'", "Give each set its own name.");
                if (earlier.Nodes.SharedWith(set.Nodes) is { } node)
                {
                    throw item.Fault(
                        $"node {node} is in both '{earlier.Region.Name}' and '{set.Region.Name}'",
                        "Sets may not overlap: take it out of one.");
                }
            }

            sets.Add(set);
        }

        return sets;
    }

    private static JobSet SetOf(YamlValue item, Region rest)
    {
        item.Section("name", "nodes", "material", "surface_factor", "notch_factor", "notch_radius", "notch_depth");
        var material = item["material"] is { } own ? MaterialReader.Definition(own) : null;
        var region = rest with
        {
            Name = item.Required("name").Text(),
            Material = material is null ? rest.Material : MaterialReader.Read(material),
        };
        double? depth = item["notch_depth"]?.Number(1e-4, 1e4, "It is in mm.");
        double? radius = (depth is null ? item["notch_radius"] : item.Required("notch_radius"))
            ?.Number(1e-4, 1e4, "It is in mm.");
        var nodes = NodeSet.Read(item.Required("nodes"));
        try
        {
            return new JobSet(WithFactors(region, item), nodes, radius, depth) { MaterialSource = material };
        }
        catch (InputException lacking) when (lacking.File is null)
        {
            throw item.Fault(lacking.Cause, lacking.Remedy);
        }
    }

    private static Region WithFactors(Region region, YamlValue? section) => region with
    {
        SurfaceFactor = section?["surface_factor"]?.Number(0.01, 10, "It multiplies the fatigue strength.")
            ?? region.SurfaceFactor,
        NotchFactor = section?["notch_factor"]?.Number(0.01, 100, "It multiplies the stress.") ?? region.NotchFactor,
    };
}
