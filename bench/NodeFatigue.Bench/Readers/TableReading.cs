using BenchmarkDotNet.Attributes;
using NodeFatigue.IO;

namespace NodeFatigue.Bench.Readers;

/// <summary>Warm reads of 20,000 nodes in 70 modes, and of 70 channels of 65,536 samples.</summary>
[MemoryDiagnoser]
public class TableReading
{
    private string folder = "";

    [Params("parquet", "csv")]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void Write()
    {
        folder = Directory.CreateTempSubdirectory("nodefatigue-").FullName;
        WriteTablesCommand.Write(folder, Format, nodes: 20_000, modes: 70, samples: 65_536);
    }

    [GlobalCleanup]
    public void Delete() => Directory.Delete(folder, recursive: true);

    [Benchmark]
    public int Stress() => InputFiles.ReadStress([Path.Combine(folder, $"stress.{Format}")], new()).Stresses.Count;

    [Benchmark]
    public int Loads() => InputFiles.ReadLoads([Path.Combine(folder, $"loads.{Format}")], new()).Samples;
}
