using NodeFatigue.Cli.Pages;
using NodeFatigue.Cli.Terminal;

namespace NodeFatigue.Cli.Answers;

/// <summary>A titled table with sentences under it, which reads the same in a terminal and on a page.</summary>
internal sealed record Listing(string Title, string[] Headings, IReadOnlyList<string[]> Rows)
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    public static Listing OfNotes(string title, params IEnumerable<string> notes) =>
        new(title, [], []) { Notes = [.. notes] };

    public bool IsEmpty => Rows.Count + Notes.Count == 0;

    public void Write(TextWriter output)
    {
        output.WriteLine(ConsoleTable.Printable(Title));
        if (Rows.Count > 0)
            Rows.Aggregate(new ConsoleTable(Headings), (table, row) => table.Add(row)).Write(output);
        foreach (string note in Notes)
            output.WriteLine(ConsoleTable.Printable(note));
        output.WriteLine();
    }

    public Html ToHtml() => Blocks.Section(
        Title,
        Notes.Select(note => Blocks.Paragraph(note))
            .Prepend(Rows.Count > 0 ? Blocks.Table(Headings, Rows) : Html.Empty));
}
