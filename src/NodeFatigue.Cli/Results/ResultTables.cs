using NodeFatigue.Cli.Jobs;
using NodeFatigue.Core;
using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Fracture;
using NodeFatigue.Core.Solving;
using NodeFatigue.IO.ParquetFiles;

namespace NodeFatigue.Cli.Results;

/// <summary>The columns of nodes.parquet and critical.parquet.</summary>
internal sealed class ResultTables(PreparedJob prepared, RankedNodes ranked)
{
    public const int FormatVersion = 1;
    private const int DrivingModes = 3;

    private delegate T Cell<T>(in NodeResult row);

    private Job Job => prepared.Job;

    private Dictionary<string, string> Metadata => new()
    {
        ["format_version"] = $"{FormatVersion}",
        ["stress_unit"] = "MPa",
        ["ids"] = prepared.PerElement ? "elements" : "nodes",
    };

    public void WriteNodes(Stream stream) => ParquetOutput.WriteBatches(stream, NodeBatches(), Metadata);

    public void WriteCritical(Stream stream)
    {
        var rows = new NodeResult[ranked.Top.Count];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = ranked.Top[i].Result;
        ParquetOutput.Write(
            stream, [.. Columns(rows, 0), .. Diagnostics(), .. EventShares(), .. ModeShares()], Metadata);
    }

    /// <summary>Null for a node in no set with a notch radius.</summary>
    public static string? NotchVerdictOf(Job job, NodeAnalysis node) =>
        NotchOf(job, node) is { } limits ? Keyword.Of(limits.AtRoot(node.LargestAmplitude)) : null;

    private static NotchLimits? NotchOf(Job job, NodeAnalysis node) => SetOf(job, node.Result.Point.NodeId)?.Limits;

    private static JobSet? SetOf(Job job, long nodeId) => job.SetOf(nodeId) is >= 0 and var set ? job.Sets[set] : null;

    private IEnumerable<IReadOnlyList<ParquetColumn>> NodeBatches()
    {
        for (int first = 0; first < ranked.Nodes.Length; first += ParquetOutput.RowsPerGroup)
        {
            int count = Math.Min(ParquetOutput.RowsPerGroup, ranked.Nodes.Length - first);
            yield return Columns(new ArraySegment<NodeResult>(ranked.Nodes, first, count), first);
        }
    }

    private ParquetColumn[] Columns(ArraySegment<NodeResult> rows, long rowsBefore)
    {
        double perPass = Job.LifeUnit?.PerPass ?? double.NaN;
        return
        [
            ParquetColumn.Of("rank", Each(rows, (in _) => ++rowsBefore)),
            ParquetColumn.Of("node_id", Each(rows, (in row) => row.Point.NodeId)),
            Texts("layer", (in row) => row.Point.Layer),
            Numbers("damage", (in row) => row.Damage),
            Numbers("life", (in row) => row.Life),
            Texts("status", (in row) => Keyword.Of(row.Status)),
            Texts("method", (in row) => Keyword.Of(row.Method)),
            Numbers("plane_theta", (in row) => row.PlaneTheta),
            Numbers("plane_phi", (in row) => row.PlanePhi),
            Numbers("peak_stress", (in row) => row.PeakStress),
            Numbers("biaxiality_mean", (in row) => row.BiaxialityMean),
            Numbers("biaxiality_std", (in row) => row.BiaxialityStd),
            Numbers("damage_bound", (in row) => row.DamageBound),
            Numbers("life_in_unit", (in row) => row.Life * perPass),
            Texts("life_unit", (in _) => Job.LifeUnit?.Name),
            Texts("node_set", (in row) => SetOf(Job, row.Point.NodeId)?.Region.Name),
            Texts("shear", (in row) => row.Shear == ShearComponent.None ? null : Keyword.Of(row.Shear)),
            Numbers("axis_spread", (in row) => row.AxisSpread),
            Numbers("out_of_plane_share", (in row) => row.OutOfPlaneShare),
            Numbers("local_peak_stress", (in row) => row.LocalPeakStress),
            ParquetColumn.Of("outside_tested_range", Each(rows, (in row) => row.OutsideTestedRange)),
        ];

        ParquetColumn Numbers(string name, Cell<double> cell) => ParquetColumn.NullIfNaN(name, Each(rows, cell));

        ParquetColumn Texts(string name, Cell<string?> cell) => ParquetColumn.Of(name, Each(rows, cell));
    }

    private ParquetColumn[] Diagnostics() =>
    [
        TopNumbers("load_factor", node => node.LoadFactor),
        TopNumbers("largest_amplitude", node => node.LargestAmplitude),
        TopNumbers("plane_normal_x", node => node.PlaneNormal?.X),
        TopNumbers("plane_normal_y", node => node.PlaneNormal?.Y),
        TopNumbers("plane_normal_z", node => node.PlaneNormal?.Z),
        ParquetColumn.Of("notch_verdict", Top(node => NotchVerdictOf(Job, node))),
        TopNumbers("notch_initiation", node => NotchOf(Job, node) is { } at ? at.Initiation * at.Notch.Kt : null),
        TopNumbers("notch_propagation", node => NotchOf(Job, node) is { } at ? at.Propagation * at.Notch.Kt : null),
        TopNumbers("transition_share", node => Job.Settings.Transitions ? Share(node.TransitionDamage, node) : null),
    ];

    private IEnumerable<ParquetColumn> EventShares() => Job.Events.Select(
        (loadEvent, i) => TopNumbers($"event_share_{loadEvent.Name}", node => Share(node.EventDamage[i], node)));

    /// <summary>The modes with the greatest shares; null where fewer than that many add to the damage.</summary>
    private IEnumerable<ParquetColumn> ModeShares()
    {
        var modes = prepared.Model.Stresses.Modes;
        double[][] left = Top(node => node.ModeShares.ToArray());
        for (int place = 1; place <= DrivingModes; place++)
        {
            long?[] numbers = new long?[left.Length];
            double[] shares = new double[left.Length];
            for (int row = 0; row < left.Length; row++)
            {
                int best = left[row].Length > 0 && left[row].Max() is > 0 and var most
                    ? Array.IndexOf(left[row], most)
                    : -1;
                shares[row] = double.NaN;
                if (best >= 0)
                    (numbers[row], shares[row], left[row][best]) = (modes[best], left[row][best], 0);
            }

            yield return ParquetColumn.Nullable($"driving_mode_{place}", numbers);
            yield return ParquetColumn.NullIfNaN($"driving_mode_{place}_share", shares);
        }
    }

    /// <summary>NaN where the node has no damage, or where this part of it is infinite.</summary>
    private static double Share(double damage, NodeAnalysis node) => damage / node.Result.Damage;

    private ParquetColumn TopNumbers(string name, Func<NodeAnalysis, double?> cell) =>
        ParquetColumn.NullIfNaN(name, Top(node => cell(node) ?? double.NaN));

    private T[] Top<T>(Func<NodeAnalysis, T> cell) => [.. ranked.Top.Select(cell)];

    private static T[] Each<T>(ReadOnlySpan<NodeResult> rows, Cell<T> cell)
    {
        var values = new T[rows.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = cell(in rows[i]);
        return values;
    }
}
