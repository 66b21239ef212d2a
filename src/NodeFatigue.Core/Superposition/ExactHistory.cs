using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Superposition;

/// <summary>One point's stress history in float64, from the loads as they were read.</summary>
internal sealed unsafe class ExactHistory(Schedule schedule, int modes, int mostComponents, Arena arena)
    : IStressHistory
{
    private readonly nint stride = schedule.Length + 8;
    private readonly double* rows = arena.Take<double>((schedule.Length + 8L) * mostComponents);
    private readonly double* loads = arena.Take<double>((long)modes * Schedule.Tile);
    private readonly double* factors = arena.Take<double>(modes * ModalStresses.Full);
    private readonly double* tile = arena.Take<double>(Schedule.Tile);

    public int Components { get; private set; }

    public Tensor this[int position] => Tensor.Load(rows + position, stride, Components);

    /// <summary>The stress at one sample of an event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Tensor Sample(PointStress stress, LoadEvent loadEvent, int sample)
    {
        Span<double> loads = stress.Modes <= 1024 ? stackalloc double[stress.Modes] : new double[stress.Modes];
        loadEvent.LoadsAt(sample, loads);
        Tensor sum = default;
        for (int mode = 0; mode < loads.Length; mode++)
            sum += loads[mode] * stress[mode];
        return sum;
    }

    /// <summary>σ(t) = Σ σₖ·Pₖ(t). An event's padding is filled only as far as the next whole vector.</summary>
    public void Superpose(PointStress stress)
    {
        Components = stress.Components;
        for (int index = 0; index < schedule.Events.Length; index++)
        {
            var loadEvent = schedule.Events[index];
            for (int i = 0; i < Components * modes; i++)
                factors[i] = loadEvent.Scale * stress.Rows[i];
            for (int start = 0; start < schedule.Samples[index]; start += Schedule.Tile)
            {
                int width = LaneMath.RoundUp(
                    Math.Min(Schedule.Tile, schedule.Samples[index] - start), MatrixProduct.ColumnStep);
                for (int mode = 0; mode < modes; mode++)
                {
                    var row = new Span<double>(loads + mode * width, width);
                    if (loadEvent.Channels[mode] is { } channel)
                        channel.CopyPadded(start, row);
                    else
                        row.Clear();
                }

                MatrixProduct.Multiply(
                    factors, loads, Components, modes, width, rows + schedule.Starts[index] + start, stride);
            }
        }
    }

    /// <summary>A linear function of the stress at some samples; it writes on to the next whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(in Tensor weights, int position, int count, double* destination)
    {
        for (int row = 0; row < Components; row += 3)
        {
            Vector<double> a = new(weights[row]), b = new(weights[row + 1]), c = new(weights[row + 2]);
            double* source = rows + row * stride + position;
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                var sum = a * Vector.Load(source + i) + b * Vector.Load(source + stride + i)
                    + c * Vector.Load(source + 2 * stride + i);
                (row == 0 ? sum : sum + Vector.Load(destination + i)).Store(destination + i);
            }
        }
    }

    public Interval Extremes(in Tensor weights)
    {
        var extremes = Interval.Empty;
        for (int index = 0; index < schedule.Events.Length; index++)
        {
            for (int start = 0; start < schedule.Samples[index]; start += Schedule.Tile)
            {
                int count = Math.Min(Schedule.Tile, schedule.Samples[index] - start);
                Combine(weights, schedule.Starts[index] + start, count, tile);
                extremes = extremes.With(Interval.Of(new ReadOnlySpan<double>(tile, count)));
            }
        }

        return extremes;
    }

    public double GreatestVonMises(in Tensor from)
    {
        double greatest = 0;
        for (int index = 0; index < schedule.Events.Length; index++)
        {
            for (int sample = 0; sample < schedule.Samples[index]; sample++)
                greatest = Math.Max(greatest, (this[schedule.Starts[index] + sample] - from).VonMises);
        }

        return greatest;
    }
}
