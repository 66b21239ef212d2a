using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Histories;

/// <summary>
/// MTS RPC III time histories. Samples come in groups: PTS_PER_GROUP of the first channel, then of the second, and
/// so on. The last group is padded, and the padding would count as a cycle if it were read.
/// </summary>
internal sealed class RpcReader : ILoadReader
{
    private const int MaxChannels = 1 << 16;

    public string Name => "RPC III";

    public bool Recognises(FileProbe probe) => probe.Head.AsSpan().StartsWith("FORMAT"u8)
        && probe.Head.Length > RpcHeader.EntryBytes
        && probe.Head.AsSpan(RpcHeader.EntryBytes).StartsWith("NUM_HEADER_BLOCKS"u8);

    public LoadTable Read(string path, LoadRequest request)
    {
        using var file = new BinaryFile(path, Name);
        var header = new RpcHeader(file);
        file.BigEndian = Choice(header, path, "FORMAT", "BINARY", "BINARY_IEEE_LITTLE_END", "BINARY_IEEE_BIG_END") == 2;
        Choice(header, path, "FILE_TYPE", "TIME_HISTORY");
        bool floats = Choice(header, path, "DATA_TYPE", "SHORT_INTEGER", "FLOATING_POINT") == 1;
        int count = header.Count("CHANNELS"), perGroup = header.Count("PTS_PER_GROUP");
        var shape = new Shape(count, perGroup, floats ? sizeof(float) : sizeof(short));
        var warnings = new List<string>();
        long samples = Samples(header, file, shape, message => warnings.Add($"{path}: {message}"));
        double step = header.Number("DELTA_T") is > 0 and var seconds ? seconds : throw header.Bad("DELTA_T");

        var (names, scales) = Channels(header, count, floats);
        if (floats && scales.Any(scale => scale != 1))
            warnings.Add($"{path}: the samples are floating point, so SCALE is not applied to them.");
        var channels = ChannelBuffer.Allocate(names, samples, path, request);
        ReadGroups(file, shape, (int)samples, (channel, first, length) =>
        {
            if (floats)
                file.ReadSamples(channels[channel], first, length);
            else if (!ReadScaled(file, channels[channel], first, length, scales[channel]))
                throw header.Bad($"SCALE.CHAN_{channel + 1}");
        });
        return new LoadTable(ChannelBuffer.Finish(channels)) { TimeOf = sample => sample * step, Warnings = warnings };
    }

    private static (ChannelName[] Names, double[] Scales) Channels(RpcHeader header, int count, bool floats)
    {
        var names = new ChannelName[count <= MaxChannels ? count : throw header.Bad("CHANNELS")];
        double[] scales = new double[count];
        for (int n = 1; n <= count; n++)
        {
            names[n - 1] =
                new ChannelName(header[$"DESC.CHAN_{n}"] ?? $"channel{n}", header[$"UNITS.CHAN_{n}"], floats);
            scales[n - 1] = floats && header[$"SCALE.CHAN_{n}"] is null ? 1 : header.Number($"SCALE.CHAN_{n}");
        }

        return (names, scales);
    }

    /// <summary>Which of the readable values a key has; the first if it is absent.</summary>
    private static int Choice(RpcHeader header, string path, string key, params string[] readable) =>
        Array.IndexOf(readable, header[key]?.ToUpperInvariant() ?? readable[0]) is >= 0 and var index
            ? index
            : throw new InputException(
                path,
                header.PlaceOf(key),
                $"{key} is '{Excerpt.Of(header[key])}', which NodeFatigue does not read",
                $"Export a time history whose {key} is {string.Join(" or ", readable)}.");

    private static long Samples(RpcHeader header, BinaryFile file, Shape shape, Action<string> warn)
    {
        long perFrame = header.Count("PTS_PER_FRAME"), samples = header.Count("FRAMES") * perFrame;

        // Half frames are a lead-in and a lead-out, which some programs count in FRAMES and others do not.
        if (header["HALF_FRAMES"] is not null && header.Number("HALF_FRAMES") != 0)
        {
            samples += shape.Bytes(samples + perFrame) <= file.Remaining ? perFrame : 0;
            warn($"HALF_FRAMES is set; {samples} samples were read, with the lead-in and lead-out.");
        }

        file.Require(shape.Bytes(samples), $"{samples} samples of {shape.Channels} channels");
        if (file.Remaining >= shape.Bytes(samples + 2L * shape.PerGroup) + 512)
            warn($"the file is longer than the {samples} samples that its header declares; the rest was not read.");
        return header["SAMPLES"] is null ? samples
            : header.Count("SAMPLES") is var stated && stated <= samples ? stated
            : throw header.Bad("SAMPLES");
    }

    private static void ReadGroups(BinaryFile file, Shape shape, int samples, Action<int, int, int> read)
    {
        long position = file.Position;
        for (long first = 0; first < samples; first += shape.PerGroup)
        {
            for (int channel = 0; channel < shape.Channels; channel++, position += (long)shape.PerGroup * shape.Width)
            {
                file.Position = position;
                read(channel, (int)first, (int)Math.Min(shape.PerGroup, samples - first));
            }
        }
    }

    private static bool ReadScaled(BinaryFile file, ChannelBuffer channel, int first, int count, double scale)
    {
        for (int length; count > 0; first += length, count -= length)
        {
            length = Math.Min(count, BinaryFile.Batch);
            using var integers = new Rented<short>(length);
            using var values = new Rented<double>(length);
            file.Read(integers.Span, "the samples");
            for (int i = 0; i < length; i++)
                values.Array[i] = integers.Array[i] * scale;
            if (channel.Write(first, values.Span) >= 0)
                return false;
        }

        return true;
    }

    private sealed record Shape(int Channels, int PerGroup, int Width)
    {
        /// <summary>
        /// The bytes up to the last channel's last sample; some writers leave out the padding after it.
        /// </summary>
        public double Bytes(long samples)
        {
            double groups = Math.Ceiling((double)samples / PerGroup);
            return (groups * PerGroup * (Channels - 1) + samples) * Width;
        }
    }
}
