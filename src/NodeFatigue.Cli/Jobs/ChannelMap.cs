using System.Globalization;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.Cli.Jobs;

/// <summary>Decides which channel of an event's files loads which mode.</summary>
internal sealed class ChannelMap(JobEvent loadEvent, IReadOnlyList<LoadChannel> channels, IReadOnlyList<int> modes)
{
    private const string StateTheMap = "Say which channel loads which mode, with channels: {mode: name or position}.";

    private string Counts => $"{Wording.Count(channels.Count, "channel")} for {Wording.Count(modes.Count, "mode")}";

    /// <summary>The channel of each mode, in the modes' order.</summary>
    /// <param name="modesPicked">Whether the job leaves modes out, so that channels may be left over.</param>
    /// <param name="warn">Takes what the user should check.</param>
    public LoadChannel?[] Match(bool modesPicked, Action<string> warn)
    {
        if (loadEvent.Source["channels"] is { } stated)
            return AsStated(stated);
        var byNumber = channels.ToLookup(channel => NumberOf(channel.Name));
        if (modes.All(mode => byNumber[mode].Count() == 1))
        {
            LoadChannel[] matched = [.. modes.Select(mode => byNumber[mode].First())];
            CheckLeftOver([.. channels.Except(matched)], modesPicked, warn);
            return matched;
        }

        if (channels.Count != modes.Count)
            throw Mismatch(Counts);
        CheckNumbering(warn);
        return [.. modes.Select(mode => channels[modes.Count(other => other < mode)])];
    }

    /// <summary>The channel that a job's value names, or whose position from 1 it gives.</summary>
    public static LoadChannel Find(YamlValue value, IReadOnlyList<LoadChannel> channels)
    {
        string text = value.Text();
        var named = channels.Where(channel => channel.Name == text).ToList();
        if (named.Count == 0)
            named = [.. channels.Where(channel => channel.Name.Equals(text, StringComparison.OrdinalIgnoreCase))];
        if (named.Count == 0 && Heading.Parse(text) is { Unit: not null } heading)
            named = [.. channels.Where(channel => new Heading(channel.Name, channel.Unit) == heading)];
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int position)
            && position >= 1 && position <= channels.Count && (value.Quoted is null || named.Count == 0))
        {
            return named.Count == 0 || named.Contains(channels[position - 1])
                ? channels[position - 1]
                : throw value.Fault(
                    $"{text} is one channel's position and another's name", "Give the channel's name, in quotes.");
        }

        var names = channels.Select(channel => channel.Name);
        return named.Count switch
        {
            1 => named[0],
            0 => throw value.Fault(
                $"there is no channel '{text}'",
                $"{Suggestion.For(text, names)}The {channels.Count} channels are {Wording.List(names)}."),
            _ => throw value.Fault($"{named.Count} channels are named '{text}'", "Give its position, from 1."),
        };
    }

    private LoadChannel?[] AsStated(YamlValue map)
    {
        var matched = new LoadChannel?[modes.Count];
        int[] numbers = [.. modes];
        foreach (var (key, value) in map.Entries())
        {
            int index = int.TryParse(key, CultureInfo.InvariantCulture, out int mode)
                ? Array.IndexOf(numbers, mode)
                : -1;
            if (index < 0)
                throw value.Fault($"the stresses have no mode '{key}'", $"Their modes are {Wording.List(modes)}.");
            if (matched[index] is not null)
                throw value.Fault($"mode {mode} is given twice", "Keep one of the two.");
            matched[index] = Find(value, channels);
        }

        return map.Map!.Count > 0 ? matched : throw map.Fault("no mode carries a load", StateTheMap);
    }

    private void CheckLeftOver(LoadChannel[] unused, bool modesPicked, Action<string> warn)
    {
        if (!modesPicked && Array.Find(unused, channel => NumberOf(channel.Name) is not null) is { } orphan)
            throw Mismatch($"{Counts}, and '{orphan.Name}' has no mode");
        if (unused.Length > 0)
            warn($"Event '{loadEvent.Name}' does not use the channels {Wording.List(unused.Select(c => c.Name))}.");
    }

    // Names such as mode_1, mode_2, mode_4 contradict the modes 1 to 3. Names that only count the columns do not.
    private void CheckNumbering(Action<string> warn)
    {
        int?[] numbers = [.. channels.Select(channel => NumberOf(channel.Name))];
        if (numbers.Contains(null) || channels.DistinctBy(channel => Stem(channel.Name)).Count() > 1)
            return;
        bool counting = numbers[0] <= 1 && numbers.Select((number, i) => number - i).Distinct().Count() == 1;
        if (!counting && modes.Any(mode => numbers.Contains(mode)))
        {
            int unclear = modes.First(mode => numbers.Count(number => number == mode) != 1);
            throw Mismatch($"the channels are numbered, but mode {unclear} has none, or several");
        }

        warn($"Event '{loadEvent.Name}' is matched by position, as its channels' numbers are not the modes': "
            + $"'{channels[0].Name}' loads mode {modes.Min()}. State 'channels' if that is wrong.");
    }

    private InputException Mismatch(string cause) => loadEvent.Source.Fault(
        $"{Wording.List(loadEvent.Files.Select(Path.GetFileName))} does not match the stresses: {cause} "
        + $"(channels {Wording.List(channels.Select(channel => channel.Name))}; modes {Wording.List(modes)})",
        StateTheMap);

    private static string Stem(string name) => name.TrimEnd('0', '1', '2', '3', '4', '5', '6', '7', '8', '9');

    private static int? NumberOf(string name) =>
        int.TryParse(name.AsSpan(Stem(name).Length), CultureInfo.InvariantCulture, out int number) ? number : null;
}
