using System.Text;

namespace NodeFatigue.IO.Tables;

/// <summary>A column's heading.</summary>
/// <param name="Name">As the user wrote it, less the unit.</param>
/// <param name="Unit">From brackets after the name, or from a row of units.</param>
internal sealed record Heading(string Name, string? Unit = null)
{
    /// <summary>The name's letters and digits in lower case: "Node Label" and "node_label" are "nodelabel".</summary>
    public string Key => KeyOf(Name);

    /// <summary>Splits "SX (Pa)" or "Fz [kN]" into name and unit.</summary>
    public static Heading Parse(string text)
    {
        text = text.Trim().Normalize();
        if (text.Length == 0 || text[^1] is not (')' or ']'))
            return new Heading(text);

        char close = text[^1], open = close == ')' ? '(' : '[';
        for (int i = text.Length - 1, depth = 0; i > 0; i--)
        {
            depth += text[i] == close ? 1 : text[i] == open ? -1 : 0;
            if (depth > 0)
                continue;

            // In "q(7)" the brackets number the column.
            string unit = text[(i + 1)..^1].Trim();
            return int.TryParse(unit, out _)
                ? new Heading(text)
                : new Heading(text[..i].TrimEnd(' ', '_', '\n', '\r', '\t'), unit.Length > 0 ? unit : null);
        }

        return new Heading(text);
    }

    public static string KeyOf(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
                key.Append(char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }

    public override string ToString() => Unit is null ? Name : $"{Name} ({Unit})";
}
