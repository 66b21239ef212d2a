using NodeFatigue.Cli.Report;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Fracture;
using NodeFatigue.Core.Solving;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Jobs;

/// <summary>A solver job, checked but with its stress, load and mesh files unread. Their paths are full.</summary>
internal sealed record Job
{
    /// <summary>The job file, as the user named it.</summary>
    public required string Path { get; init; }

    /// <summary>The file's content after the overrides.</summary>
    public required YamlValue Source { get; init; }

    public required IReadOnlyList<string> StressFiles { get; init; }

    public required StressRequest Stress { get; init; }

    public MeshFiles? Mesh { get; init; }

    /// <summary>The nodes to solve; all if null.</summary>
    public NodeSet? Include { get; init; }

    public NodeSet? Exclude { get; init; }

    /// <summary>Whether to solve the nodes inside a solid too.</summary>
    public bool Interior { get; init; }

    public required IReadOnlyList<JobEvent> Events { get; init; }

    /// <summary>The material and factors of the nodes that are in no set.</summary>
    public required Region Rest { get; init; }

    /// <summary>The job's material, with the files that it names read in.</summary>
    public required YamlValue MaterialSource { get; init; }

    /// <summary>No two share a node.</summary>
    public required IReadOnlyList<JobSet> Sets { get; init; }

    public required AnalysisSettings Settings { get; init; }

    public required string OutputFolder { get; init; }

    public bool Report { get; init; }

    public LifeUnit? LifeUnit { get; init; }

    /// <summary>Every file or folder of data that the job names, and what it is for.</summary>
    public List<JobInput> Inputs()
    {
        var inputs = new List<JobInput>();
        Add("stress", StressFiles);
        Add("mesh", [Mesh?.File, Mesh?.Nodes, Mesh?.Elements]);
        Add("include", Include?.Files ?? []);
        Add("exclude", Exclude?.Files ?? []);
        foreach (var loadEvent in Events)
            Add($"event {loadEvent.Name}", loadEvent.Files);
        foreach (var set in Sets)
            Add($"set {set.Region.Name}", set.Nodes.Files);
        return inputs;

        void Add(string role, IEnumerable<string?> paths) =>
            inputs.AddRange(paths.OfType<string>().Select(path => new JobInput(role, path)));
    }

    public bool Selects(long nodeId) => Include?.Contains(nodeId) != false && Exclude?.Contains(nodeId) != true;

    /// <summary>The node's position in <see cref="Sets"/>, or −1.</summary>
    public int SetOf(long nodeId)
    {
        for (int i = 0; i < Sets.Count; i++)
        {
            if (Sets[i].Nodes.Contains(nodeId))
                return i;
        }

        return -1;
    }

    public Region RegionOf(long nodeId) => SetOf(nodeId) is >= 0 and var set ? Sets[set].Region : Rest;
}

internal sealed record JobInput(string Role, string Path);

/// <summary>A mesh in an FE program's <paramref name="File"/>, or else in tables.</summary>
internal sealed record MeshFiles(string? File, string? Nodes, string? Elements);

/// <summary>An event, and its section of the job, which holds the channel map.</summary>
internal sealed record JobEvent(
    string Name, IReadOnlyList<string> Files, TextOptions Text, double Repeats, double Scale, YamlValue Source);

/// <summary>Nodes with a material and factors of their own. The notch's lengths are in mm.</summary>
internal sealed record JobSet(Region Region, NodeSet Nodes, double? NotchRadius, double? NotchDepth)
{
    /// <summary>The set's own material, if it has one, with the files that it names read in.</summary>
    public YamlValue? MaterialSource { get; init; }

    /// <summary>
    /// Null without a notch radius. At the root the limits do not depend on the depth, so any will do.
    /// </summary>
    public NotchLimits? Limits { get; } = NotchRadius is { } radius
        ? new NotchLimits(NotchConstants.Of(Region.Material), new Notch(NotchDepth ?? radius, radius))
        : null;
}
