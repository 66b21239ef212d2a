using System.Diagnostics;

namespace NodeFatigue.Bench.Report;

/// <summary>Times whole processes, since loading and compiling the code is much of what the report costs.</summary>
internal sealed class ReportTimeCommand : IBenchCommand
{
    private const int Rounds = 5;

    public string Name => "report-time";

    public string Usage => "NODEFATIGUE JOB NODE [--set ...]: the report's added time and size, and explain's time";

    public int Run(string[] args)
    {
        if (args is not [var program, var job, var node, .. var options])
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        string folder = Directory.CreateTempSubdirectory("nodefatigue-").FullName;
        try
        {
            string[] common = [job, "--output", folder, "--quiet", .. options];
            List<double> without = [], with = [], explain = [];
            for (int round = 0; round < Rounds; round++)
            {
                without.Add(Seconds(program, ["run", .. common, "--set", "output.report=false"]));
                with.Add(Seconds(program, ["run", .. common]));
                explain.Add(Seconds(program, ["explain", .. common, "--node", node]));
            }

            double megabytes = new FileInfo(Path.Combine(folder, "report.html")).Length / 1e6;
            Console.WriteLine($"run: {Median(without):F2} s without the report, {Median(with):F2} s with it");
            Console.WriteLine($"report: adds {Median(with) - Median(without):F2} s, and is {megabytes:F2} MB");
            Console.WriteLine($"explain: {Median(explain):F2} s");
            return 0;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    private static double Seconds(string program, string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException($"{args[0]} ended with exit code {process.ExitCode}.");
    }
}
