using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace NodeFatigue.Cli.Pages;

/// <summary>
/// Markup that is safe to put in a page. A string becomes markup only by being escaped, so users' names stay text.
/// </summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty => default;

    public static implicit operator Html(string? text) => new(Escape(text ?? ""));

    /// <summary>The literal parts are markup. A hole is escaped unless it is <see cref="Html"/> itself.</summary>
    public static Html Of(Builder markup) => new(markup.ToString());

    /// <summary>Markup that this program made, such as an asset or a chart; never anything a user wrote.</summary>
    public static Html Trusted(string markup) => new(markup);

    public static Html Join(params IEnumerable<Html> parts) =>
        new(string.Concat(parts.Select(part => part.ToString())));

    public override string ToString() => markup ?? "";

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            _ = letter switch
            {
                '&' => escaped.Append("&amp;"),
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '"' => escaped.Append("&quot;"),
                '\'' => escaped.Append("&#39;"),
                < ' ' and not ('\n' or '\r' or '\t') => escaped.Append('\uFFFD'),
                _ => escaped.Append(letter),
            };
        }

        return escaped.ToString();
    }

    /// <summary>Builds the interpolated string given to <see cref="Of"/>; numbers use the invariant culture.</summary>
    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => text.Append(markup);

        public void AppendFormatted(Html markup) => text.Append(markup.ToString());

        public void AppendFormatted(string? value) => text.Append(Escape(value ?? ""));

        public void AppendFormatted(IFormattable value, string? format = null) =>
            AppendFormatted(value.ToString(format, CultureInfo.InvariantCulture));

        public override string ToString() => text.ToString();
    }
}
