using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using NodeFatigue.Cli;

namespace NodeFatigue.Bench.Running;

/// <summary>
/// Times <c>run</c> as a whole process, start-up, reading and writing included. The job is configs/sample.yaml, or
/// the one whose full path is in the environment variable NODEFATIGUE_BENCH_JOB.
/// </summary>
[WarmupCount(1)]
[IterationCount(5)]
public class WholeJobBenchmark
{
    private string job = "";
    private string output = "";

    [Params("signed-von-mises", "swt", "auto")]
    public string Method { get; set; } = "auto";

    [GlobalSetup]
    public void Prepare()
    {
        job = Environment.GetEnvironmentVariable("NODEFATIGUE_BENCH_JOB") ?? FindSample();
        output = Directory.CreateTempSubdirectory("nodefatigue-bench-").FullName;
    }

    [GlobalCleanup]
    public void CleanUp() => Directory.Delete(output, recursive: true);

    [Benchmark]
    public void Run()
    {
        string[] arguments =
        [
            typeof(Cli.CommandLine).Assembly.Location, "run", job, "--output", output, "--quiet",
            "--set", $"analysis.method={Method}", "--set", "analysis.mean_stress=",
        ];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode is not (ExitCode.Done or ExitCode.LifeTooShort))
            throw new InvalidOperationException($"The job exited with {process.ExitCode}.");
    }

    private static string FindSample()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            string sample = Path.Combine(folder.FullName, "configs", "sample.yaml");
            if (File.Exists(sample))
                return sample;
        }

        throw new FileNotFoundException("Run the benchmark from the checkout, or set NODEFATIGUE_BENCH_JOB.");
    }
}
