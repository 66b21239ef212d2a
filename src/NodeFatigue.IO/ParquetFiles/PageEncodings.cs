using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.ParquetFiles;

/// <summary>The encodings of fixed-width values, from Encodings.md of the Apache Parquet format.</summary>
internal static class PageEncodings
{
    /// <summary>Decodes the hybrid of runs and bit-packed groups that holds levels and dictionary indices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Hybrid(ReadOnlySpan<byte> bytes, int bits, Span<int> values)
    {
        if (bits > 32)
            throw new InvalidDataException("a bit width is too large");
        var cursor = new ByteCursor(bytes);
        while (!values.IsEmpty)
        {
            int header = cursor.Count(), count;
            if ((header & 1) == 0)
            {
                count = Math.Min(header >> 1, values.Length);
                values[..count].Fill((int)Bits(cursor.Take((bits + 7) / 8), 0, bits));
            }
            else
            {
                count = (int)Math.Min(8L * (header >> 1), values.Length);

                // With the bytes after the group in view, nearly every value can be cut from one 64-bit load.
                var packed = cursor.Rest;
                cursor.Take(((long)count * bits + 7) / 8);
                for (int i = 0; i < count; i++)
                    values[i] = (int)Bits(packed, (long)i * bits, bits);
            }

            values = values[count..];
        }
    }

    /// <summary>Replaces each index with that entry of the dictionary.</summary>
    public static void LookUp(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> dictionary, int width, Span<byte> values)
    {
        using var rented = new Rented<int>(values.Length / width);
        var indices = rented.Span;
        var cursor = new ByteCursor(bytes);
        int bits = cursor.Byte();
        if (bits == 0)
            indices.Clear();
        else
            Hybrid(cursor.Rest, bits, indices);

        // An index outside the dictionary throws, which the caller reports as damage.
        if (width == sizeof(int))
        {
            Gather(indices, MemoryMarshal.Cast<byte, int>(dictionary), MemoryMarshal.Cast<byte, int>(values));
        }
        else if (width == sizeof(long))
        {
            Gather(indices, MemoryMarshal.Cast<byte, long>(dictionary), MemoryMarshal.Cast<byte, long>(values));
        }
        else
        {
            for (int i = 0; i < indices.Length; i++)
                dictionary.Slice(indices[i] * width, width).CopyTo(values[(i * width)..]);
        }
    }

    /// <summary>
    /// DELTA_BINARY_PACKED. Sums wrap in 64 bits and are then cut to width, which is exact for int32.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Delta(ReadOnlySpan<byte> bytes, int width, Span<byte> values)
    {
        var cursor = new ByteCursor(bytes);
        int perBlock = cursor.Count(), miniblocks = cursor.Count(), count = cursor.Count();
        if (width is not (4 or 8) || count != values.Length / width || miniblocks == 0 || perBlock < 8L * miniblocks)
            throw new InvalidDataException("a delta header is malformed");

        long value = cursor.ZigZag();
        Store(values, width, 0, value);
        for (int done = 1, size = perBlock / miniblocks; done < count;)
        {
            long least = cursor.ZigZag();
            foreach (byte bits in cursor.Take(miniblocks))
            {
                int used = Math.Min(size, count - done);
                if (used > 0 && bits > 64)
                    throw new InvalidDataException("a bit width is too large");
                var packed = cursor.Take(((long)used * bits + 7) / 8);
                for (int i = 0; i < used; i++)
                    Store(values, width, done++, value += least + (long)Bits(packed, (long)i * bits, bits));
            }
        }
    }

    /// <summary>BYTE_STREAM_SPLIT: all the first bytes, then all the second bytes, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interleave(ReadOnlySpan<byte> bytes, int width, Span<byte> values)
    {
        var cursor = new ByteCursor(bytes);
        for (int part = 0; part < width; part++)
        {
            var stream = cursor.Take(values.Length / width);
            for (int i = 0; i < stream.Length; i++)
                values[i * width + part] = stream[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather<T>(ReadOnlySpan<int> indices, ReadOnlySpan<T> dictionary, Span<T> values)
    {
        for (int i = 0; i < indices.Length; i++)
            values[i] = dictionary[indices[i]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Span<byte> values, int width, int index, long value)
    {
        if (width == sizeof(int))
            MemoryMarshal.Cast<byte, int>(values)[index] = (int)value;
        else
            MemoryMarshal.Cast<byte, long>(values)[index] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(ReadOnlySpan<byte> packed, long first, int bits)
    {
        int at = (int)(first >> 3);
        return bits <= 56 && at + sizeof(ulong) <= packed.Length
            ? (BinaryPrimitives.ReadUInt64LittleEndian(packed[at..]) >> (int)(first & 7)) & ((1UL << bits) - 1)
            : BitsBytewise(packed, first, bits);
    }

    private static ulong BitsBytewise(ReadOnlySpan<byte> packed, long first, int bits)
    {
        ulong value = 0;
        for (int done = 0; done < bits; done += 8 - (int)((first + done) & 7))
            value |= (ulong)(packed[(int)((first + done) >> 3)] >> (int)((first + done) & 7)) << done;
        return bits == 64 ? value : value & ((1UL << bits) - 1);
    }
}
