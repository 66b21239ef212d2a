using NodeFatigue.Core.HotSpots;

namespace NodeFatigue.Cli.Report;

/// <summary>A run's results on its mesh, and its hot spots.</summary>
internal sealed class Findings
{
    public Findings(RunOutcome run)
    {
        Run = run;
        Words = new Phrases(run.LifeUnit, run.PerElement);
        Placed = run.Mesh is null ? null : new PlacedResults(run.Ranked.Nodes, run.Mesh);
        Spots = Placed is null
            ? [.. run.Ranked.Top.Select((node, row) => new HotSpot(node.Result, row + 1)).Where(s => s.Peak.Damage > 0)]
            : HotSpotFinder.Find(Placed, run.Settings.Top);
    }

    public RunOutcome Run { get; }

    public Phrases Words { get; }

    /// <summary>Null without a mesh.</summary>
    public PlacedResults? Placed { get; }

    /// <summary>Without a mesh, the top nodes that take damage.</summary>
    public IReadOnlyList<HotSpot> Spots { get; }
}
