using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Bench.Solver;

/// <summary>Writes a <see cref="RoadModel"/> as a job, a batch of rows at a time.</summary>
internal sealed class GenerateCommand : IBenchCommand
{
    private const int Batch = ParquetOutput.RowsPerGroup;

    public string Name => "generate";

    public string Usage => "FOLDER NODES MODES SAMPLES: writes job.yaml, stress.parquet and loads.parquet of that size";

    public int Run(string[] args)
    {
        if (args is not [var folder, _, _, _] || !int.TryParse(args[1], out int nodes)
            || !int.TryParse(args[2], out int modes)
            || !int.TryParse(args[3], out int samples) || Math.Min(nodes, Math.Min(modes, samples)) < 1)
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        Directory.CreateDirectory(folder);
        using (var stream = File.Create(Path.Combine(folder, "stress.parquet")))
            ParquetOutput.WriteBatches(stream, Stresses(new(modes), nodes, modes));
        using (var stream = File.Create(Path.Combine(folder, "loads.parquet")))
            ParquetOutput.WriteBatches(stream, Loads(new(modes), samples));
        File.WriteAllText(Path.Combine(folder, "job.yaml"), """
            stress: {file: stress.parquet}
            events:
              - {name: road, file: loads.parquet}
            material: SAPH45

            """);
        return 0;
    }

    private static IEnumerable<IReadOnlyList<ParquetColumn>> Stresses(RoadModel road, int nodes, int modes)
    {
        foreach (int[] ids in Enumerable.Range(1, nodes).Chunk(Math.Max(Batch / modes, 1)))
        {
            var values = new float[ids.Length * modes * 3];
            for (int i = 0; i < ids.Length; i++)
                road.NextNode(values.AsSpan(i * modes * 3, modes * 3));
            int[] rows = [.. Enumerable.Range(0, ids.Length * modes)];
            ParquetColumn Component(string name, int at) =>
                ParquetColumn.Of(name, Array.ConvertAll(rows, row => values[3 * row + at]));
            yield return
            [
                ParquetColumn.Of("node_id", Array.ConvertAll(rows, row => ids[row / modes])),
                ParquetColumn.Of("mode", Array.ConvertAll(rows, row => row % modes + 1)),
                Component("sxx", 0),
                Component("syy", 1),
                Component("sxy", 2),
            ];
        }
    }

    private static IEnumerable<IReadOnlyList<ParquetColumn>> Loads(RoadModel road, int samples)
    {
        for (int first = 0; first < samples; first += Batch)
        {
            yield return
            [
                .. road.NextLoads(Math.Min(Batch, samples - first))
                    .Select((load, i) => ParquetColumn.Of($"mode_{i + 1}", load)),
            ];
        }
    }
}
