using System.Text;
using Spectre.Console;

namespace NodeFatigue.Cli.Terminal;

/// <summary>A table whose cells are only ever text: fitted to a terminal, and in plain columns when piped.</summary>
internal sealed class ConsoleTable(params string[] headings)
{
    private readonly List<string[]> rows = [];

    /// <summary>Adds a row with a cell for each heading. Columns of numbers are aligned to the right.</summary>
    public ConsoleTable Add(params string[] cells)
    {
        rows.Add(Array.ConvertAll(cells, Printable));
        return this;
    }

    public void Write(TextWriter writer)
    {
        if (!Console.IsOutputRedirected && ReferenceEquals(writer, Console.Out))
            WriteFitted();
        else
            writer.Write(PlainText());
    }

    /// <summary>The text with no character that a terminal would obey.</summary>
    public static string Printable(string text)
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
            letters[i] = char.IsControl(letters[i]) ? '?' : letters[i];
        return new string(letters);
    }

    private bool IsNumeric(int column) =>
        rows.TrueForAll(row => row[column] is "" or "infinite" or ['-' or (>= '0' and <= '9'), ..]);

    private string PlainText()
    {
        List<string[]> lines = [Array.ConvertAll(headings, Printable), .. rows];
        int[] widths = new int[headings.Length];
        for (int column = 0; column < widths.Length; column++)
            widths[column] = lines.Max(line => line[column].Length) * (IsNumeric(column) ? 1 : -1);
        var text = new StringBuilder();
        foreach (string[] line in lines)
        {
            var cells = line.Select((cell, i) => widths[i] > 0 ? cell.PadLeft(widths[i]) : cell.PadRight(-widths[i]));
            text.AppendLine(string.Join("  ", cells).TrimEnd());
        }

        return text.ToString();
    }

    private void WriteFitted()
    {
        var table = new Table().Border(TableBorder.None);
        for (int column = 0; column < headings.Length; column++)
        {
            var heading = new Text(Printable(headings[column]), new Style(decoration: Decoration.Underline));
            table.AddColumn(new TableColumn(heading)
            {
                Alignment = IsNumeric(column) ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        AnsiConsole.Write(table);
    }
}
