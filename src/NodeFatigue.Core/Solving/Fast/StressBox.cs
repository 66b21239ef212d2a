using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// A box around a point's stress history, turned to lie along it. It bounds any linear function of the stress without a
/// pass over the samples. Every orthonormal frame gives a true bound; a good one gives a close one.
/// </summary>
internal sealed class StressBox<T> where T : struct, ILanes<T>
{
    private const int Probes = 96;
    private readonly Tensor[] probes = new Tensor[Probes];

    public int Size { get; private set; }

    public Tensor[] Axes { get; } = new Tensor[ModalStresses.Full];

    /// <summary>The extent along each axis.</summary>
    public Interval[] Sides { get; } = new Interval[ModalStresses.Full];

    /// <summary>Makes it the box along the three components of plane stress, which needs no pass of its own.</summary>
    public void Align(Interval centre, Interval half, Interval xy)
    {
        (Size, Sides[0], Sides[1], Sides[2]) = (ModalStresses.Plane, centre, half, xy);
        (Axes[0], Axes[1], Axes[2]) = (new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));
    }

    public void Fit(FastHistory<T> history)
    {
        Size = history.Components;
        FindAxes(history);
        Array.Fill(Sides, Interval.Empty);
        const int Chunk = 8 * Schedule.Tile;
        for (int start = 0; start < history.Length; start += Chunk)
        {
            for (int i = 0; i < Size; i++)
                Sides[i] = Sides[i].With(history.Extremes(Axes[i], start, Math.Min(start + Chunk, history.Length)));
        }
    }

    public Interval Range(in Tensor weights)
    {
        Interval range = default;
        for (int i = 0; i < Size; i++)
            range += weights.Dot(Axes[i]) * Sides[i];
        return range;
    }

    /// <summary>Describes one linear function by another, with the slope that leaves the narrowest residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Companion Follow(in Tensor weights, in Tensor signal)
    {
        var whole = Range(weights);
        var best = new Companion(0, whole, whole);
        for (int i = 0; i < Size; i++)
        {
            // A steep slope would magnify the rounding of the signal.
            double slope = weights.Dot(Axes[i]) / signal.Dot(Axes[i]);
            if (Math.Abs(slope) < 4 && Range(weights - slope * signal) is var residual
                && residual.Width < best.Residual.Width)
            {
                best = new(slope, residual, whole);
            }
        }

        return best;
    }

    /// <summary>
    /// Roughly the principal components of a few samples, by power iteration in the space that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAxes(FastHistory<T> history)
    {
        Tensor mean = default;
        for (int i = 0; i < Probes; i++)
            mean += 1.0 / Probes * (probes[i] = history[(nint)(i * 0.6180339887498949 % 1 * history.Length)]);
        for (int axis = 0; axis < Size; axis++)
        {
            var direction = AnyLeft(axis);
            for (int step = 0; step < 3 && axis < Size - 1; step++)
            {
                Tensor pulled = default;
                foreach (ref readonly var probe in probes.AsSpan())
                    pulled += (probe.Dot(direction) - mean.Dot(direction)) * (probe - mean);
                var left = Without(pulled, axis);
                if (left.Dot(left) > 1e-12 * pulled.Dot(pulled) + 1e-200)
                    direction = Unit(Without(Unit(left), axis));
            }

            Axes[axis] = direction;
        }
    }

    /// <summary>The component's direction that is farthest from the first axes, made normal to them.</summary>
    private Tensor AnyLeft(int axes)
    {
        Tensor best = default;
        Span<double> six = stackalloc double[ModalStresses.Full];
        for (int i = 0; i < Size; i++)
        {
            six.Clear();
            six[i] = 1;
            var left = Without(Tensor.Of(six), axes);
            best = left.Dot(left) > best.Dot(best) ? left : best;
        }

        return Unit(best);
    }

    private Tensor Without(Tensor direction, int axes)
    {
        for (int i = 0; i < axes; i++)
            direction -= direction.Dot(Axes[i]) * Axes[i];
        return direction;
    }

    private static Tensor Unit(in Tensor direction) => 1 / Math.Sqrt(direction.Dot(direction)) * direction;
}
