namespace NodeFatigue.Cli.Pages;

/// <summary>The pieces that pages are made of, styled by page.css.</summary>
internal static class Blocks
{
    public static Html Section(string heading, params IEnumerable<Html> content) =>
        Html.Of($"<section>\n<h2>{heading}</h2>\n{Html.Join(content)}</section>\n");

    public static Html Paragraph(Html text) => Html.Of($"<p>{text}</p>\n");

    /// <summary>Small print.</summary>
    public static Html Note(Html text) => Html.Of($"<p class=\"note\">{text}</p>\n");

    public static Html Preformatted(string text) => Html.Of($"<pre>{text}</pre>\n");

    /// <summary>A box that stands out; nothing if there are no warnings.</summary>
    public static Html Warnings(IEnumerable<string> warnings)
    {
        Html[] items = [.. warnings.Select(warning => Html.Of($"<li>{warning}</li>\n"))];
        return items.Length == 0
            ? Html.Empty
            : Html.Of($"<div class=\"warnings\"><strong>Warnings</strong><ul>\n{Html.Join(items)}</ul></div>\n");
    }

    /// <summary>Names and their values, in two columns.</summary>
    public static Html Facts(params IEnumerable<(string Name, string Value)> facts)
    {
        var items = facts.Select(fact => Html.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"));
        return Html.Of($"<dl class=\"facts\">{Html.Join(items)}</dl>\n");
    }

    public static Html Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var head = Html.Join(headings.Select(heading => Html.Of($"<th>{heading}</th>")));
        var body = Html.Join(rows.Select(row =>
            Html.Of($"<tr>{Html.Join(row.Select(cell => Html.Of($"<td>{cell}</td>")))}</tr>\n")));
        return Html.Of(
            $"<div class=\"scroll\"><table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>\n");
    }

    /// <summary>A chart under its title, with an optional note on how to read it.</summary>
    public static Html Figure(string title, Html drawing, string? note = null) =>
        Html.Of($"<figure><figcaption>{title}</figcaption>{drawing}{(note is null ? default : Note(note))}</figure>\n");

    /// <summary>Figures side by side, as many as the window has room for.</summary>
    public static Html Grid(params IEnumerable<Html> figures) =>
        Html.Of($"<div class=\"grid\">\n{Html.Join(figures)}</div>\n");
}
