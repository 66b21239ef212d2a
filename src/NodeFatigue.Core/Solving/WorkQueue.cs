using NodeFatigue.Core.Screening;

namespace NodeFatigue.Core.Solving;

/// <summary>
/// Hands blocks of points to the threads, the highest bound first if there are bounds, and collects the results.
/// </summary>
internal sealed class WorkQueue
{
    private readonly Lock gate = new();
    private readonly SolveControl control;
    private readonly double[]? bounds;
    private readonly int[] order;
    private readonly Cutoff cutoff;
    private int next, end, done;

    /// <param name="model">The points.</param>
    /// <param name="pointBounds">With screening, each point's damage bound.</param>
    /// <param name="control">Gives the restored results, and takes the new ones.</param>
    public WorkQueue(FatigueModel model, double[]? pointBounds, SolveControl control)
    {
        (this.control, bounds, cutoff) = (control, pointBounds, new(model.Settings));
        var points = model.Stresses.Points;

        // A node's layers are solved or screened together.
        for (int i = 1; bounds is not null && i < bounds.Length; i++)
        {
            for (int j = i; j > 0 && points[j - 1].NodeId == points[j].NodeId; j--)
                bounds[j - 1] = bounds[j] = Math.Max(bounds[j - 1], bounds[j]);
        }

        Results = new NodeResult[points.Count];
        for (int i = 0; i < Results.Length; i++)
        {
            Results[i] = new(points[i])
            {
                Status = NodeStatus.Screened,
                Method = model.Settings.Method,
                DamageBound = bounds?[i] ?? double.NaN,
            };
        }

        foreach (var result in control.Restored)
            Keep(model.Stresses.IndexOf(result.Point), result);
        order = [.. Enumerable.Range(0, Results.Length).Where(i => Results[i].Status == NodeStatus.Screened)];
        if (bounds is not null)
            Array.Sort(Array.ConvertAll(order, i => -bounds[i]), order);
        end = order.Length;
        Shorten();
    }

    /// <summary>In the model's order. A point that was never handed out is screened.</summary>
    public NodeResult[] Results { get; }

    /// <summary>The next points; none when the work is done or stopped.</summary>
    public ReadOnlySpan<int> Take(int most)
    {
        lock (gate)
        {
            int count = Math.Clamp(end - next, 0, most);
            next += count;
            return order.AsSpan(next - count, count);
        }
    }

    public void Finish(ReadOnlySpan<int> points, Span<NodeResult> results)
    {
        lock (gate)
        {
            for (int i = 0; i < points.Length; i++)
                Keep(points[i], results[i] = results[i] with { DamageBound = Results[points[i]].DamageBound });
            Shorten();
            control.OnBlock?.Invoke(results);
            control.OnProgress?.Invoke(done, Results.Length - order.Length + Math.Max(end, next));
        }
    }

    /// <summary>Hands out no more.</summary>
    public void Stop()
    {
        lock (gate)
            end = 0;
    }

    private void Keep(int point, in NodeResult result)
    {
        done += Results[point].Status == NodeStatus.Screened ? 1 : 0;
        Results[point] = result;
        cutoff.Add(result);
    }

    private void Shorten()
    {
        double least = cutoff.OfScreening;
        while (bounds is not null && end > next && bounds[order[end - 1]] < least)
            end--;
    }
}
