using System.IO.Compression;
using Parquet;
using Parquet.Schema;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>Writes a table as Parquet, leaving the stream open.</summary>
internal static class ParquetOutput
{
    public const int RowsPerGroup = 1 << 17;

    public static void Write(
        Stream stream, IReadOnlyList<ParquetColumn> columns, IReadOnlyDictionary<string, string>? metadata = null) =>
        WriteBatches(stream, [columns], metadata);

    /// <summary>Writes a table too large to hold, from one or more batches of rows with the same columns.</summary>
    public static void WriteBatches(
        Stream stream,
        IEnumerable<IReadOnlyList<ParquetColumn>> batches,
        IReadOnlyDictionary<string, string>? metadata = null) =>
        Blocking.Wait(() => WriteAsync(stream, batches, metadata));

    private static async Task WriteAsync(
        Stream stream, IEnumerable<IReadOnlyList<ParquetColumn>> batches, IReadOnlyDictionary<string, string>? metadata)
    {
        using var batch = batches.GetEnumerator();
        if (!batch.MoveNext())
            throw new ArgumentException("A table needs at least one batch, to name its columns.", nameof(batches));

        var schema = new ParquetSchema(batch.Current.Select(column => (Field)column.Field).ToArray());
        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Snappy,
            CompressionLevel = CompressionLevel.Fastest,
        };
        await using var writer = await ParquetWriter.CreateAsync(schema, stream, options);
        if (metadata is not null)
            writer.CustomMetadata = metadata;
        do
        {
            await WriteGroupsAsync(writer, schema, batch.Current);
        }
        while (batch.MoveNext());
    }

    private static async Task WriteGroupsAsync(
        ParquetWriter writer, ParquetSchema schema, IReadOnlyList<ParquetColumn> columns)
    {
        int rows = columns[0].Length;
        if (columns.Any(column => column.Length != rows))
            throw new ArgumentException("The columns must have one length.", nameof(columns));

        for (int first = 0; first < rows; first += RowsPerGroup)
        {
            using var group = writer.CreateRowGroup();
            for (int i = 0; i < columns.Count; i++)
                await columns[i].WriteAsync(group, schema.DataFields[i], first..Math.Min(rows, first + RowsPerGroup));
            group.CompleteValidate();
        }
    }
}
