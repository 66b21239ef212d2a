using System.Text.Json.Nodes;
using NodeFatigue.Cli.Answers;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials.Fitting;
using NodeFatigue.IO.Lab;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Fitting;

/// <summary>One specimen's failure cycle and half-life stresses.</summary>
internal sealed class SpecimenAnswer
{
    private const int PlottedPoints = 2000;

    private readonly CycleLog log;
    private readonly double percent;
    private readonly double? failure, half, peak, valley;

    public SpecimenAnswer(CycleLog log, double percent, string path)
    {
        if (log.Cycles[^1] < SpecimenRecord.FirstJudgedCycle)
        {
            throw new InputException(
                path,
                null,
                $"too few cycles: the load-drop rule starts at cycle {SpecimenRecord.FirstJudgedCycle}",
                "Give the whole record.");
        }

        (this.log, this.percent) = (log, percent);
        var record = new SpecimenRecord(log.Cycles, log.Peaks);
        failure = record.FailureCycle(percent / 100);
        half = failure is { } cycle ? SpecimenRecord.HalfOf(cycle) : null;
        if (half >= log.Cycles[0])
        {
            (peak, valley) =
                (record.At(log.Peaks, half.Value), log.Valleys is null ? null : record.At(log.Valleys, half.Value));
        }
    }

    public Answer Describe() => new([Listing.OfNotes("One specimen's record", Sentences())], new JsonObject
    {
        ["load_drop"] = percent,
        ["last_cycle"] = log.Cycles[^1],
        ["failure_cycle"] = failure,
        ["half_life_cycle"] = half,
        ["half_life_peak_stress"] = peak,
        ["half_life_stress_amplitude"] = (peak - valley) / 2,
        ["half_life_mean_stress"] = (peak + valley) / 2,
    });

    public Html Figure()
    {
        int stride = Math.Max(1, log.Cycles.Length / PlottedPoints);
        var rows = log.Cycles.Zip(log.Peaks).Where((_, row) => row % stride == 0 || log.Cycles.Length - row <= stride);
        var chart = new Chart(new("Cycle"), new("Peak stress (MPa)")).Line("peak", rows);
        if (failure is { } cycle)
            chart.Line("failure", [(cycle, log.Peaks.Min()), (cycle, log.Peaks.Max())], dashed: true);
        if (peak is { } stress)
            chart.Points("half life", [(half!.Value, stress)]);
        return Blocks.Figure("Peak stress against cycle", chart.ToSvg());
    }

    private IEnumerable<string> Sentences()
    {
        string rule = $"{Number(percent)}% below the mean peak of cycles N/2 to N-4";
        yield return failure is { } cycle
            ? $"Failure at cycle {Numbers.Count((long)cycle)}, the first N whose peak is {rule} (Noh's rule)."
            : $"No failure up to cycle {Numbers.Count((long)log.Cycles[^1])}: no peak is {rule}. "
                + "The specimen ran out, or the test was stopped at a smaller drop; set that with --load-drop.";
        if (peak is { } top)
        {
            yield return $"At half life, cycle {Numbers.Count((long)half!.Value)}, the peak stress is {Number(top)} MPa"
                + (valley is { } low
                    ? $", the amplitude {Number((top - low) / 2)} MPa and the mean {Number((top + low) / 2)} MPa."
                    : ".");
        }
        else if (failure is not null)
        {
            yield return "The record starts after half life, so it does not give the half-life stress.";
        }
    }
}
