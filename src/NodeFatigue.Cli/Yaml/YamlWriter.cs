using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace NodeFatigue.Cli.Yaml;

/// <summary>Writes values back as YAML or JSON, with each number in one spelling.</summary>
internal static class YamlWriter
{
    public static string ToYaml(this YamlValue root)
    {
        var text = new StringBuilder();
        AppendBlock(text, root, "", "");
        return text.ToString();
    }

    public static void WriteTo(this YamlValue value, Utf8JsonWriter json)
    {
        if (value.Map is { } map)
        {
            json.WriteStartObject();
            foreach (var (key, child) in map)
            {
                json.WritePropertyName(key);
                child.WriteTo(json);
            }

            json.WriteEndObject();
        }
        else if (value.List is { } list)
        {
            json.WriteStartArray();
            foreach (var item in list)
                item.WriteTo(json);
            json.WriteEndArray();
        }
        else if (Literal(value) is { } literal)
        {
            json.WriteRawValue(literal, skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(value.Scalar);
        }
    }

    /// <summary>The value on one line.</summary>
    public static string ToFlow(this YamlValue value) =>
        value.Map is { } map ? $"{{{string.Join(", ", map.Select(e => $"{Word(e.Key)}: {e.Value.ToFlow()}"))}}}"
        : value.List is { } list ? $"[{string.Join(", ", list.Select(ToFlow))}]"
        : Literal(value) ?? (value.Scalar is [>= '0' and <= '9', ..] ? Quote(value.Scalar) : Word(value.Scalar!));

    private static void AppendBlock(StringBuilder text, YamlValue section, string firstIndent, string indent)
    {
        string lead = firstIndent;
        foreach (var (key, value) in section.Map!)
        {
            text.Append(lead).Append(Word(key)).Append(':');
            lead = indent;
            if (value.Map is { Count: > 0 } && (indent.Length == 0 || key == "material"))
            {
                AppendBlock(text.Append('\n'), value, indent + "  ", indent + "  ");
            }
            else if (value.List is [{ Map.Count: > 0 }, ..] items)
            {
                text.Append('\n');
                foreach (var item in items)
                    AppendBlock(text, item, indent + "  - ", indent + "    ");
            }
            else
            {
                text.Append(' ').Append(value.ToFlow()).Append('\n');
            }
        }
    }

    /// <summary>A null, flag or number as both languages spell it; null for text.</summary>
    private static string? Literal(YamlValue value)
    {
        var invariant = CultureInfo.InvariantCulture;
        return value switch
        {
            { Scalar: null } => "null",
            { Quoted: not null } or { Scalar: ['0', >= '0' and <= '9', ..] } => null,
            { Scalar: "true" or "false" } => value.Scalar,
            _ when long.TryParse(value.Scalar, invariant, out long whole) => whole.ToString(invariant),
            _ when double.TryParse(value.Scalar, NumberStyles.Float, invariant, out double number)
                && double.IsFinite(number) =>
                number.ToString("R", invariant),
            _ => null,
        };
    }

    private static string Word(string text) =>
        text.Length > 0 && char.IsAsciiLetterOrDigit(text[0])
            && !text.Equals("null", StringComparison.OrdinalIgnoreCase)
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/')
            ? text
            : Quote(text);

    private static string Quote(string text) => text.Any(char.IsControl)
        ? $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""
        : $"'{text.Replace("'", "''")}'";
}
