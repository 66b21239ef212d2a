using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// Forms the histories of a batch of points together, so that each tile of loads is fetched once for all.
/// </summary>
internal sealed unsafe class BatchSuperposition<T>(Schedule schedule, int modes, int mostPoints, Arena arena)
    where T : struct, ILanes<T>
{
    private readonly TileScanner<T> scanner = new(schedule, arena);
    private readonly Product* products = arena.Take<Product>(2 * mostPoints);
    private readonly float* panels = arena.Take<float>((long)modes * Schedule.Tile);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<Attempt<T>> batch, LoadBasis[] bases)
    {
        for (int index = 0; index < bases.Length && !batch.IsEmpty; index++)
        {
            for (int first = 0; first < schedule.Samples[index]; first += Schedule.Tile)
            {
                int count = 0;
                foreach (var attempt in batch)
                {
                    // A signed method's components are needed only until its scan, and never leave the cache.
                    bool keep = attempt.Method.PlaneSet is not null;
                    float* destination = keep ? attempt.History.Rows + schedule.Starts[index] + first : attempt.Tile;
                    nint stride = keep ? attempt.History.Stride : Schedule.Tile;
                    var projection = attempt.Projections[index];
                    for (int half = 0; 3 * half < attempt.Stress.Components; half++)
                    {
                        products[count++] = new()
                        {
                            Factors = projection.Factors(half),
                            Rank = projection.Rank,
                            Destination = destination + 3 * half * stride,
                            Stride = stride,
                        };
                    }
                }

                PanelKernel<T>.Multiply(
                    bases[index].Tile(first / Schedule.Tile, panels), bases[index].Stored, products, count);
                count = 0;
                foreach (var attempt in batch)
                {
                    scanner.Scan(attempt, products[count], index, first);
                    count += attempt.Stress.Components / 3;
                }
            }
        }
    }
}
