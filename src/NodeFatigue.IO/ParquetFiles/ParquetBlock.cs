using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NodeFatigue.Core;
using NodeFatigue.IO.Tables;
using NodeFatigue.IO.Text;
using Parquet;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>One row group. Only the columns that are asked for are read from the file.</summary>
internal sealed class ParquetBlock(Table table, ParquetPart part, ColumnSource[] sources, int group, long firstRow)
    : TableBlock(table, part.Path, (int)part.Footer.RowGroups[group].NumRows)
{
    private readonly FileStream stream = UserFile.OpenRead(part.Path);

    public override string Place(int row) => $"row {firstRow + row + 1}";

    public override void ReadNumbers(int column, Span<double> values, double? whenEmpty = null)
    {
        if (sources[column].Stored is not { Width: > 0 } stored)
        {
            ParseTexts(column, values, whenEmpty);
            return;
        }

        using var bytes = new Rented<byte>(checked(Rows * stored.Width));
        bool[]? nulls = Decode(column, bytes.Span, whenEmpty is not null);
        stored.ToNumbers(bytes.Span, values);
        if (FirstNotFinite(values) is >= 0 and var bad)
            throw NotFinite(bad, column, values[bad]);
        for (int row = 0; nulls is not null && row < Rows; row++)
            values[row] = nulls[row] ? whenEmpty!.Value : values[row];
    }

    public override void ReadSingles(int column, double factor, Span<float> values)
    {
        if (factor != 1 || sources[column].Stored is not { IsFloat: true })
        {
            base.ReadSingles(column, factor, values);
            return;
        }

        Decode(column, MemoryMarshal.AsBytes(values), allowNulls: false);
        if (FirstNotFinite(values) is >= 0 and var bad)
            throw NotFinite(bad, column, values[bad]);
    }

    public override void ReadIntegers(int column, Span<long> values, long? whenEmpty = null)
    {
        var stored = sources[column].Stored;
        if (stored is not ({ IsInteger: true } or { IsUnsigned: true, Width: sizeof(long) }))
        {
            base.ReadIntegers(column, values, whenEmpty);
            return;
        }

        bool[]? nulls = Decode(column, MemoryMarshal.AsBytes(values)[..(Rows * stored.Width)], whenEmpty is not null);
        if (stored.Width == sizeof(int))
            WidenInPlace(values);
        if (stored.IsUnsigned && values.IndexOfAnyInRange(long.MinValue, -1) is >= 0 and var bad)
            throw TooLargeId(bad, column, (ulong)values[bad]);
        for (int row = 0; nulls is not null && row < Rows; row++)
            values[row] = nulls[row] ? whenEmpty!.Value : values[row];
    }

    public override void ReadTexts(int column, Span<string?> values)
    {
        switch (sources[column].Stored)
        {
            case null:
                values.Fill(sources[column].Constant);
                break;
            case { Width: > 0 }:
                double[] numbers = new double[Rows];
                ReadNumbers(column, numbers, double.NaN);
                for (int row = 0; row < Rows; row++)
                    values[row] = double.IsNaN(numbers[row]) ? null : Show(numbers[row]);
                break;
            case { IsText: true } or { IsBoolean: true }:
                var stored = sources[column].Stored!;
                long start = ParquetPart.StartOf(part.Footer.RowGroups[group].Columns[stored.Index].MetaData!);
                part.Guard(start, () => Blocking.Result(() => ReadWithLibraryAsync(stored))).CopyTo(values);
                break;
            default:
                throw Fault(0, column, "the column is nested, or of an unusual type", "Write one number per cell.");
        }
    }

    public override void Dispose()
    {
        stream.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstNotFinite<T>(Span<T> values) where T : System.Numerics.INumberBase<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!T.IsFinite(values[i]))
                return i;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WidenInPlace(Span<long> values)
    {
        var narrow = MemoryMarshal.Cast<long, int>(values);
        for (int i = values.Length - 1; i >= 0; i--)
            values[i] = narrow[i];
    }

    private bool[]? Decode(int column, Span<byte> values, bool allowNulls)
    {
        var stored = sources[column].Stored!;
        var chunk = part.Footer.RowGroups[group].Columns[stored.Index].MetaData!;
        var decoder = new ChunkDecoder(chunk, stored.Width, stored.IsOptional);
        using var bytes = new Rented<byte>((int)chunk.TotalCompressedSize);
        stream.Position = ParquetPart.StartOf(chunk);
        int length = stream.ReadAtLeast(bytes.Span, bytes.Span.Length, throwOnEndOfStream: false);
        try
        {
            decoder.Decode(bytes.Span[..length], values);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw part.Damaged(ParquetPart.StartOf(chunk) + decoder.PageStart, Excerpt.Of(fault.Message));
        }

        return allowNulls || decoder.Nulls is null
            ? decoder.Nulls
            : throw Null(Array.IndexOf(decoder.Nulls, true), column);
    }

    private async Task<string?[]> ReadWithLibraryAsync(StoredColumn stored)
    {
        using var file = new BoundedFile(Path);
        await using var reader = await ParquetReader.CreateAsync(file);
        var field = Array.Find(reader.Schema.DataFields, field => field.Path.FirstPart == stored.Name)!;
        using var rows = reader.OpenRowGroupReader(group);
        string?[] texts = new string?[Rows];
        if (!stored.IsBoolean)
        {
            await rows.ReadAsync(field, texts.AsMemory());
            return texts;
        }

        bool?[] flags = new bool?[Rows];
        bool[] required = new bool[Rows];
        await (field.IsNullable ? rows.ReadAsync(field, flags.AsMemory()) : rows.ReadAsync(field, required.AsMemory()));
        for (int row = 0; row < Rows; row++)
            texts[row] = (field.IsNullable ? flags[row] : required[row]) is { } flag ? (flag ? "true" : "false") : null;
        return texts;
    }

    private void ParseTexts(int column, Span<double> values, double? whenEmpty)
    {
        string?[] texts = new string?[Rows];
        ReadTexts(column, texts);
        for (int row = 0; row < Rows; row++)
        {
            if (texts[row] is not { } text)
                values[row] = whenEmpty ?? throw Null(row, column);
            else if (!NumberFormat.Plain.TryParse(text.Trim(), out values[row]) || !double.IsFinite(values[row]))
                throw Fault(row, column, $"'{Excerpt.Of(text)}' is not a number", FillIn);
        }
    }

    private InputException Null(int row, int column) => Fault(row, column, "the value is null", FillIn);

    private InputException NotFinite(int row, int column, double value) =>
        Fault(row, column, $"the value is {Show(value)}", FillIn);

    private InputException TooLargeId(int row, int column, ulong value) => Fault(
        row, column, $"{value.ToString(CultureInfo.InvariantCulture)} is too large for an id", "Keep ids below 2^63.");
}
