using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Histories;

/// <summary>Tells a load table's channels from its time, its row numbers and its notes.</summary>
internal sealed class LoadColumns
{
    // Fewer rising values than this are as likely a load as a time.
    private const int RowsToInferTime = 4;
    private readonly Table table;

    public LoadColumns(Table table)
    {
        this.table = table;
        var skipped = new List<Heading>();
        for (int column = 0; column < table.Headings.Count; column++)
        {
            if (IsTime(column))
                Time = Time >= 0 && table.IsNumeric(Time) ? Time : column;
            else if (IsRowNumber(column))
                continue;
            else if (table.IsNumeric(column) || !IsNotes(column))
                Channels.Add(column);
            else if (table.HasHeadings && table.Headings[column].Name.Length > 0)
                skipped.Add(table.Headings[column]);
        }

        if (Time < 0 && Channels.Count > 1 && Rises(Channels[0], RowsToInferTime))
            TakeRisingColumn();
        if (skipped.Count > 0)
            Warn($"these columns hold text and are not used: {Excerpt.List(skipped)}.");
        if (Channels.Count == 0)
        {
            throw new InputException(
                table.Path,
                table.HeadingPlace,
                $"there is no load among the columns {Excerpt.List(table.Headings)}",
                "Give one column of numbers per mode, beside the time.");
        }
    }

    /// <summary>The column of times, or -1.</summary>
    public int Time { get; private set; } = -1;

    public List<int> Channels { get; } = [];

    /// <summary>Seconds per unit of the column of times.</summary>
    public double TimeUnit => SecondsPer(UnitOf(table.Headings[Time])) ?? 1;

    private static double? SecondsPer(string? unit) => unit is null ? null : Heading.KeyOf(unit) switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "초" when !unit.Contains('/') => 1,
        "ms" or "msec" when !unit.Contains('/') => 1e-3,
        "us" or "µs" or "μs" => 1e-6,
        "ns" => 1e-9,
        "min" when !unit.Contains('/') => 60,
        "h" or "hr" or "hours" when !unit.Contains('/') => 3600,
        _ => null,
    };

    /// <summary>The unit in brackets, or the one that ends a name such as time_ms.</summary>
    private static string? UnitOf(Heading heading) => heading.Unit
        ?? (heading.Name.LastIndexOfAny(['_', ' ', '/']) is > 0 and var cut
            && SecondsPer(heading.Name[(cut + 1)..]) is not null ? heading.Name[(cut + 1)..] : null);

    private bool IsTime(int column)
    {
        var heading = table.Headings[column];
        string? unit = UnitOf(heading);
        string key = heading.Unit is null && unit is not null
            ? Heading.KeyOf(heading.Name[..^unit.Length])
            : heading.Key;
        return key switch
        {
            "time" or "times" or "timestamp" or "datetime" or "elapsedtime" or "steptime" or "totaltime" or "simtime"
                or "timesec" or "sec" or "secs" or "seconds" or "zeit" or "temps" or "tiempo" or "tempo" or "시간"
                or "時間" or "时间" => true,

            // T is also the symbol of torque and of temperature.
            "t" when unit is null => heading.Name == "t"
                ? column == 0 || Rises(column, 2)
                : Rises(column, RowsToInferTime),
            _ => (key == "t" || column == 0) && SecondsPer(heading.Unit ?? (key == "t" ? unit : null)) is not null,
        };
    }

    private bool IsRowNumber(int column)
    {
        string key = table.Headings[column].Key;
        if (key.StartsWith("indexlevel", StringComparison.Ordinal) || key is "nulldaskindex"
            || (column == 0 && key is "" or "unnamed0" && table.Headings.Count > 1))
        {
            return true;
        }

        return key is "index" or "idx" or "sample" or "samples" or "sampleno" or "row" or "no" or "nr"
            or "step" or "point" && table.IsNumeric(column) && Rises(column, 2);
    }

    /// <summary>A named column that is wholly empty is a lost channel, and is refused when it is read.</summary>
    private bool IsNotes(int column)
    {
        using var block = table.OpenBlock(0);
        string?[] texts = new string?[block.Rows];
        block.ReadTexts(column, texts);
        string key = table.Headings[column].Key;
        return !Array.Exists(texts, text => text is not null && Text.NumberFormat.LooksNumeric(text))
            && (Array.Exists(texts, text => text is not null) || !table.HasHeadings
                || key is "" or "note" or "notes" or "comment" or "comments" or "remark" or "remarks");
    }

    /// <summary>Whether the column never falls and mostly rises, as a time does even with too few digits.</summary>
    private bool Rises(int column, int leastRows)
    {
        long ties = 0;
        bool rises = table.Rows >= leastRows && table.IsNumeric(column);
        double last = double.NegativeInfinity;
        for (int index = 0; rises && index < table.BlockRows.Count; index++)
        {
            using var block = table.OpenBlock(index);
            using var values = new Rented<double>(block.Rows);
            block.ReadNumbers(column, values.Span);
            for (int row = 0; rises && row < block.Rows; last = values.Array[row++])
                (rises, ties) = (values.Array[row] >= last, ties + (values.Array[row] == last ? 1 : 0));
        }

        return rises && 2 * ties < table.Rows - 1;
    }

    private void TakeRisingColumn()
    {
        string name = Excerpt.Of(table.Headings[Channels[0]].Name);
        if (table.HasHeadings && name is not ("0" or "X" or "x"))
        {
            // A channel that is named for its mode may well be a ramp.
            if (name is not [.., >= '0' and <= '9'])
                Warn($"'{name}' only rises, and is used as a load. If it is the time, name it time.");
            return;
        }

        Time = Channels[0];
        Channels.RemoveAt(0);
        Warn("the first column only rises, so it was taken for the time. If it is a load, give it a heading.");
    }

    private void Warn(string warning) => table.Warnings.Add($"{table.Path}: {warning}");
}
