using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Lab;

/// <summary>A laboratory's table, with its columns known by what they hold.</summary>
internal sealed class LabTable(Table table)
{
    private readonly LabColumn[] columns =
        [.. table.Headings.Select((heading, index) => new LabColumn(heading, index))];

    public Table Table => table;

    public IEnumerable<LabColumn> All(LabQuantity quantity) => columns.Where(column => column.Quantity == quantity);

    /// <summary>The one column of a quantity, or null. A life may be given twice, as cycles and as reversals.</summary>
    public LabColumn? Find(LabQuantity quantity)
    {
        var found = All(quantity).ToList();
        if (found.Exists(column => column.IsExplicit))
            found.RemoveAll(column => !column.IsExplicit);
        if (found is [var first, var second, ..] && (found.Count > 2 || first.IsReversals == second.IsReversals))
        {
            throw Fault(
                $"both '{Excerpt.Of(first.Heading.ToString())}' and '{Excerpt.Of(second.Heading.ToString())}' could "
                + $"be the {Words(quantity)}",
                "Delete or rename the one that is not to be used.");
        }

        return found.FirstOrDefault();
    }

    /// <summary>A column in reversals, MPa or plain strain, with NaN for an empty cell if those are allowed.</summary>
    public double[] Values(LabColumn column, bool allowEmpty = false)
    {
        double factor = FactorOf(column);
        return Array.ConvertAll(table.Numbers(column.Index, allowEmpty ? double.NaN : null), value => value * factor);
    }

    public double FactorOf(LabColumn column) => column.Factor ?? throw Fault(
        $"the unit of '{Excerpt.Of(column.Heading.ToString())}' is not known",
        "Give life in cycles or reversals, stress in MPa, Pa, kPa, GPa, psi or ksi, and strain plain, in % or in "
        + "microstrain.");

    public InputException Fault(string cause, string remedy) => new(table.Path, table.HeadingPlace, cause, remedy);

    public InputException Missing(string what, string remedy) => Fault(
        table.HasHeadings
            ? $"no heading names {what} (found: {Excerpt.List(table.Headings)})"
            : "the table has no headings",
        remedy);

    private static string Words(LabQuantity quantity) => Keyword.Of(quantity).Replace('-', ' ');
}
