using NodeFatigue.Core;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NodeFatigue.Cli.Yaml;

/// <summary>Builds values from the parser's events, within limits on nesting and on what aliases expand to.</summary>
internal sealed class YamlTreeBuilder
{
    public const int MaxDepth = 32;
    public const int MaxValues = 2_000_000;

    // A private-use character, which stands in for the backslash while Windows paths are parsed.
    private const char BackslashStandIn = '\uE05C';

    private readonly Dictionary<string, Anchored> anchors = [];
    private readonly Parser parser;
    private readonly string text;
    private readonly string file;
    private readonly bool fromCommandLine;
    private int count;
    private int deepest;

    private YamlTreeBuilder(string text, string file, bool fromCommandLine) =>
        (this.text, this.file, this.fromCommandLine, parser) =
        (text, file, fromCommandLine, new Parser(new StringReader(text)));

    public static YamlValue Parse(string text, string file, bool fromCommandLine = false)
    {
        var builder = new YamlTreeBuilder(text, file, fromCommandLine);
        try
        {
            return builder.Document();
        }
        catch (YamlException) when (text.Contains('\\'))
        {
            // "data\stress.csv" is a bad escape to YAML, but can only mean a path.
            return Parse(text.Replace('\\', BackslashStandIn), file, fromCommandLine);
        }
        catch (YamlException fault)
        {
            // The parser places a tab's fault at the start of the value that it interrupts.
            int tabbed = Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
            throw tabbed >= 0 && fault.Message.Contains("tab", StringComparison.OrdinalIgnoreCase)
                ? builder.Malformed(new Mark(0, tabbed + 1, 1), "the line is indented with a tab")
                : builder.Malformed(fault.Start, fault.Message);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or FormatException)
        {
            // The scanner reports some unclosed brackets and bad escapes this way.
            throw builder.Malformed(builder.parser.Current?.End ?? Mark.Empty, "a bracket or quote is not closed");
        }
    }

    private InputException Malformed(Mark at, string why) => At(at).Fault(
        $"this is not valid YAML ({why.TrimEnd('.')})",
        "Indent with spaces, not tabs; put a space after each colon; close each bracket and quote.");

    private YamlValue Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return At(Mark.Empty);
        var root = Value(0);
        parser.Consume<DocumentEnd>();
        if (parser.TryConsume<DocumentStart>(out var second) && !Value(0).IsNull)
            throw At(second.Start).Fault("a second document starts here", "Keep one document in the file.");
        return root;
    }

    private YamlValue Value(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Expand(alias, depth);
        var start = parser.Consume<NodeEvent>();
        int countBefore = count, deepestBefore = deepest;
        deepest = depth;
        Admit(start.Start, 1, depth);
        var value = start switch
        {
            Scalar scalar => ScalarOf(scalar),
            SequenceStart => At(start.Start) with { List = Items(depth + 1) },
            _ => At(start.Start) with { Map = Entries(depth + 1) },
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor.Value] = new Anchored(value, count - countBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return value;
    }

    private YamlValue Expand(AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out var anchored))
        {
            throw At(alias.Start)
                .Fault($"*{alias.Value} names no earlier anchor", "Put text that starts with * in quotes.");
        }

        Admit(alias.Start, anchored.Count, depth + anchored.Height);
        return anchored.Value;
    }

    private void Admit(Mark at, int values, int depth)
    {
        count += values;
        deepest = Math.Max(deepest, depth);
        if (depth > MaxDepth)
            throw At(at).Fault($"the nesting is deeper than the limit of {MaxDepth} levels", "Check the brackets.");
        if (count > MaxValues)
        {
            throw At(at).Fault(
                $"there are more values than the limit of {MaxValues}, counting what aliases stand for",
                "Put long node lists in files of their own.");
        }
    }

    private YamlValue ScalarOf(Scalar scalar)
    {
        string value = scalar.Value.Replace(BackslashStandIn, '\\');
        if (scalar.Style == ScalarStyle.Plain)
            return At(scalar.Start) with { Scalar = value is "" or "~" or "null" or "Null" or "NULL" ? null : value };
        string typed = text[(int)scalar.Start.Index..Math.Min(text.Length, (int)scalar.End.Index)].Trim('"');
        return At(scalar.Start) with
        {
            Scalar = value,
            Quoted = scalar.Style == ScalarStyle.DoubleQuoted ? typed : value,
        };
    }

    private List<YamlValue> Items(int depth)
    {
        var items = new List<YamlValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Value(depth));
        return items;
    }

    private OrderedDictionary<string, YamlValue> Entries(int depth)
    {
        var entries = new OrderedDictionary<string, YamlValue>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Value(depth);
            if (!entries.TryAdd(key.Text(), Value(depth) with { Origin = key.Origin }))
                throw key.Fault($"the key '{key.Scalar}' is repeated", "Keep one of the two.");
        }

        if (entries.Remove("<<", out var merged))
        {
            foreach (var (key, value) in merged.Items().SelectMany(source => source.Entries()))
                entries.TryAdd(key, value);
        }

        return entries;
    }

    private YamlValue At(Mark mark) => new(new YamlOrigin(file, fromCommandLine ? 0 : (int)mark.Line));

    private sealed record Anchored(YamlValue Value, int Count, int Height);
}
