using System.Globalization;
using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Histories;

/// <summary>Reads a table with one row per sample and one column per channel.</summary>
internal sealed class LoadTableReader
{
    private readonly Table table;
    private readonly LoadColumns columns;
    private readonly ChannelBuffer[] channels;
    private readonly double[] times = [];

    private LoadTableReader(Table table, LoadRequest request, int channelsBefore)
    {
        (this.table, columns) = (table, new LoadColumns(table));
        var names = new ChannelName[columns.Channels.Count];
        for (int i = 0; i < names.Length; i++)
        {
            int column = columns.Channels[i];
            string name = NameOf(column) ?? $"channel{channelsBefore + i + 1}";
            names[i] = new ChannelName(name, table.Headings[column].Unit, table.IsSingle(column));
        }

        channels = ChannelBuffer.Allocate(names, table.Rows, table.Path, request);
        if (columns.Time >= 0)
        {
            request.Reserve?.Invoke(table.Rows * sizeof(double));
            times = new double[table.Rows];
        }
    }

    /// <param name="table">The table.</param>
    /// <param name="request">What the job says about it.</param>
    /// <param name="channelsBefore">Unnamed channels are numbered after those of earlier files.</param>
    public static LoadTable Read(Table table, LoadRequest request, int channelsBefore)
    {
        var reader = new LoadTableReader(table, request, channelsBefore);

        // The first block fixes each channel's offset and is often the only one, so the threads share its columns.
        int shares = Math.Min(request.Threads, reader.channels.Length);
        Workers.For(shares, shares, share =>
        {
            using var block = table.OpenBlock(0);
            reader.Fill(block, 0, share, shares);
        });
        table.ForEachBlock(request.Threads, (block, start) => reader.Fill(block, (int)start, 0, 1), first: 1);
        return new LoadTable(ChannelBuffer.Finish(reader.channels))
        {
            TimeOf = reader.columns.Time < 0 ? null : reader.CheckedTimes(),
            Warnings = table.Warnings,
        };
    }

    private string? NameOf(int column)
    {
        var heading = table.Headings[column];
        if (!table.HasHeadings || heading.Name.Length == 0)
            return null;

        // In "Force (left)" and "Force (right)" the brackets are part of the name.
        bool shared = heading.Unit is not null
            && table.Headings.Any(other => other.Name == heading.Name && other.Unit != heading.Unit);
        return shared ? heading.ToString() : heading.Name;
    }

    private void Fill(TableBlock block, int start, int share, int shares)
    {
        if (columns.Time >= 0 && share == 0)
            block.ReadTimes(columns.Time, times.AsSpan(start, block.Rows));
        for (int i = channels.Length * share / shares; i < channels.Length * (share + 1) / shares; i++)
        {
            int column = columns.Channels[i];
            if (table.IsSingle(column))
            {
                block.ReadSingles(column, 1, channels[i].Singles.AsSpan(start, block.Rows));
                continue;
            }

            using var values = new Rented<double>(block.Rows);
            block.ReadNumbers(column, values.Span);
            if (channels[i].Write(start, values.Span) is >= 0 and var unfit)
                throw block.TooLarge(unfit, column, values.Array[unfit]);
        }
    }

    private Func<int, double> CheckedTimes()
    {
        // float32 runs out of digits on a long record, so there neighbours may be equal.
        if (FirstOutOfOrder(times, tiesAllowed: table.IsSingle(columns.Time)) is >= 0 and var row)
        {
            throw table.Fault(
                row,
                columns.Time,
                string.Create(
                    CultureInfo.InvariantCulture, $"the time {times[row]} does not increase from {times[row - 1]}"),
                "Sort the rows by time, remove repeated ones, or write more digits. Without a time column the rows "
                + "are taken in the order they come.");
        }

        // Dates and times of day count from the first sample.
        double origin = table.IsNumeric(columns.Time) ? 0 : times[0], unit = columns.TimeUnit;
        double[] held = times;
        return sample => (held[sample] - origin) * unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstOutOfOrder(double[] times, bool tiesAllowed)
    {
        for (int row = 1; row < times.Length; row++)
        {
            if (times[row] < times[row - 1] || (times[row] == times[row - 1] && !tiesAllowed))
                return row;
        }

        return -1;
    }
}
