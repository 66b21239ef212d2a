using Parquet;
using Parquet.Schema;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>A named column of values to write.</summary>
internal sealed class ParquetColumn
{
    private readonly Func<ParquetRowGroupWriter, DataField, Range, Task> write;

    private ParquetColumn(DataField field, int length, Func<ParquetRowGroupWriter, DataField, Range, Task> write) =>
        (Field, Length, this.write) = (field, length, write);

    public DataField Field { get; }

    public int Length { get; }

    /// <summary>A column of long, int, double, float or bool that holds no nulls.</summary>
    public static ParquetColumn Of<T>(string name, T[] values) where T : struct => new(
        new DataField(name, typeof(T), isNullable: false),
        values.Length,
        (group, field, rows) => group.WriteAsync<T>(field, values.AsMemory(rows)));

    /// <summary>A column of text, in which null is written as null.</summary>
    public static ParquetColumn Of(string name, string?[] values) => new(
        new DataField(name, typeof(string), isNullable: true),
        values.Length,
        (group, field, rows) => group.WriteAsync(field, (IReadOnlyCollection<string>)values[rows]!));

    /// <summary>A column of double or float, in which NaN is written as null.</summary>
    public static ParquetColumn NullIfNaN<T>(string name, T[] values)
        where T : struct, System.Numerics.IFloatingPoint<T> =>
        Sparse(name, values.Length, row => T.IsNaN(values[row]) ? (T?)null : values[row]);

    public static ParquetColumn Nullable<T>(string name, T?[] values) where T : struct =>
        Sparse(name, values.Length, row => values[row]);

    public Task WriteAsync(ParquetRowGroupWriter group, DataField field, Range rows) => write(group, field, rows);

    private static ParquetColumn Sparse<T>(string name, int length, Func<int, T?> valueOf) where T : struct => new(
        new DataField(name, typeof(T), isNullable: true),
        length,
        (group, field, rows) =>
        {
            var (first, count) = rows.GetOffsetAndLength(length);
            var values = new T?[count];
            for (int i = 0; i < count; i++)
                values[i] = valueOf(first + i);
            return group.WriteAsync<T>(field, new ReadOnlyMemory<T?>(values));
        });
}
