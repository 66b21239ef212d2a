using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Bench.Readers;

/// <summary>Writes tables of random stresses and loads, of any size, to time the readers on.</summary>
internal sealed class WriteTablesCommand : IBenchCommand
{
    private const int Batch = ParquetOutput.RowsPerGroup;

    public string Name => "write-tables";

    public string Usage => "FOLDER parquet|csv NODES MODES SAMPLES: writes random stress and loads tables";

    public static void Write(string folder, string format, int nodes, int modes, int samples)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(1);
        Save(
            Path.Combine(folder, $"stress.{format}"),
            (long)nodes * modes,
            [("node_id", row => row % nodes + 1), ("mode", row => row / nodes + 1)],
            ["sxx", "syy", "sxy"],
            random);
        Save(
            Path.Combine(folder, $"loads.{format}"),
            samples,
            [("time", row => row)],
            [.. Enumerable.Range(1, modes).Select(mode => $"mode_{mode}")],
            random);
    }

    public int Run(string[] args)
    {
        if (args is not [var folder, "parquet" or "csv", _, _, _] || !int.TryParse(args[2], out int nodes)
            || !int.TryParse(args[3], out int modes) || !int.TryParse(args[4], out int samples))
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        Write(folder, args[1], nodes, modes, samples);
        return 0;
    }

    private static void Save(
        string path, long rows, (string Name, Func<long, long> Of)[] keys, string[] reals, Random random)
    {
        using var stream = File.Create(path);
        if (path.EndsWith(".parquet", StringComparison.Ordinal))
        {
            ParquetOutput.WriteBatches(stream, Batches());
            return;
        }

        using var text = new StreamWriter(stream);
        text.WriteLine(string.Join(',', keys.Select(key => key.Name).Concat(reals)));
        for (long row = 0; row < rows; row++)
        {
            text.WriteLine(
                $"{string.Join(',', keys.Select(key => key.Of(row)))},{string.Join(',', Noise(reals.Length))}");
        }

        IEnumerable<IReadOnlyList<ParquetColumn>> Batches()
        {
            for (long first = 0; first < rows; first += Batch)
            {
                long[] batch = [.. Enumerable.Range(0, (int)Math.Min(Batch, rows - first)).Select(i => first + i)];
                yield return
                [
                    .. keys.Select(key => ParquetColumn.Of(key.Name, batch.Select(key.Of).ToArray())),
                    .. reals.Select(name => ParquetColumn.Of(name, Noise(batch.Length))),
                ];
            }
        }

        float[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => 200 * random.NextSingle() - 100)];
    }
}
