using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Analysis;

namespace NodeFatigue.Core.HotSpots;

/// <summary>
/// Finds the samples of a plane-stress history at which the normal stress on some plane reverses, by a hysteresis
/// filter with a plane in each vector lane.
/// </summary>
internal static class PlaneReversals
{
    /// <summary>In order, with the history's ends and each plane's extremes.</summary>
    /// <param name="history">Its principal stresses and their angle are read.</param>
    /// <param name="step">Degrees between the planes.</param>
    /// <param name="share">Reversals by less than this share of any plane's greatest range are passed over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int> Find(EventTrace history, int step, double share)
    {
        // Touching fresh memory would cost as much as the filter itself.
        using var memory = MemoryPool<Vector3>.Shared.Rent(history.Principal.Length);
        var circles = memory.Memory.Span[..history.Principal.Length];
        FillCircles(history, circles);
        int planes = 180 / step, lanes = Vector<float>.Count;
        float[] cos = new float[planes + lanes], sin = new float[planes + lanes];
        for (int i = 0; i < cos.Length; i++)
            (sin[i], cos[i]) = MathF.SinCos(i % planes * step * MathF.PI / 90);

        float range = 0;
        for (int i = 0; i < planes; i += lanes)
            range = Math.Max(range, GreatestRange(circles, new(cos, i), new(sin, i)));
        bool[] kept = new bool[circles.Length];
        kept[0] = kept[^1] = true;
        for (int i = 0; i < planes; i += lanes)
            Filter(circles, new(cos, i), new(sin, i), (float)(share * range), kept);

        var samples = new List<int>();
        for (int i = 0; i < kept.Length; i++)
        {
            if (kept[i])
                samples.Add(i);
        }

        return samples;
    }

    /// <summary>Mohr's circles: σn(φ) = X + Y·cos 2φ + Z·sin 2φ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillCircles(EventTrace history, Span<Vector3> circles)
    {
        for (int i = 0; i < circles.Length; i++)
        {
            double first = history.Principal[i], second = first * history.Biaxiality[i];
            var (sin, cos) = MathF.SinCos((float)(history.PrincipalAngle[i] * (Math.PI / 90)));
            float radius = (float)(first - second) / 2;
            circles[i] = new Vector3((float)(first + second) / 2, radius * cos, radius * sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float GreatestRange(ReadOnlySpan<Vector3> circles, Vector<float> cos, Vector<float> sin)
    {
        Vector<float> low = new(float.MaxValue), high = new(float.MinValue);
        foreach (var circle in circles)
        {
            var stress = new Vector<float>(circle.X) + circle.Y * cos + circle.Z * sin;
            (low, high) = (Vector.MinNative(low, stress), Vector.MaxNative(high, stress));
        }

        float range = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            range = Math.Max(range, high[lane] - low[lane]);
        return range;
    }

    /// <summary>
    /// Each lane follows its stress one way, and turns round once the stress has come back by the gate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Filter(
        ReadOnlySpan<Vector3> circles, Vector<float> cos, Vector<float> sin, float gate, bool[] kept)
    {
        Vector<float> way = Vector<float>.One, farthest = new(float.MinValue);
        var at = Vector<int>.Zero;
        for (int i = 0; i < circles.Length; i++)
        {
            var onward = way * (new Vector<float>(circles[i].X) + circles[i].Y * cos + circles[i].Z * sin);
            var turns = Vector.LessThan(onward, farthest - new Vector<float>(gate));
            at = Vector.ConditionalSelect(Vector.GreaterThan(onward, farthest), new Vector<int>(i), at);
            farthest = Vector.MaxNative(farthest, onward);
            if (turns == Vector<int>.Zero)
                continue;
            Keep(at & turns, kept);
            at = Vector.ConditionalSelect(turns, new Vector<int>(i), at);
            farthest = Vector.ConditionalSelect(turns, -onward, farthest);
            way = Vector.ConditionalSelect(turns, -way, way);
        }

        Keep(at, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(Vector<int> samples, bool[] kept)
    {
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            kept[samples[lane]] = true;
    }
}
