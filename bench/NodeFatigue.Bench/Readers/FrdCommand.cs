using System.Diagnostics;
using NodeFatigue.IO;

namespace NodeFatigue.Bench.Readers;

/// <summary>
/// Measures the FRD reader. Writing and reading are separate runs, so that the peak memory is the reader's.
/// </summary>
internal sealed class FrdCommand : IBenchCommand
{
    private const int Side = 47;
    private const int Nodes = Side * Side * Side;
    private const int Modes = 32;
    private static readonly string[] Components = ["SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"];

    public string Name => "frd";

    public string Usage => "write|read FILE: writes a 300 MB ASCII FRD file; or reads one, and prints time and memory";

    public int Run(string[] args)
    {
        switch (args)
        {
            case ["write", var path]:
                Write(path);
                return 0;
            case ["read", var path]:
                Read(path);
                return 0;
            default:
                Console.Error.WriteLine($"{Name} {Usage}");
                return 2;
        }
    }

    private static void Read(string path)
    {
        long before = Environment.WorkingSet, stressBytes = 0;
        var clock = Stopwatch.StartNew();
        var stresses = InputFiles.ReadStress(
            [path], new StressRequest { Reserve = bytes => stressBytes = bytes }).Stresses;
        double seconds = clock.Elapsed.TotalSeconds;
        using var process = Process.GetCurrentProcess();
        long peak = process.PeakWorkingSet64;
        Console.WriteLine(
            $"{new FileInfo(path).Length / 1e6:F0} MB, {stresses.Count} nodes, {stresses.Modes.Count} modes");
        Console.WriteLine($"Read in {seconds:F2} s, mesh and surface normals included");
        Console.WriteLine($"Stresses {stressBytes / 1e6:F0} MB; peak memory {peak / 1e6:F0} MB, of which reading added "
            + $"{(peak - before) / 1e6:F0} MB, {(peak - before) / (double)stressBytes:F2} times the stresses");
    }

    /// <summary>A cube of linear bricks under random stresses.</summary>
    private static void Write(string path)
    {
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine("    1C");
        WriteMesh(file);
        var random = new Random(1);
        var stresses = Components.Select(_ => Number(400 * random.NextDouble() - 200));
        for (int mode = 1; mode <= Modes; mode++)
        {
            file.WriteLine($"    1PMODE{mode,26}");
            file.WriteLine($"  100CL{100 + mode,5}{Number(10 * mode)}{Nodes,12}{2,22}{mode,5}MODAL{1,7}");
            file.WriteLine(" -4  STRESS      6    1");
            foreach (string name in Components)
                file.WriteLine($" -5  {name}         1    4    1    1");
            for (int node = 1; node <= Nodes; node++)
                file.WriteLine($" -1{node,10}{string.Concat(stresses)}");
            file.WriteLine(" -3");
        }

        file.WriteLine(" 9999");
    }

    private static void WriteMesh(StreamWriter file)
    {
        file.WriteLine($"    2C{Nodes,30}{1,38}");
        for (int i = 0; i < Nodes; i++)
            file.WriteLine($" -1{i + 1,10}{Number(i % Side)}{Number(i / Side % Side)}{Number(i / Side / Side)}");
        file.WriteLine(" -3");

        int[] square = [1, 2, 2 + Side, 1 + Side];
        int[] brick = [.. square, .. square.Select(node => node + Side * Side)];
        var origins = Enumerable.Range(0, Nodes - Side * Side)
            .Where(i => i % Side < Side - 1 && i / Side % Side < Side - 1)
            .ToList();
        file.WriteLine($"    3C{origins.Count,30}{1,38}");
        foreach (var (element, origin) in origins.Index())
        {
            file.WriteLine($" -1{element + 1,10}    1    0    1");
            file.WriteLine($" -2{string.Concat(brick.Select(node => $"{origin + node,10}"))}");
        }

        file.WriteLine(" -3");
    }

    private static string Number(double value) => $"{value,12:0.00000E+00}";
}
