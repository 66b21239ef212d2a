using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Abaqus;

/// <summary>
/// A keyword line, such as <c>*Element, type=C3D10</c>. Blanks and letter case mean nothing in its names.
/// </summary>
internal sealed class InpKeyword
{
    private readonly Dictionary<string, byte[]> parameters = [];

    public InpKeyword(ReadOnlySpan<byte> line)
    {
        Name = NameOf(Next(ref line)[1..]);
        while (!line.IsEmpty)
        {
            var parameter = Next(ref line);
            if (parameter.IndexOf((byte)'=') is >= 0 and int equals)
                parameters[NameOf(parameter[..equals])] = parameter[(equals + 1)..].Trimmed().Trim((byte)'"').ToArray();
        }
    }

    /// <summary>In capitals, with no star or blanks.</summary>
    public string Name { get; }

    /// <summary>A parameter's value as written; empty if it is absent.</summary>
    public ReadOnlySpan<byte> this[string parameter] => parameters.GetValueOrDefault(parameter);

    private static string NameOf(ReadOnlySpan<byte> text) => text.Trimmed().Upper().Replace(" ", "");

    /// <summary>Takes the text up to the next comma that is not in quotes.</summary>
    private static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> line)
    {
        int length = 0;
        for (bool quoted = false; length < line.Length && (quoted || line[length] != ','); length++)
            quoted ^= line[length] == '"';
        var field = line[..length];
        line = line[Math.Min(length + 1, line.Length)..];
        return field;
    }
}
