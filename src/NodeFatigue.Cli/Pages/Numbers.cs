using System.Globalization;

namespace NodeFatigue.Cli.Pages;

/// <summary>Numbers as people read them.</summary>
internal static class Numbers
{
    /// <summary>Three significant digits, as 0.0123, 45,600 or 7.89e6; "infinite"; and a dash for NaN.</summary>
    public static string Short(double value)
    {
        if (!double.IsFinite(value))
            return double.IsNaN(value) ? "–" : "infinite";
        string scientific = value.ToString("0.##e0", CultureInfo.InvariantCulture);
        double rounded = double.Parse(scientific, CultureInfo.InvariantCulture);
        return Math.Abs(rounded) switch
        {
            0 => "0",
            >= 1e-3 and < 1e6 => rounded.ToString("#,0.#####", CultureInfo.InvariantCulture),
            _ => scientific,
        };
    }

    /// <summary>A count, with its thousands separated.</summary>
    public static string Count(long value) => value.ToString("#,0", CultureInfo.InvariantCulture);

    /// <summary>An id, with no separators, so that it can be copied and searched for.</summary>
    public static string Id(long value) => value.ToString(CultureInfo.InvariantCulture);
}
