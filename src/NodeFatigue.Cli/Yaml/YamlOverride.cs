using System.Globalization;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Yaml;

/// <summary>
/// Applies <c>--set key.path=value</c>. A list's item is picked by its position from 0, or by its name.
/// </summary>
internal static class YamlOverride
{
    public static YamlValue Apply(YamlValue root, string assignment)
    {
        int equals = assignment.IndexOf('=');
        string[] keys = assignment[..Math.Max(equals, 0)].Replace("]", "")
            .Split(['.', '['], StringSplitOptions.TrimEntries);
        if (keys.Contains("") || keys.Length > YamlTreeBuilder.MaxDepth)
        {
            throw new InputException(
                null, "--set", $"'{assignment}' is not key.path=value", "Write it like --set analysis.method=swt.");
        }

        var blank = new YamlValue(root.Origin with { Line = 0 }) { Key = assignment[..equals] };
        return Replace(root, keys, ValueOf(assignment[(equals + 1)..].Trim(), blank));
    }

    private static YamlValue ValueOf(string text, YamlValue blank) => text switch
    {
        "" or "null" or "~" => blank,
        ['[' or '{' or '"' or '\'', ..] =>
            YamlTreeBuilder.Parse(text, blank.Origin.File, fromCommandLine: true) with { Key = blank.Key },
        _ => blank with { Scalar = text },
    };

    private static YamlValue Replace(YamlValue parent, ReadOnlySpan<string> keys, YamlValue value)
    {
        if (keys.IsEmpty)
            return value;
        if (parent.List is { } list)
        {
            YamlValue[] items = [.. list];
            int index = IndexOf(keys[0], items, value);
            items[index] = Replace(items[index], keys[1..], value);
            return parent with { List = items };
        }

        if (parent.Scalar is not null)
            throw value.Fault($"'{parent.Scalar}' is one value, with no '{keys[0]}' in it", "Set the whole value.");
        OrderedDictionary<string, YamlValue> map = parent.Map is null ? [] : new(parent.Map);
        var child = map.GetValueOrDefault(keys[0]) ?? new YamlValue(value.Origin);

        // Changing one constant of a named material starts from that material.
        if (keys is ["material", _, ..] && child.Scalar is not null)
            child = new YamlValue(child.Origin) { Map = new() { ["base"] = child } };
        map[keys[0]] = Replace(child, keys[1..], value);
        return parent with { Map = map };
    }

    private static int IndexOf(string key, YamlValue[] items, YamlValue value)
    {
        if (!int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index))
            index = Array.FindIndex(items, item => item["name"]?.Scalar == key);
        return index >= 0 && index < items.Length
            ? index
            : throw value.Fault(
                $"the list has no item '{key}'", $"Give an item's name, or its position from 0 to {items.Length - 1}.");
    }
}
