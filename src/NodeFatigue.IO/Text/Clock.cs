using System.Globalization;

namespace NodeFatigue.IO.Text;

/// <summary>The times of day and dates that data loggers write in place of seconds.</summary>
internal static class Clock
{
    // Only year-first dates: 01/02/2024 is a different day on each side of the Atlantic.
    private static readonly string[] Dates =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy/MM/dd HH:mm:ss.FFFFFFF",
        "yyyy-MM-dd HH:mm", "yyyy-MM-dd",
    ];

    /// <summary>Seconds since midnight or since 1970; null if the text is neither a time nor a date.</summary>
    public static double? Seconds(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        text = text.Replace(',', '.');
        if (DateTimeOffset.TryParseExact(text, Dates, culture, DateTimeStyles.AssumeUniversal, out var date))
            return (date - DateTimeOffset.UnixEpoch).TotalSeconds;
        return text.AsSpan().Count(':') == 2 && TimeSpan.TryParse(text, culture, out var time)
            ? time.TotalSeconds
            : null;
    }
}
