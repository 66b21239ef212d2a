using NodeFatigue.IO.ParquetFiles;
using Parquet;
using Parquet.Schema;

namespace NodeFatigue.Tests;

/// <summary>Reads back whole columns of a file that <see cref="ParquetOutput"/> wrote, each in its own type.</summary>
internal sealed class ParquetInput : IDisposable
{
    private readonly BoundedFile file;
    private readonly ParquetReader reader;

    public ParquetInput(string path)
    {
        file = new BoundedFile(path);
        try
        {
            reader = Blocking.Result(() => ParquetReader.CreateAsync(file));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public IReadOnlyList<string> Names => [.. reader.Schema.DataFields.Select(column => column.Name)];

    public IReadOnlyDictionary<string, string> Metadata => reader.CustomMetadata;

    public int Rows => checked((int)reader.RowGroups.Sum(group => group.RowCount));

    /// <summary>A column that cannot hold nulls.</summary>
    public T[] Column<T>(string name) where T : struct =>
        Read<T>(name, async (group, field, rows) => await group.ReadAsync(field, rows));

    public T?[] Nullable<T>(string name) where T : struct => Field(name).IsNullable
        ? Read<T?>(name, async (group, field, rows) => await group.ReadAsync(field, rows))
        : Array.ConvertAll(Column<T>(name), value => (T?)value);

    /// <summary>A column of double or float, with NaN for null.</summary>
    public T[] NaNIfNull<T>(string name) where T : struct, System.Numerics.IFloatingPointIeee754<T> =>
        Array.ConvertAll(Nullable<T>(name), value => value ?? T.NaN);

    public string?[] Texts(string name) =>
        Read<string?>(name, async (group, field, rows) => await group.ReadAsync(field, rows));

    public void Dispose()
    {
        Blocking.Wait(() => reader.DisposeAsync().AsTask());
        file.Dispose();
    }

    private DataField Field(string name) => reader.Schema.DataFields.FirstOrDefault(field => field.Name == name)
        ?? throw new InvalidDataException($"The file has no column {name}.");

    private T[] Read<T>(string name, Func<ParquetRowGroupReader, DataField, Memory<T>, Task> read)
    {
        var field = Field(name);
        var values = new T[Rows];
        for (int i = 0, first = 0; i < reader.RowGroupCount; i++)
        {
            using var group = reader.OpenRowGroupReader(i);
            var rows = values.AsMemory(first, (int)group.RowCount);
            Blocking.Wait(() => read(group, field, rows));
            first += rows.Length;
        }

        return values;
    }
}
