using System.Globalization;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Lab;

/// <summary>
/// Reads each test's life, and the many ways in which laboratories mark one that was stopped unbroken.
/// </summary>
internal static class RunOuts
{
    private static readonly char[] Marks = ['>', '≥', '=', '+', '*', '→', ' '];

    private static readonly string[] Phrases =
    [
        "runout", "ranout", "nofail", "notfail", "unfailed", "nofracture", "nobreak", "notbroken", "unbroken",
        "nocrack", "suspended", "survived", "censored", "discontinued", "stopped", "durchl",
    ];

    public static (double[] Reversals, bool[] RunOut) Read(LabTable lab, LabColumn life)
    {
        string?[] cells = lab.Table.Texts(life.Index);
        bool[] runOut = Array.ConvertAll(cells, cell => cell is not null && cell.Trim(Marks) != cell.Trim());
        double[] reversals = runOut.Contains(true)
            ? [.. cells.Select((cell, row) => MarkedLife(lab, life, cell, row))]
            : lab.Values(life);
        LabColumn[] stated =
            [.. lab.All(LabQuantity.RunOutFlag), .. lab.All(LabQuantity.FailureFlag), .. lab.All(LabQuantity.Outcome)];
        foreach (var column in stated.Length > 0 ? stated : lab.All(LabQuantity.Remark))
        {
            string?[] texts = lab.Table.Texts(column.Index);
            for (int row = 0; row < texts.Length; row++)
            {
                runOut[row] |= IsRunOut(texts[row]?.Trim() ?? "", column.Quantity) ?? throw lab.Table.Fault(
                    row, column.Index, $"'{Excerpt.Of(texts[row] ?? "")}' does not say whether the specimen failed",
                    "Write 'failure' or 'run-out'.");
            }
        }

        return (reversals, runOut);
    }

    private static bool? IsRunOut(string text, LabQuantity column)
    {
        string key = Heading.KeyOf(text);
        if (key is "ro" or "dnf" || Array.Exists(Phrases, phrase => key.Contains(phrase, StringComparison.Ordinal)))
            return true;
        if (column == LabQuantity.Remark || key is "f" or "fail" or "failed" or "failure" or "fracture" or "fractured"
            or "broken" or "broke" or "crack" or "cracked" or "bruch")
        {
            return false;
        }

        bool? yes =
            double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number switch { 0 => false, 1 => true, _ => null }
            : text is "*" or "✓" || key is "true" or "yes" or "y" or "x" ? true
            : text is "" or "-" || key is "false" or "no" or "n" ? false : null;
        return column switch
        {
            LabQuantity.RunOutFlag => yes,
            LabQuantity.FailureFlag => !yes,
            _ => text is "" ? false : null,
        };
    }

    /// <summary>
    /// A life such as "&gt;1e7" or "10,000,000+". A life is a whole number, so groups of three are thousands.
    /// </summary>
    private static double MarkedLife(LabTable lab, LabColumn life, string? cell, int row)
    {
        string text = (cell ?? "").Trim(Marks);
        string[] groups = text.Split(',', '.', ' ', '\'', '\u00A0', '\u202F');
        bool grouped =
            groups[0].Length <= 3 && groups[1..].All(group => group.Length == 3 && group.All(char.IsAsciiDigit));
        text = grouped ? string.Concat(groups) : text.Replace(',', '.');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value * lab.FactorOf(life)
            : throw lab.Table.Fault(
                row,
                life.Index,
                $"'{Excerpt.Of(cell ?? "")}' is not a life",
                "Write it like 25000, or >1e7 for a run-out.");
    }
}
