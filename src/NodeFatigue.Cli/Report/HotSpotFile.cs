using NodeFatigue.Core;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Cli.Report;

/// <summary>hotspots.parquet: one row per place, worst first.</summary>
internal static class HotSpotFile
{
    public static void Write(Stream stream, IReadOnlyList<HotSpot> spots)
    {
        T[] Each<T>(Func<HotSpot, T> valueOf) => Array.ConvertAll([.. spots], (HotSpot spot) => valueOf(spot));

        long rank = 0;
        ParquetOutput.Write(
            stream,
            [
                ParquetColumn.Of("rank", Each(_ => ++rank)),
                ParquetColumn.Of("node_id", Each(spot => spot.Peak.Point.NodeId)),
                ParquetColumn.Of("layer", Each(spot => spot.Peak.Point.Layer)),
                ParquetColumn.Of("damage", Each(spot => spot.Peak.Damage)),
                ParquetColumn.Of("life", Each(spot => spot.Peak.Life)),
                ParquetColumn.Of("status", Each(spot => Keyword.Of(spot.Peak.Status))),
                ParquetColumn.Of("method", Each(spot => Keyword.Of(spot.Peak.Method))),
                ParquetColumn.NullIfNaN("peak_stress", Each(spot => spot.Peak.PeakStress)),
                ParquetColumn.NullIfNaN("x", Each(spot => spot.Position?.X ?? double.NaN)),
                ParquetColumn.NullIfNaN("y", Each(spot => spot.Position?.Y ?? double.NaN)),
                ParquetColumn.NullIfNaN("z", Each(spot => spot.Position?.Z ?? double.NaN)),
                ParquetColumn.Of("node_rank", Each(spot => (long)spot.NodeRank)),
                ParquetColumn.Of("node_count", Each(spot => (long)spot.NodeCount)),
                ParquetColumn.NullIfNaN("radius", Each(spot => spot.Radius)),
            ],
            new Dictionary<string, string> { ["format_version"] = "1", ["stress_unit"] = "MPa" });
    }
}
