using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Superposition;

/// <summary>
/// An event's loads as centre + Σ zₖ(t)·directionₖ, with the coordinates zₖ in float32 panels for the kernel. Rotated
/// to their principal components, correlated loads need only the first few, and Cauchy–Schwarz bounds the rest: |Σ
/// aₖzₖ| ≤ √(Σ aₖ²wₖ)·√(Σ zₖ²/wₖ). The basis depends on the loads alone, so shards cannot change a result.
/// </summary>
internal sealed unsafe class LoadBasis
{
    private readonly VaryingChannels channels;
    private readonly Arena arena;
    private readonly double* transform;
    private readonly int panelWidth;
    private float* panels;
    private float[] tileResiduals = [];

    private LoadBasis(
        VaryingChannels channels, double scale, double[,]? directions, double[] variances, int panelWidth, Arena arena)
    {
        (this.channels, this.panelWidth, this.arena, Variances) = (channels, panelWidth, arena, variances);
        Weights = [.. variances.Select(variance => Math.Sqrt(Math.Max(variance, 1e-18 * variances[0] + 1e-30)))];
        Peaks = [.. variances.Select(_ => 1.0)];
        Residuals = [.. variances.Select(_ => double.PositiveInfinity), 0];
        Stored = Size;
        int columns = ColumnsFor(Size);
        transform = arena.Zeroed<double>((long)channels.Centres.Length * columns);
        for (int mode = 0; mode < channels.Centres.Length; mode++)
            transform[mode * columns + Size] = scale * channels.Centres[mode];
        for (int i = 0; i < Size; i++)
        {
            for (int k = 0; k < Size; k++)
            {
                transform[channels.Modes[i] * columns + k] =
                    scale * channels.Size(i) * (directions?[k, i] ?? (k == i ? 1 : 0));
            }
        }
    }

    /// <summary>The number of coordinates.</summary>
    public int Size => channels.Count;

    /// <summary>The number of leading coordinates that <see cref="Tile"/> gives.</summary>
    public int Stored { get; private set; }

    /// <summary>About the variance of each coordinate.</summary>
    public double[] Variances { get; }

    /// <summary>The weights wₖ.</summary>
    public double[] Weights { get; }

    /// <summary>The greatest magnitude of each coordinate.</summary>
    public double[] Peaks { get; }

    /// <summary>For each rank K up to the size, the greatest √(Σ zₖ²/wₖ) over k ≥ K.</summary>
    public double[] Residuals { get; }

    /// <summary>The length of a row of <see cref="Project"/>.</summary>
    public static int ColumnsFor(int size) => LaneMath.RoundUp(size + 1, MatrixProduct.ColumnStep);

    /// <summary>The channels as they are, packed a tile at a time on demand, so that it takes no memory.</summary>
    public static LoadBasis Direct(VaryingChannels channels, double scale, int panelWidth, Arena arena) =>
        new(channels, scale, null, Unrotated(channels), panelWidth, arena);

    /// <summary>The principal components, of which at most <paramref name="mostStored"/> are kept.</summary>
    public static LoadBasis Packed(
        VaryingChannels channels, double scale, int mostStored, int panelWidth, Arena arena, ParallelOptions parallel)
    {
        // With few channels or samples there is little to gain, and with very many channels the SVD is too slow.
        bool rotate = channels.Count is > 4 and <= 400 && channels.Samples >= 8 * channels.Count;
        var (directions, variances) = rotate ? channels.PrincipalComponents(parallel) : (null, Unrotated(channels));
        var basis = new LoadBasis(channels, scale, directions, variances, panelWidth, arena);
        basis.Pack(directions, mostStored, parallel);
        return basis;
    }

    /// <summary>
    /// Writes a row for each stress component: its factor on each coordinate, and then its steady part.
    /// </summary>
    public void Project(PointStress stress, double* rows) =>
        MatrixProduct.Multiply(
            stress.Rows, transform, stress.Components, stress.Modes, ColumnsFor(Size), rows, ColumnsFor(Size));

