using System.Text;

namespace NodeFatigue.IO.Tests.Histories;

/// <summary>Small load files, laid out byte by byte after each format's description.</summary>
internal static class BinaryLoads
{
    /// <summary>
    /// Two channels of 1 to 6 and -1 to -6, in groups of 4; as integers, the second is scaled by 0.5.
    /// </summary>
    public static byte[] Rpc(bool floats = false, bool big = false, params string[] overrides)
    {
        string[] entries =
        [
            $"FORMAT={(big ? "BINARY_IEEE_BIG_END" : "BINARY")}", "NUM_HEADER_BLOCKS=5", "NUM_PARAMS=14", .. overrides,
            "FILE_TYPE=TIME_HISTORY", "DELTA_T=2.5E-001", "CHANNELS=2",
            "PTS_PER_FRAME=2", "FRAMES=3", "PTS_PER_GROUP=4",
            $"DATA_TYPE={(floats ? "FLOATING_POINT" : "SHORT_INTEGER")}", "DESC.CHAN_1=Fz left", "UNITS.CHAN_1=kN",
            "SCALE.CHAN_1=1", $"SCALE.CHAN_2={(floats ? "1.0" : "0.5")}",
        ];
        string header = string.Concat(entries.Select(entry => entry.Split('='))
            .Select(pair => pair[0].PadRight(32, '\0') + pair[1].PadRight(96, '\0')));
        short[] values = [1, 2, 3, 4, -1, -2, -3, -4, 5, 6, 0, 0, -5, -6, 0, 0];
        return
        [
            .. Encoding.ASCII.GetBytes(header.PadRight(5 * 512, '\0')),
            .. values.SelectMany(value => Ordered(Stored(value), big)),
        ];

        byte[] Stored(short value) => floats
            ? BitConverter.GetBytes((float)value)
            : BitConverter.GetBytes((short)(value < 0 ? 2 * value : value));
    }

    /// <summary>1.5, -2.5 and 4 at 8 Hz, padded to a whole block with 99.</summary>
    public static byte[] Dac(bool big, float rate = 8)
    {
        float[] words = [3, rate, 0, 1 / rate, .. new float[124], 1.5f, -2.5f, 4, .. Enumerable.Repeat(99f, 125)];
        words[31] = BitConverter.Int32BitsToSingle(3);
        byte[] bytes = [.. words.SelectMany(word => Ordered(BitConverter.GetBytes(word), big))];
        "Wheel Fz                "u8.CopyTo(bytes.AsSpan(356));
        "N               "u8.CopyTo(bytes.AsSpan(432));
        return bytes;
    }

    /// <summary>Two channels, 1, 2, 3 and 10, 20, 30, at 5, 5.5 and 6 s.</summary>
    public static byte[] OpenFast(short id)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        int nameLength = id == 4 ? 12 : 10;
        writer.Write(id);
        if (id == 4)
            writer.Write((short)nameLength);
        Array.ForEach<int>([2, 3], writer.Write);
        Array.ForEach<double>(id == 1 ? [10.0, -20] : [5, 0.5], writer.Write);
        Array.ForEach<float>(id == 3 ? [] : [100f, 2f, -50f, 7f], writer.Write);
        writer.Write(4);
        string[] texts = ["Time", "RootMx", "RootMy", "(s)", "(kN-m)", "(kN-m)"];
        writer.Write(Encoding.ASCII.GetBytes("Test" + string.Concat(texts.Select(text => text.PadRight(nameLength)))));
        Array.ForEach(id == 1 ? [30, 35, 40] : Array.Empty<int>(), writer.Write);
        if (id == 3)
            Array.ForEach([1.0, 10, 2, 20, 3, 30], writer.Write);
        else
            Array.ForEach<short>([50, 27, 150, 47, 250, 67], writer.Write);
        return bytes.ToArray();
    }

    private static IEnumerable<byte> Ordered(byte[] little, bool big) => big ? Enumerable.Reverse(little) : little;
}
