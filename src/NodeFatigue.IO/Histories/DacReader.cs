using System.Buffers.Binary;
using NodeFatigue.Core.Loads;

namespace NodeFatigue.IO.Histories;

/// <summary>
/// nCode DAC: a header of 512 bytes, then one channel of float32, in the byte order of the writing machine.
/// </summary>
internal sealed class DacReader : ILoadReader
{
    private const int HeaderBytes = 512;

    // Byte offsets in the header.
    private const int RealCount = 0, Rate = 4, Start = 8, Step = 12, IntegerCount = 124, Title = 356, Unit = 432;

    public string Name => "nCode DAC";

    public bool Recognises(FileProbe probe) => probe.Head.AsSpan().Contains((byte)0) && (probe.HasExtension(".dac")
        || (probe.Head.Length >= HeaderBytes && (IsConsistent(probe.Head, true) || IsConsistent(probe.Head, false))));

    public LoadTable Read(string path, LoadRequest request)
    {
        using var file = new BinaryFile(path, Name);
        byte[] header = file.Bytes(HeaderBytes, "the header");
        bool big = file.BigEndian = IsBigEndian(header)
            ?? throw file.Damaged(RealCount, "its header gives no sample count and rate in either byte order");

        // The file is padded with plausible numbers, so only the count says where the samples end. Beyond 2^24 the
        // real count is rounded and the integer one is exact.
        float real = Real(header, RealCount, big);
        int integer = Integer(header, IntegerCount, big), samples = integer == real ? integer : (int)real;
        if (integer != real && (real > 1 << 24 || (integer > 0 && 4L * integer <= file.Remaining)))
            throw file.Damaged(IntegerCount, $"its header counts both {samples} and {integer} samples");
        file.Require(4.0 * samples, $"{samples} samples");

        string title = BinaryFile.TextOf(header.AsSpan(Title, 24));
        var name = new ChannelName(
            title.Length > 0 ? title : Path.GetFileNameWithoutExtension(path),
            BinaryFile.TextOf(header.AsSpan(Unit, 16)),
            IsSingle: true);
        var channels = ChannelBuffer.Allocate([name], samples, path, request);
        file.ReadSamples(channels[0], 0, samples);
        double rate = Real(header, Rate, big);
        double start = float.IsFinite(Real(header, Start, big)) ? Real(header, Start, big) : 0;
        return new LoadTable(ChannelBuffer.Finish(channels)) { TimeOf = sample => start + sample / rate };
    }

    private static bool? IsBigEndian(byte[] header) =>
        IsConsistent(header, true) != IsConsistent(header, false) ? IsConsistent(header, true)
        : IsPlausible(header, true) != IsPlausible(header, false) ? IsPlausible(header, true)
        : null;

    // Read in the wrong order, a whole number's trailing zero bytes make it a tiny fraction.
    private static bool IsPlausible(byte[] header, bool big) =>
        Real(header, RealCount, big) is >= 1 and < int.MaxValue and var count && float.IsInteger(count)
        && Real(header, Rate, big) is > 1e-9f and < 1e9f;

    private static bool IsConsistent(byte[] header, bool big) =>
        IsPlausible(header, big) && Math.Abs(Real(header, Rate, big) * Real(header, Step, big) - 1) < 1e-4;

    private static int Integer(byte[] header, int at, bool big) => big
        ? BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(at))
        : BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(at));

    private static float Real(byte[] header, int at, bool big) =>
        BitConverter.Int32BitsToSingle(Integer(header, at, big));
}
