using MathNet.Numerics.LinearAlgebra.Double;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Superposition;

/// <summary>The channels of an event that vary, read a tile at a time, with their centres and sizes.</summary>
internal sealed unsafe class VaryingChannels
{
    /// <summary>
    /// The principal components come from at most this many tiles; what they miss is measured afterwards.
    /// </summary>
    private const int SampledTiles = 96;

    private readonly LoadChannel[] channels;

    public VaryingChannels(LoadEvent loadEvent, ParallelOptions parallel)
    {
        Samples = loadEvent.Samples;
        var extremes = new Interval[loadEvent.Channels.Count];
        Parallel.For(
            0, extremes.Length, parallel, mode => extremes[mode] = loadEvent.Channels[mode]?.Extremes ?? default);
        Modes = [.. Enumerable.Range(0, extremes.Length).Where(mode => extremes[mode].Width > 0)];
        channels = [.. Modes.Select(mode => loadEvent.Channels[mode]!)];
        Extremes = extremes;
        Centres = [.. extremes.Select(range => range.Low)];
        int stride = Math.Max(1, Samples / 1024);
        foreach (int mode in Modes)
        {
            double sum = 0;
            for (int sample = 0; sample < Samples; sample += stride)
                sum += loadEvent.Channels[mode]![sample];
            Centres[mode] = sum / ((Samples + stride - 1) / stride);
        }
    }

    public int Samples { get; }

    public int Tiles => (Samples + Schedule.Tile - 1) / Schedule.Tile;

    /// <summary>The modes whose loads vary.</summary>
    public int[] Modes { get; }

    public int Count => Modes.Length;

    /// <summary>About the mean load, for every mode.</summary>
    public double[] Centres { get; }

    /// <summary>For every mode.</summary>
    public Interval[] Extremes { get; }

    /// <summary>How far a varying channel strays from its centre. In this unit no channel outweighs another.</summary>
    public double Size(int index) =>
        Math.Max(
            Extremes[Modes[index]].High - Centres[Modes[index]], Centres[Modes[index]] - Extremes[Modes[index]].Low);

    /// <summary>One channel's tile, from its centre and in units of its size.</summary>
    public void Read(int index, int tile, double* destination)
    {
        var samples = new Span<double>(destination, Schedule.Tile);
        channels[index].CopyPadded(tile * Schedule.Tile, samples);
        VectorMath.ShiftAndScale(samples, -Centres[Modes[index]], 1 / Size(index));
    }

    /// <summary>The principal directions, as rows, and the variance along each, largest first.</summary>
    public (double[,] Directions, double[] Variances) PrincipalComponents(ParallelOptions parallel)
    {
        // The parts are fixed, and added in order, so that the thread count cannot change a bit of the result.
        const int Parts = 4;
        int sampled = Math.Min(Tiles, SampledTiles);
        var parts = new DenseMatrix[Parts];
        Parallel.For(0, Parts, parallel, part => parts[part] =
            Products(
                Enumerable.Range(0, sampled).Where(i => i % Parts == part)
                    .Select(i => (int)((long)i * Tiles / sampled))));
        var svd = (parts.Aggregate((sum, part) => sum + part) * (1.0 / (sampled * Schedule.Tile))).Svd();
        return (svd.VT.ToArray(), svd.S.ToArray());
    }

    /// <summary>The sum over some tiles of each pair of channels' products.</summary>
    private DenseMatrix Products(IEnumerable<int> tiles)
    {
        using var arena = new Arena();
        int rows = LaneMath.RoundUp(Count, MatrixProduct.RowStep);
        int columns = LaneMath.RoundUp(Count, MatrixProduct.ColumnStep);
        double* block = arena.Zeroed<double>(rows * Schedule.Tile);
        double* transposed = arena.Zeroed<double>(Schedule.Tile * columns);
        double* product = arena.Take<double>(rows * columns);
        var sum = new double[Count * Count];
        foreach (int tile in tiles)
        {
            for (int i = 0; i < Count; i++)
            {
                Read(i, tile, block + i * Schedule.Tile);
                for (int t = 0; t < Schedule.Tile; t++)
                    transposed[t * columns + i] = block[i * Schedule.Tile + t];
            }

            MatrixProduct.Multiply(block, transposed, rows, Schedule.Tile, columns, product, columns);
            for (int i = 0; i < Count; i++)
            {
                for (int j = 0; j < Count; j++)
                    sum[i * Count + j] += product[i * columns + j];
            }
        }

        return new(Count, Count, sum);
    }
}
