namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// The fields of parquet.thrift's PageHeader that decoding needs, read from Thrift's compact protocol.
/// </summary>
internal sealed class PageHeader
{
    public const int DataV1 = 0, Dictionary = 2, DataV2 = 3;

    private const int Fields = 9;

    // By Thrift field id: of the header itself, and of whichever page-type struct it holds.
    private readonly int?[] outer = new int?[Fields];
    private readonly int?[] inner = new int?[Fields];

    public PageHeader(ref ByteCursor bytes) => ReadStruct(ref bytes, outer);

    public int Type => Required(outer[1]);

    public int UnpackedSize => Required(outer[2]);

    public int PackedSize => Required(outer[3]);

    public uint? Crc => (uint?)outer[4];

    public int Values => Required(inner[1]);

    public Parquet.Meta.Encoding Encoding => (Parquet.Meta.Encoding)Required(inner[Type == DataV2 ? 4 : 2]);

    /// <summary>The bytes of definition levels that start a version 2 page, and are never compressed.</summary>
    public int LevelBytes => Type == DataV2 ? Required(inner[5]) : 0;

    public bool IsCompressed => Type != DataV2 || inner[7] != 0;

    private static int Required(int? field) =>
        field >= 0 ? field.Value : throw new InvalidDataException("a page header is incomplete");

    private void ReadStruct(ref ByteCursor bytes, int?[] fields)
    {
        for (int id = 0; Thrift.NextField(ref bytes, ref id) is > 0 and var type;)
        {
            if (type == Thrift.Struct && fields == outer)
                ReadStruct(ref bytes, inner);
            else if (id is >= 0 and < Fields && type is Thrift.True or Thrift.False)
                fields[id] = type == Thrift.True ? 1 : 0;
            else if (id is >= 0 and < Fields && type is >= Thrift.Int16 and <= Thrift.Int64)
                fields[id] = (int)bytes.ZigZag();
            else
                Thrift.Skip(ref bytes, type);
        }
    }
}
