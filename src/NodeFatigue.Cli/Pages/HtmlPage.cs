using System.Text;

namespace NodeFatigue.Cli.Pages;

/// <summary>A page in one file. Its content security policy forbids every request, so it works offline.</summary>
/// <param name="Title">Of the window, and the page's heading.</param>
/// <param name="Body">What follows the heading; see <see cref="Blocks"/>.</param>
internal sealed record HtmlPage(string Title, params IEnumerable<Html> Body)
{
    /// <summary>The names of style sheets in an Assets folder, besides page.css.</summary>
    public IReadOnlyList<string> Styles { get; init; } = [];

    /// <summary>The names of scripts in an Assets folder, which run in this order after the body.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    public void Write(Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);

        // The template alternates markup and the names of its slots, so nothing put into a slot is read as a slot.
        string[] parts = Asset("page.html").Split(["{{", "}}"], StringSplitOptions.None);
        for (int i = 0; i < parts.Length; i++)
        {
            foreach (var piece in i % 2 == 0 ? [Html.Trusted(parts[i])] : Slot(parts[i]))
                writer.Write(piece.ToString());
        }
    }

    private IEnumerable<Html> Slot(string name) => name switch
    {
        "title" => [Title],
        "styles" => Styles.Prepend("page.css").Select(file => Html.Trusted($"<style>\n{Asset(file)}</style>\n")),
        "scripts" => Scripts.Select(file => Html.Trusted($"<script>\n{Asset(file)}</script>\n")),
        "body" => Body,
        _ => throw new InvalidOperationException($"page.html has an unknown slot, {name}."),
    };

    private static string Asset(string name)
    {
        using var reader = new StreamReader(
            typeof(HtmlPage).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The asset {name} is not embedded."));
        return reader.ReadToEnd();
    }
}
