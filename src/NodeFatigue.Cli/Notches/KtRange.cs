using System.Globalization;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Notches;

/// <summary>Reads <c>--kt</c>: 8, or 3,5,8, or 3:15, or 3:15:0.5.</summary>
internal static class KtRange
{
    private const double Greatest = 1000;
    private const int MostValues = 1000, DefaultSteps = 12;

    /// <summary>The values, rising.</summary>
    public static double[] Parse(string text)
    {
        string[] bounds = text.Split([":", "..", "-"], StringSplitOptions.TrimEntries);
        double[] values = Array.ConvertAll(bounds.Length > 1 ? bounds : text.Split(','), part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value)
                ? value
                : throw Fault($"'{text}' is not a number, list or range"));
        values = bounds.Length == 1 ? [.. values.Distinct().Order()] : values switch
        {
            [var from, var to] when from < to =>
                Steps(from, to, to - from is >= 4 and <= 30 ? 1 : (to - from) / DefaultSteps),
            [var from, var to, > 0 and var step] when from < to && (to - from) / step <= MostValues =>
                Steps(from, to, step),
            _ => throw Fault($"'{text}' is not a rising range of at most {MostValues} steps"),
        };
        return values[0] > 1 && values[^1] <= Greatest
            ? values
            : throw Fault($"Kt must be above 1 and at most {Greatest}");
    }

    private static double[] Steps(double from, double to, double step) =>
        [.. Enumerable.Range(0, (int)Math.Ceiling((to - from) / step - 1e-9)).Select(i => from + i * step), to];

    private static InputException Fault(string cause) =>
        new(null, "--kt", cause, "Write it like 8, 3,5,8, 3:15 or 3:15:0.5.");
}
