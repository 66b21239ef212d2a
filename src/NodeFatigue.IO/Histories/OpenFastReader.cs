using System.Buffers.Binary;
using NodeFatigue.Core.Loads;

namespace NodeFatigue.IO.Histories;

/// <summary>OpenFAST's binary output (.outb). Its text output (.out) is an ordinary table.</summary>
internal sealed class OpenFastReader : ILoadReader
{
    // The file ids of the NWTC library. 2 has none of these features.
    private const short WithTime = 1, Uncompressed = 3, WithNameLength = 4;
    private const int DefaultNameLength = 10;

    public string Name => "OpenFAST binary";

    public bool Recognises(FileProbe probe) => probe.HasExtension(".outb")
        || (probe.Head is [>= 1 and <= 4, 0, ..] && NamesStart(probe.Head) is var at && at > 0 && at < probe.Head.Length
            && probe.Head.AsSpan((int)at).StartsWith("Time"u8));

    public LoadTable Read(string path, LoadRequest request)
    {
        using var file = new BinaryFile(path, Name);
        short id = file.Read<short>("the header");
        int nameLength = id == WithNameLength ? file.Read<short>("the header") : DefaultNameLength;
        int count = file.Read<int>("the header"), samples = file.Read<int>("the header");
        if (id is < WithTime or > WithNameLength || nameLength < 1 || count < 1 || samples < 1)
            throw file.Damaged(0, $"its header has the file id {id}, {count} channels and {samples} samples");
        int width = id == Uncompressed ? sizeof(double) : sizeof(short);
        double size = (double)samples * ((double)count * width + (id == WithTime ? sizeof(int) : 0));
        file.Require(size, $"{samples} samples of {count} channels");

        var (first, second) = (file.Read<double>("the header"), file.Read<double>("the header"));
        float[] packing = new float[id == Uncompressed ? 0 : 2L * count];
        file.Read<float>(packing, "the scales");
        file.Bytes(file.Read<int>("the header"), "the description");
        string[] names = Texts(file, count, nameLength), units = Texts(file, count, nameLength);
        if (file.Remaining != size)
            throw file.Damaged(file.Position, $"the samples should take {size:F0} bytes, but {file.Remaining} follow");

        var timeOf = id == WithTime ? ReadTimes(file, samples, first, second) : sample => first + sample * second;
        if (!double.IsFinite(timeOf(samples - 1)) || (samples > 1 && !(timeOf(samples - 1) > timeOf(0))))
            throw file.Damaged(0, "its time does not increase");
        var channels = ChannelBuffer.Allocate(
            [.. names.Zip(units, (name, unit) => new ChannelName(name, unit is ['(', .., ')'] ? unit[1..^1] : unit))],
            samples,
            path,
            request);
        ReadRows(file, path, channels, samples, packing);
        return new LoadTable(ChannelBuffer.Finish(channels)) { TimeOf = timeOf };
    }

    private static long NamesStart(byte[] head)
    {
        int counts = head[0] == WithNameLength ? 4 : 2;
        long length = counts + 24 + (head[0] == Uncompressed ? 0 : 8L * At(counts));
        return length + sizeof(int) + At(length);

        long At(long at) => at < 0 || at + sizeof(int) > head.Length
            ? int.MinValue
            : BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan((int)at));
    }

    /// <summary>The channels' names or units, less that of the time, which comes first.</summary>
    private static string[] Texts(BinaryFile file, int count, int length) =>
        [.. file.Bytes((count + 1L) * length, "the names").Chunk(length).Skip(1).Select(
            text => BinaryFile.TextOf(text))];

    private static Func<int, double> ReadTimes(BinaryFile file, int samples, double scale, double offset)
    {
        int[] packed = new int[samples];
        file.Read<int>(packed, "the times");
        return sample => (packed[sample] - offset) / scale;
    }

    /// <summary>
    /// Reads the samples; <paramref name="packing"/> is the scales and then the offsets of int16 ones.
    /// </summary>
    private static void ReadRows(BinaryFile file, string path, ChannelBuffer[] channels, int samples, float[] packing)
    {
        int count = channels.Length, batch = Math.Clamp(BinaryFile.Batch / count, 1, samples);
        bool packed = packing.Length > 0;
        short[] integers = new short[packed ? batch * count : 0];
        double[] reals = new double[packed ? 0 : batch * count], values = new double[batch];
        for (int first = 0, rows; first < samples; first += rows)
        {
            long start = file.Position;
            rows = Math.Min(batch, samples - first);
            if (packed)
                file.Read(integers.AsSpan(0, rows * count), "the samples");
            else
                file.Read(reals.AsSpan(0, rows * count), "the samples");
            for (int channel = 0; channel < count; channel++)
            {
                for (int row = 0, at = channel; row < rows; row++, at += count)
                {
                    values[row] = packed
                        ? ((double)integers[at] - packing[count + channel]) / packing[channel]
                        : reals[at];
                }

                if (channels[channel].Write(first, values.AsSpan(0, rows)) is >= 0 and var bad)
                {
                    long position = start + ((long)bad * count + channel) * (packed ? sizeof(short) : sizeof(double));
                    throw channels[channel].Unfit(path, $"byte {position}", first + bad, values[bad]);
                }
            }
        }
    }
}
