namespace NodeFatigue.Core.HotSpots;

/// <summary>
/// Finds the places where damage peaks. A node heads a place if every path from it to a worse node dips below
/// 1/<see cref="Drop"/> of its damage (its topographic prominence), so ripples along one fillet make one place.
/// </summary>
internal sealed class HotSpotFinder
{
    /// <summary>In damage; about 16% in stress on a curve of slope 9.</summary>
    public const double Drop = 5;

    private readonly PlacedResults results;
    private readonly Neighbours neighbours;

    /// <summary>For each mesh node, the rank of the node whose flood reached it; 0 if none has.</summary>
    private readonly int[] floodOf;
    private readonly List<int> flooded = [];
    private readonly List<int> around = [];

    private HotSpotFinder(PlacedResults results)
    {
        this.results = results;
        neighbours = new Neighbours(results);
        floodOf = new int[results.RowOf.Length];
    }

    /// <summary>
    /// At most this many places, worst first. A damaged node that the mesh lacks is a place by itself.
    /// </summary>
    public static IReadOnlyList<HotSpot> Find(PlacedResults results, int count)
    {
        var finder = new HotSpotFinder(results);
        var spots = new List<HotSpot>();
        for (int row = 0; row < results.Ranked.Length && spots.Count < count; row++)
        {
            if (results.Ranked[row].Damage > 0 && finder.PlaceHeadedBy(row) is { } spot)
                spots.Add(spot);
        }

        return spots;
    }

    private HotSpot? PlaceHeadedBy(int row)
    {
        int peak = results.NodeOf[row];
        if (peak < 0)
            return new HotSpot(results.Ranked[row], row + 1);
        if (floodOf[peak] != 0 || neighbours.IsPlainlyBesideWorse(peak) || !FloodStaysAlone(peak, row))
            return null;
        double radius = 0;
        foreach (int node in flooded)
            radius = Math.Max(radius, results.Distance(peak, node));
        return new HotSpot(results.Ranked[row], row + 1)
        {
            Position = results.PositionOf(peak),
            NodeCount = flooded.Count,
            Radius = radius,
        };
    }

    /// <summary>
    /// Spreads from the peak over nodes within <see cref="Drop"/> of it, until it meets a worse node. An earlier
    /// flood ran at a higher level from a worse node, so meeting one is as good, and no node is flooded twice.
    /// </summary>
    private bool FloodStaysAlone(int peak, int row)
    {
        double damage = results.Ranked[row].Damage;
        flooded.Clear();
        flooded.Add(peak);
        floodOf[peak] = row + 1;
        for (int i = 0; i < flooded.Count; i++)
        {
            neighbours.Find(flooded[i], around);
            foreach (int node in around)
            {
                if (floodOf[node] == row + 1)
                    continue;
                ref readonly var other = ref results.Ranked[results.RowOf[node]];

                // Beside a screened node that may be worse, this may be only the flank of an unsolved peak.
                bool mayBeFlank = i == 0 && other.Status == NodeStatus.Screened && other.DamageBound > damage;
                if (results.RowOf[node] < row || floodOf[node] != 0 || mayBeFlank)
                    return false;
                if (other.Damage >= damage / Drop)
                {
                    floodOf[node] = row + 1;
                    flooded.Add(node);
                }
            }
        }

        return true;
    }
}
