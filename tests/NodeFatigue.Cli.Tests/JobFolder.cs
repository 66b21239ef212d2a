using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NodeFatigue.Cli.Tests;

/// <summary>
/// A job in a scratch folder. Until a test changes it: one node with sxx = 1 in one mode, one cycle of amplitude 100,
/// N = 10⁶·(100/amplitude)⁵, and no mean-stress correction.
/// </summary>
internal sealed class JobFolder : IDisposable
{
    // The coefficient is 100·(2·10⁶)^0.2.
    public const string Text = """
        stress: {file: stress.csv}
        events:
          - {name: road, file: loads.csv}
        material:
          youngs_modulus: 200000
          poissons_ratio: 0.3
          yield_strength: 400
          ultimate_strength: 500
          stress_life: {coefficient: 1820.5642030260803, exponent: -0.2}
        analysis: {method: signed-von-mises, mean_stress: none}

        """;

    private readonly TempFolder folder = new();

    public JobFolder()
    {
        Write("job.yaml", Text);
        Stress("1,1,1,0,0");
        Loads(0, 100, -100, 0);
    }

    public string Job => this["job.yaml"];

    public string this[string name] => folder[name];

    /// <summary>
    /// A plate of shell nodes with two layers, a mesh, and seeded random stresses and loads in three modes.
    /// </summary>
    public static JobFolder Plate(int side, int samples)
    {
        var (job, random) = (new JobFolder(), new Random(20));
        var ids = Enumerable.Range(1, side * side).ToList();
        job.Write("job.yaml", Text + "mesh: {nodes: nodes.csv, elements: elements.csv}\n");
        job.Table("nodes.csv", "node_id,x,y,z", ids.Select(id => $"{id},{(id - 1) % side},{(id - 1) / side},0"));
        job.Table("elements.csv", "element_id,n1,n2,n3,n4", ids.Where(id => id % side != 0 && id + side < ids.Count)
            .Select(id => $"{id},{id},{id + 1},{id + side + 1},{id + side}"));
        job.Table("stress.csv", "node_id,layer,mode,sxx,syy,sxy",
            from id in ids
            let size = 60 * Math.Pow(random.NextDouble(), 4) + 0.1
            from layer in (string[])["top", "bottom"]
            from mode in Enumerable.Range(1, 3)
            select $"{id},{layer},{mode},{Three(size)}");
        job.Table("loads.csv", "q1,q2,q3", Enumerable.Range(0, samples).Select(_ => Three(1)));
        return job;

        string Three(double size) => string.Join(',', Enumerable.Range(0, 3)
            .Select(_ => (size * (2 * random.NextDouble() - 1)).ToString("G5", CultureInfo.InvariantCulture)));
    }

    public static string[] Sets(params IEnumerable<string> overrides) =>
        [.. overrides.SelectMany(one => (string[])["--set", one])];

    public string Write(string name, string text) => folder.Write(name, text);

    public string Write(string name, string text, Encoding encoding) =>
        folder.Write(name, [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

    public void Table(string name, string header, params IEnumerable<string> rows) =>
        Write(name, string.Join('\n', rows.Prepend(header)) + "\n");

    public void Stress(params IEnumerable<string> rows) => Table("stress.csv", "node_id,mode,sxx,syy,sxy", rows);

    public void Loads(params IEnumerable<double> samples) =>
        Table("loads.csv", "q1", samples.Select(sample => sample.ToString("R", CultureInfo.InvariantCulture)));

    public Task<Finished> RunAsync(params string[] overrides) => Tool.RunAsync(["run", Job, .. Sets(overrides)]);

    /// <summary>Runs the job, which must succeed, and returns the damages in rank order.</summary>
    public async Task<double[]> DamageAsync(params string[] overrides)
    {
        (await RunAsync(overrides)).Succeeded();
        using var table = Open("nodes.parquet");
        return table.NaNIfNull<double>("damage");
    }

    public ParquetInput Open(string table) => new(this[$"results/{table}"]);

    public JsonElement Json(string name) => JsonElement.Parse(File.ReadAllText(this[name]));

    /// <summary>Asserts that two output folders hold these files, byte for byte the same.</summary>
    public void AssertSame(string first, string second, params string[] names) => Assert.All(
        names.DefaultIfEmpty("nodes.parquet").Append("critical.parquet"),
        name => Assert.True(
            File.ReadAllBytes(this[$"{first}/{name}"]).SequenceEqual(File.ReadAllBytes(this[$"{second}/{name}"])),
            $"{name} differs between {first} and {second}"));

    public void Dispose() => folder.Dispose();
}

internal static class FinishedAssertions
{
    public static Finished Succeeded(this Finished run) => run.Exited(0);

    /// <summary>Asserts the exit code, and that standard error holds each of the texts and no stack trace.</summary>
    public static Finished Exited(this Finished run, int code, params string[] said)
    {
        Assert.True(run.ExitCode == code, $"Expected exit code {code}, got {run.ExitCode}: {run.Error}");
        Assert.All(
            said,
            text => Assert.True(run.Error.Contains(text, StringComparison.Ordinal), $"No \"{text}\" in: {run.Error}"));
        Assert.DoesNotContain("   at ", run.Error);
        return run;
    }
}
