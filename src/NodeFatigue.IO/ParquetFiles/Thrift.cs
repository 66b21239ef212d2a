namespace NodeFatigue.IO.ParquetFiles;

/// <summary>The types of Thrift's compact protocol that Parquet uses, and how to pass over a value of each.</summary>
internal static class Thrift
{
    public const int True = 1, False = 2, Byte = 3, Int16 = 4, Int64 = 6, Double = 7, Binary = 8, List = 9, Struct = 12;

    private const int MaxDepth = 32;

    /// <summary>Passes over a field's value, and throws if it declares more than there is.</summary>
    public static void Skip(ref ByteCursor bytes, int type, int depth = 0)
    {
        switch (type)
        {
            case True or False: break;
            case Byte: bytes.Take(1); break;
            case >= Int16 and <= Int64: bytes.VarInt(); break;
            case Double: bytes.Take(sizeof(double)); break;
            case Binary: bytes.Take(bytes.Count()); break;
            case List when depth < MaxDepth: SkipList(ref bytes, depth); break;
            case Struct when depth < MaxDepth:
                for (int id = 0; NextField(ref bytes, ref id) is > 0 and var field;)
                    Skip(ref bytes, field, depth + 1);
                break;
            default: throw new InvalidDataException("a structure is malformed");
        }
    }

    /// <summary>Reads a field's header, and returns its type; 0 at the end of the struct.</summary>
    public static int NextField(ref ByteCursor bytes, ref int id)
    {
        int tag = bytes.Byte();
        if (tag != 0)
            id = tag >> 4 == 0 ? (int)bytes.ZigZag() : id + (tag >> 4);
        return tag == 0 || (tag & 0xF) != 0 ? tag & 0xF : throw new InvalidDataException("a field has no type");
    }

    private static void SkipList(ref ByteCursor bytes, int depth)
    {
        // In a list, a Boolean takes a byte.
        int tag = bytes.Byte(), type = (tag & 0xF) is True or False ? Byte : tag & 0xF;
        for (int count = tag >> 4 == 0xF ? bytes.Count() : tag >> 4; count > 0; count--)
            Skip(ref bytes, type, depth + 1);
    }
}
