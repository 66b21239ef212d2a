using System.Diagnostics;
using NodeFatigue.IO;

namespace NodeFatigue.Bench.Readers;

/// <summary>Reads one input in a fresh process, which is how a run meets it: with nothing compiled yet.</summary>
internal sealed class ReadTableCommand : IBenchCommand
{
    public string Name => "read-table";

    public string Usage => "stress FILE [EVERY] | loads FILE | mesh NODES ELEMENTS: seconds and peak memory of one "
        + "cold read, keeping every EVERYth node";

    public int Run(string[] args)
    {
        long held = 0;
        var clock = Stopwatch.StartNew();
        switch (args)
        {
            case ["stress", var path, .. var rest]:
                int every = rest is [var text] && int.TryParse(text, out int step) ? step : 1;
                InputFiles.ReadStress([path], new() { Keep = id => id % every == 0, Reserve = bytes => held += bytes });
                break;
            case ["loads", var path]:
                InputFiles.ReadLoads([path], new() { Reserve = bytes => held += bytes });
                break;
            case ["mesh", var nodes, var elements]:
                var mesh = InputFiles.ReadMeshTables(nodes, elements, new());
                held = mesh.Coordinates.LongLength * sizeof(double) + mesh.Connectivity.LongLength * sizeof(int);
                break;
            default:
                Console.Error.WriteLine($"{Name} {Usage}");
                return 2;
        }

        double seconds = clock.Elapsed.TotalSeconds;
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{seconds:F3} s, values {held / 1e6:F0} MB, peak {process.PeakWorkingSet64 / 1e6:F0} MB, "
            + $"of which compiling {System.Runtime.JitInfo.GetCompilationTime().TotalSeconds:F3} thread-seconds");
        return 0;
    }
}
