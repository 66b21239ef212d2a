using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report;

/// <summary>The answer at the head of the report: the shortest life, where it is, and whether it is enough.</summary>
internal sealed class Verdict
{
    private readonly Findings findings;
    private readonly int worstRow;
    private readonly int overloaded;
    private readonly int tooShort;

    public Verdict(Findings findings)
    {
        this.findings = findings;
        var nodes = findings.Run.Ranked.Nodes;
        double required = findings.Run.Settings.RequiredLife ?? 0;
        for (int row = 0; row < nodes.Length; row++)
        {
            ref readonly var node = ref nodes[row];
            worstRow = node.Damage > nodes[worstRow].Damage ? row : worstRow;
            overloaded += node.Status == NodeStatus.Overloaded ? 1 : 0;
            tooShort += node.Life < required ? 1 : 0;
            if (node.Status == NodeStatus.Screened)
                (Screened, ScreenedBound) = (Screened + 1, Math.Max(ScreenedBound, node.DamageBound));
        }
    }

    public int Screened { get; }

    /// <summary>The most damage that a screened node can have.</summary>
    public double ScreenedBound { get; }

    private Phrases Words => findings.Words;

    private NodeResult Worst => findings.Run.Ranked.Nodes[worstRow];

    public Html ToHtml()
    {
        double? required = findings.Run.Settings.RequiredLife;
        string tone = tooShort > 0 || overloaded > 0 ? " fails" : required is null ? "" : " passes";
        return Html.Of($"""
            <div class="verdict{tone}">
            <p class="headline">{Headline()}</p>
            <p>{(required is { } life ? Against(life) : "No required life was given.")}</p>
            <p>{Overloads()}</p>
            <p class="note">{Scope()}</p>
            </div>

            """);
    }

    private string Headline()
    {
        if (!(Worst.Damage > 0))
            return $"Infinite life: no {Words.Noun} takes any damage";
        string where = Words.Place(Worst.Point);
        if (findings.Placed is { } placed && placed.NodeOf[worstRow] >= 0)
            where += ", position " + Phrases.Coordinates(placed.PositionOf(placed.NodeOf[worstRow]));
        return double.IsInfinity(Worst.Damage)
            ? $"No life: the mean stress leaves no strength at {where}"
            : $"Shortest life: {Words.Life(Worst.Life)} at {where}";
    }

    private string Against(double required)
    {
        string ratio = Worst.Life is > 0 and < double.PositiveInfinity
            ? $" The shortest life is {Numbers.Short(Worst.Life / required)} times that."
            : "";
        return tooShort == 0
            ? $"Meets the required life of {Words.Life(required)}.{ratio}"
            : $"Falls short of the required life of {Words.Life(required)} at {Words.Count(tooShort)}.{ratio}";
    }

    private string Overloads() => overloaded == 0
        ? ""
        : $"Overloaded at {Words.Count(overloaded)}: the part may break at once, whatever fatigue life is shown.";

    private string Scope()
    {
        string solved = Words.Count(findings.Run.Ranked.Nodes.Length - Screened) + " solved";
        string screened = Screened == 0 ? "" : $", and {Numbers.Count(Screened)} screened out as less damaged";
        string survival = Phrases.Exact(100 * findings.Run.Settings.Survival);
        return $"{solved}{screened}. A pass is one run through all the events and their repeats. "
            + $"Lives are for {survival}% survival.";
    }
}
