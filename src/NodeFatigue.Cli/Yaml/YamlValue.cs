using System.Globalization;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Yaml;

/// <summary>Where a value was written: a line of a file, or line 0 for a <c>--set</c> on that file.</summary>
internal readonly record struct YamlOrigin(string File, int Line);

/// <summary>
/// A scalar, list or section of a YAML file that knows its place, so that each way of reading it can say what is
/// wrong and where. Open a section with <see cref="Section"/>, and then index it.
/// </summary>
internal sealed record YamlValue(YamlOrigin Origin)
{
    /// <summary>The keys that lead here, such as "events[0].file"; empty at the top.</summary>
    public string Key { get; init; } = "";

    public string? Scalar { get; init; }

    /// <summary>What stood between the quotes of a quoted scalar, with its escapes as typed.</summary>
    public string? Quoted { get; init; }

    public IReadOnlyList<YamlValue>? List { get; init; }

    public OrderedDictionary<string, YamlValue>? Map { get; init; }

    public bool IsNull => Scalar is null && List is null && Map is null;

    /// <summary>The value under a key; null if it is absent or empty.</summary>
    public YamlValue? this[string key] =>
        Map is not null && Map.TryGetValue(key, out var value) && !value.IsNull ? Child(key, value) : null;

    public InputException Fault(string cause, string remedy)
    {
        string line = Origin.Line == 0 ? "--set" : $"line {Origin.Line}";
        return new InputException(Origin.File, Key.Length == 0 ? line : $"{line}, {Key}", cause, remedy);
    }

    /// <summary>This value, once it is known to be a section with no keys but these.</summary>
    public YamlValue Section(params string[] keys)
    {
        string known = $"The keys here are {string.Join(", ", keys)}.";
        if (Map is null)
            throw Fault($"expected keys with values, but found {Described}", known);
        foreach (var (key, value) in Map)
        {
            if (Array.IndexOf(keys, key) < 0)
                throw Child(key, value).Fault($"unknown key '{key}'", Suggestion.For(key, keys) + known);
        }

        return this;
    }

    public YamlValue Required(string key) =>
        this[key] ?? throw Fault($"'{key}' is missing", $"Add '{key}' with a value.");

    /// <summary>Which one of two keys that exclude each other is given.</summary>
    public string Either(string first, string second) => (this[first], this[second]) switch
    {
        (null, null) => throw Fault($"'{first}' is missing", $"Add '{first}' or '{second}'."),
        (_, null) => first,
        (null, _) => second,
        _ => throw Fault($"both '{first}' and '{second}' are given", "Keep one of them."),
    };

    /// <summary>The entries of a section whose keys are the user's own.</summary>
    public IEnumerable<KeyValuePair<string, YamlValue>> Entries() =>
        Map?.Select(entry => KeyValuePair.Create(entry.Key, Child(entry.Key, entry.Value)))
        ?? throw Fault($"expected keys with values, but found {Described}", "Write them as {key: value, key: value}.");

    /// <summary>The items of a list, of which there is at least one; any other value is a list of itself.</summary>
    public IReadOnlyList<YamlValue> Items() => List switch
    {
        null => [this],
        [] => throw Fault("the list is empty", "Give at least one item, or leave the key out."),
        _ => [.. List.Select((item, i) => item with { Key = $"{Key}[{i}]" })],
    };

    public string Text() =>
        Scalar
            ?? throw Fault($"expected one value, but found {Described}", "Put text with brackets or colons in quotes.");

    /// <summary>A finite number.</summary>
    public double Number() =>
        double.TryParse(Scalar?.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : throw Fault($"expected a number, but found {Described}", "Write it like 0.3 or 2.1e5, with no unit.");

    /// <summary>A number from <paramref name="least"/> to <paramref name="most"/>, both included.</summary>
    public double Number(double least, double most, string? hint = null) =>
        Number() is var number && number >= least && number <= most
            ? number
            : throw Fault(
                $"{Scalar} is out of range",
                string.Create(CultureInfo.InvariantCulture, $"Give a value from {least} to {most}. {hint}").TrimEnd());

    public double Positive() =>
        Number() is > 0 and var number ? number : throw Fault($"{Scalar} is not positive", "Give a value above zero.");

    public int Integer(int least = 0, int most = int.MaxValue) =>
        Number(least, most) is var number && double.IsInteger(number)
            ? (int)number
            : throw Fault($"{Scalar} is not a whole number", "Give a whole number.");

    public bool Flag() => Scalar?.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw Fault($"expected true or false, but found {Described}", "Write true or false."),
    };

    /// <summary>An enum member, by its <see cref="Keyword"/>.</summary>
    public T Choice<T>() where T : struct, Enum => Keyword.Parse<T>(Text()) ?? throw NotAmong([.. Keyword.All<T>()]);

    public InputException NotAmong(IReadOnlyList<string> choices) =>
        Fault(
            $"unknown value '{Text()}'",
            $"{Suggestion.For(Text(), choices)}The choices are {string.Join(", ", choices)}.");

    private string Described =>
        Scalar is not null ? $"'{Scalar}'" : List is not null ? "a list" : Map is not null ? "a section" : "nothing";

    private YamlValue Child(string key, YamlValue value) => value with { Key = Key.Length == 0 ? key : $"{Key}.{key}" };
}
