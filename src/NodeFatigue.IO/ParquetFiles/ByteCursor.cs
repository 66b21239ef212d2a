namespace NodeFatigue.IO.ParquetFiles;

/// <summary>Reads forward through bytes, and treats running out of them as damage.</summary>
internal ref struct ByteCursor(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
            throw new InvalidDataException("a structure is shorter than it declares");
        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public byte Byte() => Take(1)[0];

    /// <summary>An unsigned LEB128 integer.</summary>
    public ulong VarInt()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Byte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }

        throw new InvalidDataException("an integer is too long");
    }

    public long ZigZag()
    {
        ulong value = VarInt();
        return (long)(value >> 1) ^ -(long)(value & 1);
    }

    public int Count() => VarInt() is <= int.MaxValue and var count
        ? (int)count
        : throw new InvalidDataException("a count is too large");
}
