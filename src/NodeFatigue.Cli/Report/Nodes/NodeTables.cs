using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Cli.Report.Nodes;

/// <summary>A node's history and cycles as Parquet. Samples are numbered from 1 within their event.</summary>
internal static class NodeTables
{
    public static void WriteHistory(Stream stream, IReadOnlyList<LoadEvent> events, NodeTrace trace)
    {
        var batches = events.SelectMany((load, i) =>
            Batches(load.Samples).Select(rows => History(load, trace.Events[i], rows)));
        ParquetOutput.WriteBatches(stream, batches, Metadata(trace));
    }

    /// <summary>Cycles between events come last, and have no event or samples.</summary>
    public static void WriteCycles(Stream stream, IReadOnlyList<LoadEvent> events, NodeTrace trace)
    {
        var batches = events.SelectMany((load, i) => Cycles(load, trace.Events[i].Cycles));
        ParquetOutput.WriteBatches(stream, batches.Concat(Cycles(null, trace.Transitions)), Metadata(trace));
    }

    private static Dictionary<string, string> Metadata(NodeTrace trace) =>
        new() { ["format_version"] = "1", ["stress_unit"] = "MPa", ["signal"] = trace.SignalName };

    /// <summary>At least one range, even for no rows, since a batch names the columns.</summary>
    private static IEnumerable<Range> Batches(int rows)
    {
        for (int first = 0; first == 0 || first < rows; first += ParquetOutput.RowsPerGroup)
            yield return first..Math.Min(rows, first + ParquetOutput.RowsPerGroup);
    }

    private static IReadOnlyList<ParquetColumn> History(LoadEvent load, EventTrace trace, Range rows)
    {
        var (first, count) = rows.GetOffsetAndLength(load.Samples);
        int[] samples = [.. Enumerable.Range(first, count)];
        return
        [
            ParquetColumn.Of("event", [.. Enumerable.Repeat(load.Name, count)]),
            ParquetColumn.Of("sample", Array.ConvertAll(samples, sample => sample + 1L)),
            ParquetColumn.NullIfNaN("time", Array.ConvertAll(samples, i => load.TimeOf?.Invoke(i) ?? double.NaN)),
            ParquetColumn.Of("signal", trace.Signal[rows]),
            ParquetColumn.Of("normal_stress", trace.NormalStress[rows]),
            ParquetColumn.Of("principal_stress", trace.Principal[rows]),
            ParquetColumn.NullIfNaN("biaxiality", trace.Biaxiality[rows]),
            ParquetColumn.NullIfNaN("principal_angle", trace.PrincipalAngle[rows]),
        ];
    }

    private static IEnumerable<IReadOnlyList<ParquetColumn>> Cycles(LoadEvent? load, IReadOnlyList<CountedCycle> all)
    {
        foreach (var rows in Batches(all.Count))
        {
            CountedCycle[] cycles = [.. all.Take(rows)];
            yield return
            [
                ParquetColumn.Of("event", Array.ConvertAll(cycles, _ => load?.Name)),
                ParquetColumn.Nullable("first_sample", Array.ConvertAll(cycles, cycle => Sample(cycle.First))),
                ParquetColumn.Nullable("second_sample", Array.ConvertAll(cycles, cycle => Sample(cycle.Second))),
                Column("range", cycle => cycle.Range),
                Column("mean", cycle => cycle.Mean),
                Column("count", cycle => cycle.Count),
                Column("repeats", _ => load?.Repeats ?? 1),
                Column("normal_max", cycle => cycle.NormalMax),
                Column("normal_min", cycle => cycle.NormalMin),
                Column("damage", cycle => cycle.Damage),
            ];

            ParquetColumn Column(string name, Converter<CountedCycle, double> valueOf) =>
                ParquetColumn.Of(name, Array.ConvertAll(cycles, valueOf));
        }
    }

    private static long? Sample(int index) => index < 0 ? null : index + 1L;
}
