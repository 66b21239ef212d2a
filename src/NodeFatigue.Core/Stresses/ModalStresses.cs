using System.Numerics;

namespace NodeFatigue.Core.Stresses;

/// <summary>One place where stress is known: a node, and for shells one of its faces.</summary>
internal readonly record struct StressPoint(long NodeId, string? Layer = null) : IComparable<StressPoint>
{
    public int CompareTo(StressPoint other) =>
        NodeId != other.NodeId ? NodeId.CompareTo(other.NodeId) : string.CompareOrdinal(Layer, other.Layer);
}

/// <summary>A stress tensor per point per mode, in MPa per unit of the mode's load, held in float32.</summary>
internal sealed class ModalStresses
{
    /// <summary>Components of plane stress, in the order sxx, syy, sxy.</summary>
    public const int Plane = 3;

    /// <summary>Components of a full tensor, in the order sxx, syy, szz, sxy, syz, sxz.</summary>
    public const int Full = 6;

    // One array cannot hold ten million nodes of seventy modes, so the points are split over several.
    private const int PointsPerChunk = 4096;
    private readonly float[][] chunks;
    private readonly StressPoint[] points;

    /// <summary>Zero stresses, for a reader to fill.</summary>
    /// <param name="points">Distinct, in ascending order.</param>
    /// <param name="modes">The modes' numbers, in the order they are stored.</param>
    /// <param name="components"><see cref="Plane"/> or <see cref="Full"/>.</param>
    public ModalStresses(StressPoint[] points, IReadOnlyList<int> modes, int components)
    {
        for (int i = 1; i < points.Length; i++)
        {
            if (points[i - 1].CompareTo(points[i]) >= 0)
                throw new ArgumentException("The points must be distinct and ascending.", nameof(points));
        }

        this.points = points;
        Modes = modes;
        Components = components;
        chunks = new float[(points.Length + PointsPerChunk - 1) / PointsPerChunk][];
        for (int i = 0; i < chunks.Length; i++)
            chunks[i] = new float[checked(Math.Min(PointsPerChunk, points.Length - i * PointsPerChunk) * Stride)];
    }

    public IReadOnlyList<StressPoint> Points => points;

    public int Count => points.Length;

    public IReadOnlyList<int> Modes { get; }

    public int Components { get; }

    /// <summary>
    /// Each point's surface normal, of any length, or the zero vector for a point inside a solid. The solver
    /// resolves a full tensor that has a normal to the surface plane.
    /// </summary>
    public Vector3[]? Normals { get; set; }

    private int Stride => Modes.Count * Components;

    /// <summary>A point's stresses: the components of its first mode, then of its second, and so on.</summary>
    public Span<float> this[int point] =>
        chunks[point / PointsPerChunk].AsSpan(point % PointsPerChunk * Stride, Stride);

    /// <summary>The components of one point in the mode stored at <paramref name="modeIndex"/>.</summary>
    public Span<float> this[int point, int modeIndex] => this[point].Slice(modeIndex * Components, Components);

    /// <summary>The position of a point that is there.</summary>
    public int IndexOf(StressPoint point) => Array.BinarySearch(points, point);

    /// <summary>The points of a node, one per layer; none if the node is absent.</summary>
    public IEnumerable<int> PointsOf(long nodeId)
    {
        int found = Array.BinarySearch(points, new StressPoint(nodeId));
        for (int i = found < 0 ? ~found : found; i < points.Length && points[i].NodeId == nodeId; i++)
            yield return i;
    }

    /// <summary>The points that pass the test: this very object if all do, otherwise a copy.</summary>
    public ModalStresses Where(Func<int, bool> keepPoint)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(keepPoint)];
        if (kept.Length == Count)
            return this;
        var subset = new ModalStresses([.. kept.Select(i => points[i])], Modes, Components)
        {
            Normals = Normals is null ? null : [.. kept.Select(i => Normals[i])],
        };
        for (int i = 0; i < kept.Length; i++)
            this[kept[i]].CopyTo(subset[i]);
        return subset;
    }
}
