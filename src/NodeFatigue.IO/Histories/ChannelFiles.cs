using System.Globalization;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;

namespace NodeFatigue.IO.Histories;

/// <summary>Joins load files that were sampled together, each with its own channels.</summary>
internal static class ChannelFiles
{
    public static LoadTable Join(IReadOnlyList<string> paths, IReadOnlyList<LoadTable> tables)
    {
        int timed = tables.ToList().FindIndex(table => table.TimeOf is not null);
        var channels = new List<LoadChannel>();
        for (int i = 0; i < tables.Count; i++)
        {
            if (tables[i].Samples != tables[0].Samples)
            {
                throw new InputException(
                    paths[i],
                    null,
                    $"it has {tables[i].Samples} samples, but {paths[0]} has {tables[0].Samples}",
                    "The files of one event are simultaneous channels; give histories that follow one another as "
                    + "separate events.");
            }

            if (tables[i].TimeOf is not null)
                CheckTimes(tables[timed], paths[timed], tables[i], paths[i]);
            channels.AddRange(tables[i].Channels);
        }

        return new LoadTable(channels)
        {
            TimeOf = timed < 0 ? null : tables[timed].TimeOf,
            Warnings = [.. tables.SelectMany(table => table.Warnings)],
        };
    }

    private static void CheckTimes(LoadTable first, string firstPath, LoadTable table, string path)
    {
        // Half a step, but no less than the rounding of a step that is held in float32.
        int last = first.Samples - 1;
        double tolerance = (first.TimeOf!(last) - first.TimeOf(0)) * Math.Max(0.5 / Math.Max(last, 1), 1e-6);
        for (int sample = 0; sample <= last; sample++)
        {
            if (Math.Abs(table.TimeOf!(sample) - first.TimeOf(sample)) > tolerance)
            {
                throw new InputException(
                    path,
                    $"sample {sample + 1}",
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"its time is {table.TimeOf(sample):G6} s, but {first.TimeOf(sample):G6} s in {firstPath}"),
                    "Resample the channels of an event to the same times.");
            }
        }
    }
}
