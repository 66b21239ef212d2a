using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Fracture;

/// <summary>
/// The rainflow cycles of a repeating history, in the order of their peaks. A cycle closes long after its peak, but
/// it is the peak that leaves a plastic zone behind.
/// </summary>
internal sealed class OrderedCycles : ICycleSink
{
    private readonly List<(int Position, LoadCycle Cycle)> found = [];

    /// <summary>A history that never moves is one cycle of no range, which can still break the part.</summary>
    public static LoadCycle[] Of(double[] history)
    {
        int top = Array.IndexOf(history, history.Max());
        var sink = new OrderedCycles();
        var counter = new RainflowCounter(sink);
        counter.Start(Residue.Repeat, top, history[top], history[top], history[top]);
        ReadOnlySpan<double> after = history.AsSpan(top + 1), before = history.AsSpan(0, top + 1);
        counter.Feed(top + 1, after, after, after);
        counter.Feed(0, before, before, before);
        counter.Finish();
        return sink.found.Count == 0
            ? [new(history[top], history[top])]
            : [.. sink.found.OrderBy(entry => entry.Position).Select(entry => entry.Cycle)];
    }

    public void Add(in SpannedCycle cycle) => found.Add(
        cycle.From > cycle.To ? (cycle.First, new(cycle.From, cycle.To)) : (cycle.Second, new(cycle.To, cycle.From)));
}
