using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Punch;

/// <summary>
/// The modal coordinates that SDISPLACEMENT(PUNCH) writes in a modal transient run: a block per mode with a line per
/// time (SORT2), or a block per time with a line per mode (SORT1).
/// </summary>
internal sealed class PunchLoadReader : ILoadReader
{
    private const string Request =
        "Ask for SDISPLACEMENT(PUNCH)=ALL in one subcase of a modal transient run (SOL 112).";

    public string Name => "Nastran SDISPLACEMENT punch";

    public bool Recognises(FileProbe probe) =>
        PunchBlock.IsPunchOf(probe, PunchBlock.ModalCoordinates, PunchBlock.Stresses);

    public LoadTable Read(string path, LoadRequest request)
    {
        using var source = ByteSource.OpenText(path);
        var blocks = PunchBlock.Index(source).FindAll(block => block.Has(PunchBlock.ModalCoordinates));
        if (Unusable(blocks) is { } cause)
            throw new InputException(path, null, cause, Request);

        // A first pass checks the file and sizes the channels.
        var counts = new SortedDictionary<int, int>();
        foreach (var (mode, _, _) in Samples(blocks))
            counts[mode] = counts.GetValueOrDefault(mode) + 1;
        int samples = counts.Count > 0
            ? counts.Values.Max()
            : throw new InputException(path, null, "the solution set has no modal points", Request);
        foreach (var (mode, count) in counts.Where(mode => mode.Value != samples))
        {
            throw new InputException(
                path, source.Place, $"mode {mode} has {count} of the {samples} times", "Check that the file is whole.");
        }

        request.Reserve?.Invoke((counts.Count + 1L) * samples * sizeof(double));
        return Fill(blocks, counts.Keys, samples);
    }

    private static string? Unusable(List<PunchBlock> blocks) =>
        blocks.Count == 0 ? "the file holds no modal coordinates, headed $DISPLACEMENTS (SOLUTION SET)"
        : blocks.Exists(block => block.IsComplex) ? "the modal coordinates are a frequency response, not histories"
        : blocks.Select(block => block.Subcase).Distinct().ToList() is { Count: > 1 } subcases
            ? $"the file holds the histories of subcases {Tally.List(subcases)}, and an event takes one"
        : null;

    private static LoadTable Fill(List<PunchBlock> blocks, IEnumerable<int> modes, int samples)
    {
        var values = modes.ToDictionary(mode => mode, _ => new double[samples]);
        var filled = values.Keys.ToDictionary(mode => mode, _ => 0);
        var times = new List<double>(samples);
        foreach (var (mode, time, entry) in Samples(blocks))
        {
            int sample = filled[mode]++;
            if (sample == times.Count && (sample == 0 || time > times[^1]))
                times.Add(time);
            if (sample == times.Count || times[sample] != time)
                throw entry.Fault($"this time of mode {mode} is out of order, or not that of the others", Request);
            values[mode][sample] = entry.Real(1);
        }

        return new LoadTable([.. values.Select(mode => new LoadChannel($"mode_{mode.Key}", mode.Value))])
        {
            TimeOf = sample => times[sample],
        };
    }

    /// <summary>
    /// The entries of modal points; a first field is the time or the mode, then a letter for the kind.
    /// </summary>
    private static IEnumerable<(int Mode, double Time, PunchEntry Entry)> Samples(List<PunchBlock> blocks)
    {
        foreach (var block in blocks)
        {
            int? mode = block.Has("POINT ID") ? block.Integer("POINT ID") : null;
            double time = mode is null ? block.Real("TIME") : 0;
            foreach (var entry in block.Entries())
            {
                var first = entry[0];
                byte kind = first is [.., var last] && char.IsAsciiLetter((char)last) ? last : (byte)'M';
                var key = first.TrimEnd(kind);

                // Grid, scalar and extra points are physical degrees of freedom.
                if ((kind | 0x20) is 'g' or 's' or 'e')
                    continue;
                if (mode is { } known && key.TryReal(out time))
                    yield return (known, time, entry);
                else if (mode is null && key.TryInteger(out int number))
                    yield return (number, time, entry);
                else
                    throw entry.Fault($"{first.Quoted()} is not a time or a mode", "Check that the file is intact.");
            }
        }
    }
}
