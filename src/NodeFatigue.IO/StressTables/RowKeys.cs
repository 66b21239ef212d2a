using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.StressTables;

/// <summary>What tells a block's rows apart: each one's node, layer and mode.</summary>
internal sealed class RowKeys : IDisposable
{
    private readonly Rented<long> ids;
    private readonly Rented<long> modes;
    private readonly string?[] layers = [];

    public RowKeys(Table table, TableBlock block, StressColumns columns)
    {
        (ids, modes) = (new(block.Rows), new(block.Rows));
        block.ReadIntegers(columns.Id, ids.Span);
        if (columns.Mode < 0)
            modes.Span.Fill(1);
        else if (table.IsNumeric(columns.Mode))
            block.ReadIntegers(columns.Mode, modes.Span);
        else
            ReadNamedModes(block, columns.Mode);

        if (columns.Layer >= 0)
            block.ReadTexts(columns.Layer, layers = new string?[block.Rows]);
        if (columns.Element >= 0 && !columns.PerElement)
            layers = Qualified(block, columns.Element, "element");
        if (columns.IntegrationPoint >= 0)
            layers = Qualified(block, columns.IntegrationPoint, "point");
    }

    public ReadOnlySpan<long> Ids => ids.Span;

    /// <summary>1 throughout, if the table has no column of modes.</summary>
    public ReadOnlySpan<long> Modes => modes.Span;

    /// <summary>Empty if the table has no layers.</summary>
    public ReadOnlySpan<string?> Layers => layers;

    /// <summary>
    /// A layer's name with what else sets its value apart from the node's others: "SPOS, element 12".
    /// </summary>
    public static string Qualify(string? layer, string what) => layer is null ? what : $"{layer}, {what}";

    public void Dispose()
    {
        ids.Dispose();
        modes.Dispose();
    }

    private string?[] Qualified(TableBlock block, int column, string what)
    {
        using var numbers = new Rented<long>(block.Rows);
        block.ReadIntegers(column, numbers.Span);
        string?[] names = new string?[block.Rows];
        for (int row = 0; row < names.Length; row++)
            names[row] = Qualify(layers.Length > 0 ? layers[row] : null, $"{what} {numbers.Array[row]}");
        return names;
    }

    /// <summary>Reads "LC3" and "Mode 3: Value = 1.2E+04" as 3.</summary>
    private void ReadNamedModes(TableBlock block, int column)
    {
        string?[] names = new string?[block.Rows];
        block.ReadTexts(column, names);
        for (int row = 0; row < names.Length; row++)
        {
            var name = names[row].AsSpan();
            name = name.IndexOf(':') is >= 0 and var colon ? name[..colon] : name;
            int digits = name is ['-', ..] ? -1 : name.IndexOfAnyInRange('0', '9');
            if (digits < 0 || !long.TryParse(name[digits..], out modes.Array[row]))
                throw block.Fault(row, column, $"'{Excerpt.Of(name)}' is not a mode number", "Number the modes.");
        }
    }
}
