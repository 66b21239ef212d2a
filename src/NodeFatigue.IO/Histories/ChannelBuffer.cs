using System.Globalization;
using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;

namespace NodeFatigue.IO.Histories;

/// <summary>
/// A channel being read from values wider than float32. In a small table they stay as they are. In a large one they
/// are held in float32 as differences from the first sample, which keeps a small amplitude on a high mean.
/// </summary>
internal sealed class ChannelBuffer
{
    /// <summary>The most values, over all of a table's channels, that are held in float64.</summary>
    public const long MaxWideValues = 1 << 24;

    private readonly string name;
    private readonly string? unit;
    private readonly double[]? doubles;
    private double offset;

    private ChannelBuffer(string name, string? unit, int samples, bool wide)
    {
        (this.name, this.unit) = (name, string.IsNullOrEmpty(unit) ? null : unit);
        doubles = wide ? GC.AllocateUninitializedArray<double>(samples) : null;
        Singles = wide ? [] : GC.AllocateUninitializedArray<float>(samples);
    }

    /// <summary>
    /// The samples of a channel whose source is float32, to be filled in place of <see cref="Write"/>.
    /// </summary>
    public float[] Singles { get; }

    /// <summary>Allocates a table's channels, after asking for the memory.</summary>
    public static ChannelBuffer[] Allocate(
        IReadOnlyList<ChannelName> channels, long samples, string path, LoadRequest request)
    {
        if (samples > Array.MaxLength)
        {
            throw new InputException(
                path, null, $"there are {samples} samples", $"Split it into events of at most {Array.MaxLength}.");
        }

        bool small = samples * channels.Count <= MaxWideValues;
        long bytes = 0;
        foreach (var channel in channels)
            bytes += samples * (small && !channel.IsSingle ? sizeof(double) : sizeof(float));
        request.Reserve?.Invoke(bytes);

        var buffers = new ChannelBuffer[channels.Count];
        for (int i = 0; i < buffers.Length; i++)
            buffers[i] = new(channels[i].Name, channels[i].Unit, (int)samples, small && !channels[i].IsSingle);
        return buffers;
    }

    public static LoadChannel[] Finish(ChannelBuffer[] buffers) => Array.ConvertAll(buffers, buffer =>
        buffer.doubles is { } wide
            ? new LoadChannel(buffer.name, wide) { Unit = buffer.unit }
            : new LoadChannel(buffer.name, buffer.Singles, buffer.offset) { Unit = buffer.unit });

    /// <summary>Stores samples. Those from sample 0 must be stored before any others.</summary>
    /// <returns>The position in <paramref name="values"/> of one that float32 cannot hold, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Write(int start, ReadOnlySpan<double> values)
    {
        if (start == 0 && doubles is null)
            offset = values[0];
        for (int i = 0; i < values.Length; i++)
        {
            float narrow = (float)(values[i] - offset);
            if (!float.IsFinite(narrow) || !float.IsFinite((float)values[i]))
                return i;
            if (doubles is null)
                Singles[start + i] = narrow;
            else
                doubles[start + i] = values[i];
        }

        return -1;
    }

    public InputException Unfit(string path, string place, long sample, double value) => new(
        path,
        place,
        $"sample {sample + 1} of channel '{Excerpt.Of(name)}' is {value.ToString(CultureInfo.InvariantCulture)}",
        "Loads must be finite and within the range of a 32-bit float. Mend the signal or export it again.");
}

/// <summary>A channel that a file declares.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Unit">Its unit, if the file gives one.</param>
/// <param name="IsSingle">Whether its values are float32 in the file.</param>
internal sealed record ChannelName(string Name, string? Unit, bool IsSingle = false);
