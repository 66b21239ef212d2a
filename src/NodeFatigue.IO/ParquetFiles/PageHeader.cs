namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// The fields of parquet.thrift's PageHeader that decoding needs, read from Thrift's compact protocol.
/// </summary>
internal sealed class PageHeader
{
    public const int DataV1 = 0, Dictionary = 2, DataV2 = 3;

    private const int Fields = 9, MaxDepth = 8;
    private const int True = 1, False = 2, Byte = 3, Int64 = 6, Double = 7, Binary = 8, Struct = 12;

    // By Thrift field id: of the header itself, and of whichever page-type struct it holds.
    private readonly int?[] outer = new int?[Fields];
    private readonly int?[] inner = new int?[Fields];

    public PageHeader(ref ByteCursor bytes) => ReadStruct(ref bytes, 0);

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

    private void ReadStruct(ref ByteCursor bytes, int depth)
    {
        for (int id = 0, tag; (tag = bytes.Byte()) != 0;)
        {
            id = tag >> 4 == 0 ? (int)bytes.ZigZag() : id + (tag >> 4);
            int? value = null;
            switch (tag & 0xF)
            {
                case True or False: value = (tag & 0xF) == True ? 1 : 0; break;
                case Byte: bytes.Take(1); break;
                case > Byte and <= Int64: value = (int)bytes.ZigZag(); break;
                case Double: bytes.Take(8); break;
                case Binary: bytes.Take(bytes.Count()); break;
                case Struct when depth < MaxDepth: ReadStruct(ref bytes, depth + 1); break;
                default: throw new InvalidDataException("a page header is malformed");
            }

            if (depth < 2 && id is >= 0 and < Fields)
                (depth == 0 ? outer : inner)[id] = value;
        }
    }
}
