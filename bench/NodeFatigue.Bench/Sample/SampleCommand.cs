using System.Diagnostics;
using System.Globalization;

namespace NodeFatigue.Bench.Sample;

/// <summary>Makes the files in data-samples.</summary>
internal sealed class SampleCommand : IBenchCommand
{
    private const string Model = "bracket";

    public string Name => "sample";

    public string Usage => "FOLDER: writes the sample's deck, solves it with CalculiX (ccx), and writes its loads";

    public int Run(string[] args)
    {
        if (args is not [var folder])
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        Directory.CreateDirectory(folder);
        var modes = Solve(folder);
        Console.WriteLine($"Modes at {string.Join(", ", modes.Select(mode => $"{mode.Omega / Math.Tau:F1}"))} Hz");
        foreach (var (name, acceleration) in RoadEvents.All())
        {
            double[][] q = Array.ConvertAll(modes, mode => RoadEvents.Response(mode, acceleration));
            var rows = q[0]
                .Select((_, i) => $"{i / RoadEvents.Rate}," + string.Join(',', q.Select(mode => $"{mode[i]:0.000e0}")))
                .Prepend("time," + string.Join(',', modes.Select((_, i) => $"mode_{i + 1}")));
            File.WriteAllText(Path.Combine(folder, $"{name}.csv"), string.Join('\n', rows) + "\n");
        }

        return 0;
    }

    private static BaseMode[] Solve(string folder)
    {
        string work = Directory.CreateTempSubdirectory("nodefatigue-").FullName;
        try
        {
            File.WriteAllText(Path.Combine(work, $"{Model}.inp"), BracketDeck.Write());
            var start = new ProcessStartInfo("ccx", Model) { WorkingDirectory = work, RedirectStandardOutput = true };
            using var ccx = Process.Start(start)!;
            string log = ccx.StandardOutput.ReadToEnd();
            ccx.WaitForExit();
            if (ccx.ExitCode != 0 || log.Contains("*ERROR", StringComparison.Ordinal))
                throw new InvalidOperationException($"CalculiX failed:\n{log}");
            foreach (string name in new[] { $"{Model}.inp", $"{Model}.frd" })
                File.Copy(Path.Combine(work, name), Path.Combine(folder, name), overwrite: true);

            string[] listing = File.ReadAllLines(Path.Combine(work, $"{Model}.dat"));
            return [.. Table(listing, "E I G E N V A L U E   O U T P U T").Zip(
                Table(listing, "P A R T I C I P A T I O N"),
                (value, factors) => new BaseMode(value[2], factors[1..4]))];
        }
        finally
        {
            Directory.Delete(work, recursive: true);
        }
    }

    /// <summary>The row of each mode under a heading of CalculiX's listing.</summary>
    private static IEnumerable<double[]> Table(string[] listing, string heading) => listing
        .SkipWhile(line => !line.Contains(heading, StringComparison.Ordinal))
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Where(fields => fields.Length > 0 && int.TryParse(fields[0], out _))
        .Take(BracketDeck.Modes)
        .Select(fields => Array.ConvertAll(fields, field => double.Parse(field, CultureInfo.InvariantCulture)));
}
