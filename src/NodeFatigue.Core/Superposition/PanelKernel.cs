using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Superposition;

/// <summary>Three stress components of one point, to be formed over a tile.</summary>
internal unsafe struct Product
{
    /// <summary>The three steady parts, and then three factors for each coordinate.</summary>
    public float* Factors;

    public int Rank;

    /// <summary>The first component's samples; the others' follow <see cref="Stride"/> apart.</summary>
    public float* Destination;

    public nint Stride;
}

/// <summary>
/// The superposition kernel. A panel of loads stays in the first-level cache while every product of the batch uses it,
/// and a product keeps three components of four vectors in registers: twelve multiply-adds for seven loads.
/// </summary>
internal static unsafe class PanelKernel<T> where T : struct, ILanes<T>
{
    public static int Width => 4 * T.Count;

    /// <summary>Forms each product over one tile, whose panels hold <paramref name="stored"/> coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(float* panel, int stored, Product* products, int count)
    {
        nint next = (nint)stored * Width;
        for (nint start = 0; start < Schedule.Tile; start += Width, panel += next)
        {
            for (int i = 0; i < count; i++)
            {
                T a0 = default, a1 = default, a2 = default, a3 = default;
                T b0 = default, b1 = default, b2 = default, b3 = default;
                T c0 = default, c1 = default, c2 = default, c3 = default;

                // The products share out the fetching of the next panel. The smallest terms go first, to round least.
                nint ahead = next + (i & 3) * T.Count;
                float* factors = products[i].Factors + 3 * products[i].Rank;
                float* loads = panel + (products[i].Rank - 1) * Width;
                for (; loads >= panel; loads -= Width, factors -= 3)
                {
                    if (Sse.IsSupported)
                        Sse.Prefetch0(loads + ahead);
                    T a = T.All(factors[0]), b = T.All(factors[1]), c = T.All(factors[2]);
                    Add(T.Load(loads), a, b, c, ref a0, ref b0, ref c0);
                    Add(T.Load(loads + T.Count), a, b, c, ref a1, ref b1, ref c1);
                    Add(T.Load(loads + 2 * T.Count), a, b, c, ref a2, ref b2, ref c2);
                    Add(T.Load(loads + 3 * T.Count), a, b, c, ref a3, ref b3, ref c3);
                }

                float* destination = products[i].Destination + start;
                nint stride = products[i].Stride;
                Store(T.All(factors[0]), a0, a1, a2, a3, destination);
                Store(T.All(factors[1]), b0, b1, b2, b3, destination + stride);
                Store(T.All(factors[2]), c0, c1, c2, c3, destination + 2 * stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(T load, T a, T b, T c, ref T sumA, ref T sumB, ref T sumC)
    {
        sumA = T.MultiplyAdd(load, a, sumA);
        sumB = T.MultiplyAdd(load, b, sumB);
        sumC = T.MultiplyAdd(load, c, sumC);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(T steady, T v0, T v1, T v2, T v3, float* destination)
    {
        T.Store(v0 + steady, destination);
        T.Store(v1 + steady, destination + T.Count);
        T.Store(v2 + steady, destination + 2 * T.Count);
        T.Store(v3 + steady, destination + 3 * T.Count);
    }
}
