using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Loads;

/// <summary>One event of a duty cycle.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Channels">
/// The load on each mode, in the order the modes are stored; null where a mode carries none. At least one is
/// given, and all have one length.
/// </param>
internal sealed record LoadEvent(string Name, IReadOnlyList<LoadChannel?> Channels)
{
    private readonly LoadChannel?[] channels = [.. Channels];

    public IReadOnlyList<LoadChannel?> Channels { get => channels; init => channels = [.. value]; }

    /// <summary>How often the event occurs per pass of the schedule; positive.</summary>
    public double Repeats { get; init; } = 1;

    /// <summary>A factor on every channel.</summary>
    public double Scale { get; init; } = 1;

    /// <inheritdoc cref="LoadTable.TimeOf"/>
    public Func<int, double>? TimeOf { get; init; }

    public int Samples => Channels.OfType<LoadChannel>().First().Length;

    /// <summary>Each mode's load at one sample, scale included. Fetched together, their cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadsAt(int sample, Span<double> loads)
    {
        for (int mode = 0; mode < loads.Length; mode++)
            loads[mode] = Scale * (channels[mode]?[sample] ?? 0);
    }
}
