using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core.Fracture;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Cracks;

/// <summary>Reads a crack job's <c>loads</c>: constant amplitudes, overloads and histories.</summary>
internal sealed class LoadStepReader(CrackProblem problem, List<string> warnings)
{
    private const double GreatestLoad = 1e10;

    public LoadStep[] Read(YamlValue list)
    {
        var items = list.Items();
        var steps = new LoadStep[items.Count];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = items[i]["overload_fraction"] is not null ? Overload(items, i)
                : items[i]["file"] is not null ? History(items[i])
                : Constant(items[i]);
            if (i + 1 < steps.Length && double.IsInfinity(steps[i].Repeats) && double.IsInfinity(steps[i].Until))
            {
                throw items[i].Fault(
                    "this step never ends, so the next is never reached",
                    "Give it 'cycles' ('repeats' for a file) or 'until'.");
            }
        }

        return steps;
    }

    private LoadStep Constant(YamlValue item) => Step(item, [CycleOf(item)], CyclesOf(item));

    private LoadCycle CycleOf(YamlValue item)
    {
        item.Section("max", "delta_k", "min", "ratio", "cycles", "until", "overload_fraction", "file");
        if (item.Either("max", "delta_k") == "delta_k")
        {
            item.Either("delta_k", "min");
            double ratio = Ratio(item), range = item.Required("delta_k").Number(0, 1000, "It is in MPa√m.");
            double peak = range / (1 - Math.Max(ratio, 0)) / problem.Geometry.Intensity(problem.InitialLength);
            return new(peak, ratio * peak);
        }

        double max = item.Required("max").Number(-GreatestLoad, GreatestLoad);
        double min = item.Either("min", "ratio") == "min" ? item.Required("min").Number() : max * Ratio(item);
        return min <= max
            ? new(max, min)
            : throw item.Fault("the least load is above the greatest", "Check max against min or ratio.");
    }

    private static double? CyclesOf(YamlValue item) => item["cycles"]?.Number(1, 1e15);

    private static double Ratio(YamlValue item) => item.Required("ratio") is var value && value.Number() < 1
        ? value.Number()
        : throw value.Fault(
            "the ratio is not below 1", "It is the least load over the greatest; for other cycles give max and min.");

    private LoadStep Overload(IReadOnlyList<YamlValue> items, int index)
    {
        var item = items[index].Section("overload_fraction", "cycles", "until");
        var baseline = CycleOf(items.Skip(index).Concat(items.Take(index).Reverse())
            .FirstOrDefault(other => (other["max"] ?? other["delta_k"]) is not null)
            ?? throw item.Fault("the overload has no baseline", "Add a step with max or delta_k."));
        double fraction = item.Required("overload_fraction").Number(0, 10, "0.5 is a peak 50% above the baseline's.");
        return baseline.Max > 0
            ? Step(
                item,
                [baseline with { Max = (1 + fraction) * baseline.Max }],
                CyclesOf(item) ?? (item["until"] is null ? 1 : null))
            : throw item.Fault("the baseline's peak is not tensile", "Give this step its own max and min.");
    }

    private LoadStep History(YamlValue item)
    {
        item.Section("file", "channel", "scale", "offset", "repeats", "until", "encoding", "decimal", "sheet");
        var table = InputFiles.ReadLoads(
            [item.Required("file").ExistingPath()], new LoadRequest { Text = JobReader.TextOf(item) });
        warnings.AddRange(table.Warnings);
        var channel = item["channel"] is { } name ? ChannelMap.Find(name, table.Channels)
            : table.Channels is [var only] ? only
            : throw item.Fault(
                $"the file has {table.Channels.Count} channels",
                $"Add 'channel', one of {Wording.List(table.Channels.Select(c => c.Name))}.");
        string unit = problem.Geometry is CompactTension ? "N" : "MPa";
        if (item["scale"] is null && channel.Unit is { } stated and not "-"
            && !stated.Equals(unit, StringComparison.OrdinalIgnoreCase))
        {
            throw item.Fault(
                $"the channel is in {stated}, and this geometry takes {unit}", $"Add 'scale', in {unit} per {stated}.");
        }

        double scale = item["scale"]?.Number() ?? 1, offset = item["offset"]?.Number() ?? 0;
        double[] history = [.. Enumerable.Range(0, channel.Length).Select(sample => offset + scale * channel[sample])];
        return Array.TrueForAll(history, load => Math.Abs(load) <= GreatestLoad)
            ? Step(item, OrderedCycles.Of(history), item["repeats"]?.Number(1e-6, 1e15))
            : throw item.Fault(
                $"the history reaches a load beyond {Wording.Number(GreatestLoad)} {unit}",
                "Check the file and its scale.");
    }

    private LoadStep Step(YamlValue item, LoadCycle[] cycles, double? repeats) =>
        new(cycles, repeats ?? double.PositiveInfinity) { Until = Until(item["until"]) };

    private double Until(YamlValue? length) => length is null ? double.PositiveInfinity
        : length.Number() > problem.InitialLength ? length.Number()
        : throw length.Fault("the crack starts beyond this length", "Give a length above crack.initial, in mm.");
}
