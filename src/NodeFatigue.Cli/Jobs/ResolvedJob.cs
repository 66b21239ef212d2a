using System.Globalization;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Jobs;

/// <summary>A job with its overrides and defaults spelt out and its material files read in.</summary>
internal static class ResolvedJob
{
    private static readonly YamlValue Nothing = new(default(YamlOrigin));

    /// <summary>A job that gives the same results from the job file's folder. It names no output folder.</summary>
    public static YamlValue Resolved(this Job job) => Section(
        null,
        ("version", Number(JobReader.FormatVersion)),
        ("stress", job.Source["stress"]),
        ("mesh", job.Source["mesh"]),
        ("nodes", Section(job.Source["nodes"], ("interior", Flag(job.Interior)))),
        ("events", List(job.Events.Select(EventOf))),
        ("material", job.MaterialSource),
        ("sets", job.Sets.Count == 0 ? null : List(job.Source.Required("sets").Items().Zip(job.Sets, SetOf))),
        ("analysis", AnalysisOf(job)),
        ("output", Section(
            null,
            ("top", Number(job.Settings.Top)),
            ("report", Flag(job.Report)),
            ("life_unit", job.Source["output"]?["life_unit"]))));

    private static YamlValue EventOf(JobEvent source) => Section(
        source.Source, ("name", Text(source.Name)), ("repeats", Number(source.Repeats)),
        ("scale", Number(source.Scale)));

    private static YamlValue SetOf(YamlValue written, JobSet set) =>
        Section(written, ("name", Text(set.Region.Name)), ("material", set.MaterialSource));

    private static YamlValue AnalysisOf(Job job) => Section(
        null,
        ("method", Text(Keyword.Of(job.Settings.Method))),
        ("life", Text(Keyword.Of(job.Settings.Life))),
        ("mean_stress", job.Settings.MeanStressInUse is { } correction ? Text(Keyword.Of(correction)) : Nothing),
        ("residue", Text(Keyword.Of(job.Settings.Residue))),
        ("plane_step", Number(job.Settings.PlaneStep)),
        ("plane_choice", Text(Keyword.Of(job.Settings.PlaneChoiceInUse))),
        ("tolerance", Number(job.Settings.Tolerance)),
        ("screen", Flag(job.Settings.Screen)),
        ("transitions", Flag(job.Settings.Transitions)),
        ("survival", Number(job.Settings.Survival)),
        ("notch_correction", Text(Keyword.Of(job.Settings.NotchCorrection))),
        ("surface_factor", Number(job.Rest.SurfaceFactor)),
        ("notch_factor", Number(job.Rest.NotchFactor)),
        ("required_life", job.Settings.RequiredLife is { } life ? Number(life) : null));

    /// <summary>The entries that are not null, on top of those of <paramref name="written"/>.</summary>
    private static YamlValue Section(YamlValue? written, params (string Key, YamlValue? Value)[] entries)
    {
        OrderedDictionary<string, YamlValue> map = written is null ? [] : new(written.Map!);
        foreach (var (key, value) in entries)
        {
            if (value is not null)
                map[key] = value;
        }

        return Nothing with { Map = map };
    }

    private static YamlValue List(IEnumerable<YamlValue> items) => Nothing with { List = [.. items] };

    private static YamlValue Text(string text) => Nothing with { Scalar = text, Quoted = text };

    private static YamlValue Number(double value) =>
        Nothing with { Scalar = value.ToString("R", CultureInfo.InvariantCulture) };

    private static YamlValue Flag(bool value) => Nothing with { Scalar = value ? "true" : "false" };
}
