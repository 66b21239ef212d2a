using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Loads;

/// <summary>A stretch of a point's history that is counted on its own.</summary>
/// <param name="Event">The event it is, or −1 for all events end to end.</param>
/// <param name="Start">Its first sample in the history.</param>
/// <param name="Length">Its samples, padding included.</param>
/// <param name="Weight">How often its cycles occur per pass.</param>
/// <param name="Residue">What becomes of its open reversals.</param>
internal readonly record struct Stretch(int Event, int Start, int Length, double Weight, Residue Residue)
{
    public int End => Start + Length;
}

/// <summary>
/// Lays the events end to end in one history. Each is padded to whole tiles with its last sample, which adds no cycle.
/// </summary>
internal sealed class Schedule
{
    /// <summary>The samples in a tile.</summary>
    public const int Tile = 256;

    /// <summary>Positions in a history, and twice as many cycles, are 32-bit.</summary>
    public const int MostSamples = 400_000_000;

    public Schedule(IReadOnlyList<LoadEvent> events, Residue residue, bool transitions)
    {
        if (events.Sum(e => (long)e.Samples + Tile) > MostSamples)
        {
            throw new InputException(
                null,
                "events",
                $"the events hold more than {MostSamples:N0} samples together",
                "Give repeated events once, with repeats.");
        }

        if (transitions && events.FirstOrDefault(e => e.Repeats < 1) is { } rare)
        {
            throw new InputException(
                null,
                "analysis.transitions",
                $"event '{rare.Name}' occurs less than once per pass, so it has no place in the sequence",
                "Make a pass longer, so that every event has repeats of 1 or more.");
        }

        Events = [.. events];
        Samples = [.. events.Select(e => e.Samples)];
        Starts = new int[events.Count + 1];
        for (int i = 0; i < events.Count; i++)
            Starts[i + 1] = Starts[i] + LaneMath.RoundUp(Samples[i], Tile);

        // One more repeat of an event adds exactly its closed cycles to the sequence, wherever it stands in it.
        var each = events.Select((e, i) => new Stretch(
            i,
            Starts[i],
            Starts[i + 1] - Starts[i],
            e.Repeats - (transitions ? 1 : 0),
            transitions ? Residue.Repeat : residue));
        Stretches = transitions ? [.. each.Where(s => s.Weight > 0), new(-1, 0, Length, 1, residue)] : [.. each];
        Residue = residue;
    }

    public LoadEvent[] Events { get; }

    /// <summary>Each event's samples, without padding.</summary>
    public int[] Samples { get; }

    /// <summary>Where each event starts in the history, and then the history's length.</summary>
    public int[] Starts { get; }

    public Stretch[] Stretches { get; }

    public Residue Residue { get; }

    public int Length => Starts[^1];

    /// <summary>The event that holds a position of the history, and its sample there.</summary>
    public (int Event, int Sample) Locate(int position)
    {
        int found = Array.BinarySearch(Starts, position), index = found < 0 ? ~found - 1 : found;
        return (index, Math.Min(position - Starts[index], Samples[index] - 1));
    }
}