    /// <summary>
    /// A tile's panels, one after another; a panel holds a run of samples of each stored coordinate in turn.
    /// </summary>
    /// <param name="tile">Which tile.</param>
    /// <param name="scratch">Room for a tile of every coordinate.</param>
    public float* Tile(int tile, float* scratch)
    {
        if (panels is not null)
            return panels + (long)tile * Schedule.Tile * Stored;
        double* row = stackalloc double[Schedule.Tile];
        for (int k = 0; k < Size; k++)
        {
            channels.Read(k, tile, row);
            VectorMath.Narrow(row, Schedule.Tile, scratch + k * panelWidth, panelWidth, Size * panelWidth);
        }

        return scratch;
    }

    /// <summary>The share of a rank's <see cref="Residuals"/> that one tile reaches.</summary>
    public double ResidualShare(int tile, int rank) =>
        rank < Size && Residuals[rank] > 0
            ? tileResiduals[(long)rank * channels.Tiles + tile] * (1 + 1e-6) / Residuals[rank]
            : 0;

    /// <summary>Copies out all tiles of one coordinate that a packed basis stores.</summary>
    public void Unpack(int coordinate, float* destination)
    {
        for (long start = 0; start < channels.Tiles * Schedule.Tile; start += panelWidth)
        {
            new Span<float>(panels + start * Stored + coordinate * panelWidth, panelWidth).CopyTo(
                new(destination + start, panelWidth));
        }
    }

    // A channel's deviation is typically a third of its size.
    private static double[] Unrotated(VaryingChannels channels) => [.. Enumerable.Repeat(0.1, channels.Count)];

    private void Pack(double[,]? directions, int mostStored, ParallelOptions parallel)
    {
        // If the coordinates that fit would not be enough, none is kept.
        Stored = mostStored >= Size ? Size : Variances[mostStored] < 1e-8 * Variances[0] ? mostStored : 0;
        panels = arena.Take<float>((long)channels.Tiles * Schedule.Tile * Stored);
        double* rotation = directions is null ? null : arena.Zeroed<double>((Size + MatrixProduct.RowStep) * Size);
        for (int i = 0; rotation is not null && i < Size * Size; i++)
            rotation[i] = directions![i / Size, i % Size];
        tileResiduals = new float[(long)channels.Tiles * Size];
        Array.Clear(Peaks);
        Array.Clear(Residuals);
        const int TilesPerTask = 32;
        Parallel.For(0, (channels.Tiles + TilesPerTask - 1) / TilesPerTask, parallel, task =>
            PackTiles(task * TilesPerTask, Math.Min(channels.Tiles, (task + 1) * TilesPerTask), rotation));
    }

    private void PackTiles(int first, int end, double* rotation)
    {
        using var scratch = new Arena();
        int rows = LaneMath.RoundUp(Size, MatrixProduct.RowStep);
        double* loads = scratch.Take<double>(Size * Schedule.Tile), sums = scratch.Take<double>(Schedule.Tile);
        double* coordinates = rotation is null ? loads : scratch.Take<double>(rows * Schedule.Tile);
        var greatest = new (double Peak, double Sum)[Size];
        for (int tile = first; tile < end; tile++)
        {
            for (int i = 0; i < Size; i++)
                channels.Read(i, tile, loads + i * Schedule.Tile);
            if (rotation is not null)
                MatrixProduct.Multiply(rotation, loads, rows, Size, Schedule.Tile, coordinates, Schedule.Tile);
            new Span<double>(sums, Schedule.Tile).Clear();
            for (int k = Size - 1; k >= 0; k--)
            {
                double* row = coordinates + k * Schedule.Tile;
                var (peak, sum) = VectorMath.AddSquares(row, 1 / Weights[k], sums, Schedule.Tile);
                greatest[k] = (Math.Max(greatest[k].Peak, peak), Math.Max(greatest[k].Sum, sum));
                tileResiduals[(long)k * channels.Tiles + tile] = (float)Math.Sqrt(sum);
                if (k < Stored)
                {
                    VectorMath.Narrow(
                        row, Schedule.Tile, Tile(tile, null) + k * panelWidth, panelWidth, Stored * panelWidth);
                }
            }
        }

        lock (Peaks)
        {
            for (int k = 0; k < Size; k++)
            {
                (Peaks[k], Residuals[k]) =
                    (Math.Max(Peaks[k], greatest[k].Peak), Math.Max(Residuals[k], Math.Sqrt(greatest[k].Sum)));
            }
        }
    }
}
