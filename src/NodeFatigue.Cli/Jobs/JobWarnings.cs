using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Jobs;

/// <summary>What suggests that a job which can be solved is not the job that was meant.</summary>
internal static class JobWarnings
{
    // Elastic stress at a notch reaches two or three times the strength; a wrong unit is off by 145 or more.
    private const double HighestPlausible = 5;
    private const double LowestPlausible = 0.005;
    private const double LargeOutOfPlaneShare = 0.2;

    /// <summary>Compares the job's node lists and its mesh with the nodes that are solved.</summary>
    /// <param name="job">The job.</param>
    /// <param name="mesh">Its mesh, if any.</param>
    /// <param name="nodeIds">The nodes solved, in ascending order.</param>
    public static List<string> OfNodes(Job job, Mesh? mesh, long[] nodeIds)
    {
        var warnings = new List<string>();
        if (job.Include?.Ranges.Where(range => !HoldsAny(nodeIds, range)).Select(Spelt).ToList() is [_, ..] absent)
        {
            warnings.Add(
                $"nodes.include names nodes that are absent, excluded or inside the solid: {Wording.List(absent)}.");
        }

        foreach (var set in job.Sets)
        {
            if (!set.Nodes.Ranges.Any(range => HoldsAny(nodeIds, range)))
                warnings.Add($"The set '{set.Region.Name}' holds none of the nodes solved, so it has no effect.");
            if (set is { NotchDepth: not null, Limits.WithinField: false })
            {
                warnings.Add(
                    $"The notch of '{set.Region.Name}' is too shallow for its stress field to hold over the "
                    + "crack, so its verdicts are unsure.");
            }
        }

        if (mesh is not null && Array.FindAll(nodeIds, id => mesh.IndexOf(id) < 0) is [var first, ..] unplaced)
        {
            warnings.Add(
                $"The mesh lacks {Wording.Count(unplaced.Length, "node")}, such as {first}: ranked, but not drawn. "
                + "Check that the mesh is the one that the stresses were solved on.");
        }

        return warnings;
    }

    /// <summary>Warns if the greatest peak stress among these results suggests a wrong unit.</summary>
    public static List<string> OfUnits(Job job, ReadOnlySpan<NodeResult> results)
    {
        double peak = -1;
        long node = 0;
        foreach (ref readonly var result in results)
        {
            if (result.PeakStress > peak)
                (peak, node) = (result.PeakStress, result.Point.NodeId);
        }

        var material = job.RegionOf(node).Material;
        double strength = double.IsFinite(material.UltimateStrength)
            ? material.UltimateStrength
            : material.YieldStrength ?? material.StressLife?.AmplitudeAt(1000) ?? material.Cyclic?.Coefficient
            ?? double.NaN;
        bool high = peak > HighestPlausible * strength, low = peak >= 0 && peak < LowestPlausible * strength;
        string how = high ? "above" : "below";
        return !high && !low ? [] :
        [
            $"The peak stress, {Wording.Number(peak)} MPa at node {node}, is far {how} the material's strength of "
            + $"{Wording.Number(strength)} MPa. Check the units: stress.units, the loads' units and each "
            + "event's scale.",
        ];
    }

    public static List<string> OfSurface(IReadOnlyList<NodeAnalysis> top)
    {
        var doubtful = top.Where(node => node.Result.OutOfPlaneShare > LargeOutOfPlaneShare).ToList();
        return doubtful.Count == 0 ? [] :
        [
            $"Up to {Math.Round(100 * doubtful.Max(node => node.Result.OutOfPlaneShare))}% of the stress is out of the "
            + "surface plane, and was left out, at the top nodes "
            + $"{Wording.List(doubtful.Select(node => node.Result.Point.NodeId))}. "
            + "A free surface has none: look for a support, a contact, a sharp edge or a coarse mesh there.",
        ];
    }

    private static bool HoldsAny(long[] nodeIds, (long First, long Last) range)
    {
        int found = Array.BinarySearch(nodeIds, range.First);
        return found >= 0 || (~found < nodeIds.Length && nodeIds[~found] <= range.Last);
    }

    private static string Spelt((long First, long Last) range) =>
        range.First == range.Last ? $"{range.First}" : $"{range.First}-{range.Last}";
}
