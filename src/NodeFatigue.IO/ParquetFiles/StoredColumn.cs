using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Parquet.Meta;
using Type = Parquet.Meta.Type;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>A column of a Parquet file, and how its stored bytes become numbers.</summary>
/// <param name="element">Its entry in the schema.</param>
/// <param name="name">Its name; for a list or struct, the name of the whole.</param>
/// <param name="index">Its position among a row group's chunks.</param>
/// <param name="flat">Whether it has one value per row, and is not part of a list or struct.</param>
internal sealed class StoredColumn(SchemaElement element, string name, int index, bool flat)
{
    private const double SecondsPerDay = 86400, UnixEpochInJulianDays = 2440588;

    public string Name => name;

    public int Index => index;

    public bool IsOptional => element.RepetitionType == FieldRepetitionType.OPTIONAL;

    public bool IsText => flat && element.Type == Type.BYTE_ARRAY && !IsDecimal;

    public bool IsBoolean => flat && element.Type == Type.BOOLEAN;

    public bool IsFloat => flat && element.Type == Type.FLOAT;

    /// <summary>The bytes per value of a column of numbers or times; 0 for any other column.</summary>
    public int Width => !flat ? 0 : element.Type switch
    {
        Type.INT32 or Type.FLOAT => 4,
        Type.INT64 or Type.DOUBLE => 8,
        Type.INT96 => 12,
        Type.FIXED_LEN_BYTE_ARRAY when element.TypeLength is > 0 and <= 32 && (IsDecimal || element.TypeLength == 2) =>
            element.TypeLength.Value,
        _ => 0,
    };

    /// <summary>Whether the values are signed integers as they are stored.</summary>
    public bool IsInteger => element.Type is Type.INT32 or Type.INT64 && flat && !IsUnsigned && Divisor == 1;

    public bool IsUnsigned => element.ConvertedType is ConvertedType.UINT_32 or ConvertedType.UINT_64
        || element.LogicalType?.INTEGER?.IsSigned == false;

    public bool IsTime => element.Type == Type.INT96 || (Divisor != 1 && !IsDecimal);

    private bool IsDecimal =>
        element.ConvertedType == ConvertedType.DECIMAL || element.LogicalType?.DECIMAL is not null;

    /// <summary>Stored integers per unit: of a decimal, or per second of a time.</summary>
    private double Divisor => (element.LogicalType?.TIMESTAMP?.Unit ?? element.LogicalType?.TIME?.Unit) switch
    {
        { } unit => unit.MILLIS is not null ? 1e3 : unit.MICROS is not null ? 1e6 : 1e9,
        null when IsDecimal => Math.Pow(10, element.LogicalType?.DECIMAL?.Scale ?? element.Scale ?? 0),
        null => element.ConvertedType switch
        {
            ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIME_MILLIS => 1e3,
            ConvertedType.TIMESTAMP_MICROS or ConvertedType.TIME_MICROS => 1e6,
            ConvertedType.DATE => 1 / SecondsPerDay,
            _ => 1,
        },
    };

    /// <summary>The leaves of a schema, which lists its tree depth first.</summary>
    public static List<StoredColumn> Of(List<SchemaElement> schema)
    {
        var columns = new List<StoredColumn>();
        for (int i = 1, leaves = 0; i < schema.Count;)
        {
            var top = schema[i];
            bool flat = top.NumChildren is null or 0 && top.RepetitionType != FieldRepetitionType.REPEATED;
            columns.Add(new StoredColumn(top, top.Name, leaves, flat));
            for (long pending = 1; pending > 0 && i < schema.Count; i++)
            {
                pending += (schema[i].NumChildren ?? 0) - 1;
                leaves += schema[i].NumChildren is null or 0 ? 1 : 0;
            }
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToNumbers(ReadOnlySpan<byte> stored, Span<double> values)
    {
        if (element.Type == Type.DOUBLE)
        {
            MemoryMarshal.Cast<byte, double>(stored).CopyTo(values);
        }
        else if (element.Type == Type.FLOAT)
        {
            var singles = MemoryMarshal.Cast<byte, float>(stored);
            for (int i = 0; i < singles.Length; i++)
                values[i] = singles[i];
        }
        else
        {
            ConvertOthers(stored, values);
        }
    }

    private void ConvertOthers(ReadOnlySpan<byte> stored, Span<double> values)
    {
        var (width, divisor, unsigned, isDecimal) = (Width, Divisor, IsUnsigned, IsDecimal);
        for (int i = 0; i < stored.Length / width; i++)
        {
            var bytes = stored.Slice(i * width, width);
            values[i] = element.Type switch
            {
                Type.INT32 when unsigned => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
                Type.INT32 => BinaryPrimitives.ReadInt32LittleEndian(bytes) / divisor,
                Type.INT64 when unsigned => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
                Type.INT64 => BinaryPrimitives.ReadInt64LittleEndian(bytes) / divisor,
                Type.INT96 => BinaryPrimitives.ReadInt64LittleEndian(bytes) / 1e9
                    + (BinaryPrimitives.ReadInt32LittleEndian(bytes[8..]) - UnixEpochInJulianDays) * SecondsPerDay,
                _ when isDecimal => (double)new BigInteger(bytes, isBigEndian: true) / divisor,
                _ => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
            };
        }
    }
}
