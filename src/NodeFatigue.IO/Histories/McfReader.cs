using NodeFatigue.Core.Loads;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Histories;

/// <summary>
/// Ansys modal coordinates (.mcf) from a mode-superposition transient: a row per time, with the time and a number
/// per mode. A row may be wrapped over several lines.
/// </summary>
internal sealed class McfReader : ILoadReader
{
    public string Name => "Ansys modal coordinates";

    public bool Recognises(FileProbe probe) => TextFile.Preview(probe.Head) is var text
        && text.Contains("Number of Modes:", StringComparison.OrdinalIgnoreCase)
        && (probe.HasExtension(".mcf") || text.Contains("Modal Coordinates", StringComparison.OrdinalIgnoreCase));

    public LoadTable Read(string path, LoadRequest request)
    {
        // The first pass counts the rows, so that each channel is allocated once.
        var times = new List<double>();
        int[] modes = ReadRows(path, request, (lines, row) =>
            times.Add(
                times.Count == 0 || row[0] > times[^1] ? row[0] : throw lines.Damaged("the time does not increase")));
        var channels = ChannelBuffer.Allocate(
            [.. modes.Select(mode => new ChannelName($"mode_{mode}", null))], times.Count, path, request);
        int sample = 0;
        ReadRows(path, request, (lines, row) =>
        {
            if (sample == times.Count || row.Length != channels.Length + 1)
                throw UserFile.Changed(path);
            for (int i = 0; i < channels.Length; i++)
            {
                if (channels[i].Write(sample, row.AsSpan(i + 1, 1)) >= 0)
                    throw channels[i].Unfit(path, $"line {lines.Number}", sample, row[i + 1]);
            }

            sample++;
        });
        return sample == times.Count
            ? new LoadTable(ChannelBuffer.Finish(channels)) { TimeOf = index => times[index] }
            : throw UserFile.Changed(path);
    }

    private static int[] ReadRows(string path, LoadRequest request, Action<ListingLines, double[]> take)
    {
        using var lines = new ListingLines(path, request.Text);
        int[] modes = ReadHeader(lines);
        double[] row = new double[modes.Length + 1];
        int filled = 0;
        bool any = false;
        while (lines.MoveNext())
        {
            if (filled == 0 && lines.StartsWith("Modal Coordinates"))
            {
                // A further load step starts with the header again.
                if (!ReadHeader(lines).SequenceEqual(modes))
                    throw lines.Damaged("the modes differ from those at the start of the file");
                continue;
            }

            // Only a line that does not start a row, or that is followed by more of it, may be short.
            if (filled + lines.Words > row.Length || (filled == 0 && lines.Words == row.Length))
                lines.ExpectRow(row.Length - filled);
            for (int word = 0; word < lines.Words; word++)
                row[filled++] = lines.Real(word);
            if (filled < row.Length)
                continue;
            take(lines, row);
            (filled, any) = (0, true);
        }

        return any && filled == 0
            ? modes
            : throw lines.Damaged(any ? "the last row is incomplete" : "there are no rows");
    }

    /// <summary>Reads up to the line "Time Coordinates...", and returns the modes' numbers.</summary>
    private static int[] ReadHeader(ListingLines lines)
    {
        int? count = null;
        var modes = new List<int>();
        bool listing = false;
        while (lines.MoveNext() && !(count is not null && lines.StartsWith("Time")))
        {
            if (lines.StartsWith("Modal Coordinates") && lines.Has("Harmonic"))
            {
                throw lines.Fault(
                    "this is a harmonic solution, with no time history", "Write it from a transient one.");
            }

            count ??= lines.IntegerAfter("Number of Modes:");
            bool labelled = lines.StartsWith("Mode:");
            listing = labelled || (listing && char.IsAsciiDigit(lines[0][0]));
            for (int word = labelled ? 1 : 0; listing && word < lines.Words; word++)
                modes.Add(int.TryParse(lines[word], out int mode) ? mode : throw lines.Damaged("a mode has no number"));
        }

        return count > 0 && modes.Count == count && modes.Distinct().Count() == count
            ? [.. modes]
            : throw lines.Damaged($"the header lists {modes.Count} modes where it declares {count ?? 0}");
    }
}
