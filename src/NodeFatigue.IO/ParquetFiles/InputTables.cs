using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.StressTables;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>Writes stresses and loads as the Parquet tables that a job reads fastest.</summary>
internal static class InputTables
{
    // Bounds a batch's memory however many channels there are.
    private const int LoadValuesPerBatch = 1 << 23;

    /// <param name="stream">Takes the table.</param>
    /// <param name="file">The stresses.</param>
    /// <param name="inMegapascals">Whether their unit is known, so that no job converts them again.</param>
    public static void WriteStress(Stream stream, StressFile file, bool inMegapascals)
    {
        var stresses = file.Stresses;
        bool layered = stresses.Points.Any(point => point.Layer is not null);
        var batches = Enumerable.Range(0, stresses.Count)
            .Chunk(Math.Max(1, ParquetOutput.RowsPerGroup / stresses.Modes.Count))
            .Select(points => StressBatch(file, points, layered));
        var metadata = inMegapascals ? new Dictionary<string, string> { [ParquetTable.UnitKey] = "MPa" } : null;
        ParquetOutput.WriteBatches(stream, batches, metadata);
    }

    public static void WriteLoads(Stream stream, LoadTable table)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "time" };
        string[] names = [.. table.Channels.Select(channel => Unique(channel.Name, taken))];
        bool[] singles = [.. table.Channels.Select(IsSingle)];
        var batches = Enumerable.Range(0, table.Samples)
            .Chunk(Math.Clamp(LoadValuesPerBatch / names.Length, 1, ParquetOutput.RowsPerGroup))
            .Select(IReadOnlyList<ParquetColumn> (samples) =>
            [
                .. TimeColumn(table, samples),
                .. table.Channels.Select((channel, i) => singles[i]
                    ? ParquetColumn.Of(names[i], Array.ConvertAll(samples, sample => (float)channel[sample]))
                    : ParquetColumn.Of(names[i], Array.ConvertAll(samples, sample => channel[sample]))),
            ]);
        ParquetOutput.WriteBatches(stream, batches);
    }

    private static List<ParquetColumn> StressBatch(StressFile file, int[] points, bool layered)
    {
        var stresses = file.Stresses;
        List<ParquetColumn> columns =
        [
            ParquetColumn.Of(
                file.PerElement ? "element_id" : "node_id", Rows((point, _) => stresses.Points[point].NodeId)),
            ParquetColumn.Of("mode", Rows((_, mode) => stresses.Modes[mode])),
        ];
        if (layered)
            columns.Add(ParquetColumn.Of("layer", Rows((point, _) => stresses.Points[point].Layer)));
        Role[] components = stresses.Components == ModalStresses.Plane
            ? [Role.Sxx, Role.Syy, Role.Sxy]
            : [Role.Sxx, Role.Syy, Role.Szz, Role.Sxy, Role.Syz, Role.Sxz];
        columns.AddRange(components.Select((role, i) =>
            ParquetColumn.Of(Keyword.Of(role), Rows((point, mode) => stresses[point, mode][i]))));
        if (stresses.Normals is { } normals)
        {
            columns.AddRange(Enumerable.Range(0, 3).Select(axis =>
                ParquetColumn.Of(Keyword.Of(Role.Nx + axis), Rows((point, _) => normals[point][axis]))));
        }

        return columns;

        T[] Rows<T>(Func<int, int, T> valueOf)
        {
            int modes = stresses.Modes.Count;
            var values = new T[points.Length * modes];
            for (int row = 0; row < values.Length; row++)
                values[row] = valueOf(points[row / modes], row % modes);
            return values;
        }
    }

    private static ParquetColumn[] TimeColumn(LoadTable table, int[] samples) =>
        table.TimeOf is { } time ? [ParquetColumn.Of("time", samples.Select(time).ToArray())] : [];

    private static bool IsSingle(LoadChannel channel) =>
        Enumerable.Range(0, channel.Length).All(sample => (float)channel[sample] == channel[sample]);

    private static string Unique(string name, HashSet<string> taken)
    {
        string unique = name;
        for (int copy = 2; unique.Length == 0 || !taken.Add(unique); copy++)
            unique = $"{name} ({copy})";
        return unique;
    }
}
