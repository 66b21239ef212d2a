using System.Numerics;
using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Numerics;

/// <summary>The float64 product of row-major matrices that fit in cache.</summary>
internal static unsafe class MatrixProduct
{
    /// <summary>The left matrix has a multiple of this many rows.</summary>
    public const int RowStep = 3;

    /// <summary>The right matrix has a multiple of this many columns.</summary>
    public static int ColumnStep => 4 * Vector<double>.Count;

    /// <summary>product = left (rows × depth) · right (depth × columns); the product's rows are stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        double* left, double* right, int rows, int depth, int columns, double* product, nint stride)
    {
        int lanes = Vector<double>.Count;
        for (nint column = 0; column < columns; column += ColumnStep)
        {
            for (nint row = 0; row < rows; row += RowStep)
            {
                Vector<double> a0 = default, a1 = default, a2 = default, a3 = default;
                Vector<double> b0 = default, b1 = default, b2 = default, b3 = default;
                Vector<double> c0 = default, c1 = default, c2 = default, c3 = default;
                double* factors = left + row * depth, line = right + column;
                for (int k = 0; k < depth; k++, factors++, line += columns)
                {
                    Vector<double> a = new(factors[0]), b = new(factors[depth]), c = new(factors[2 * depth]);
                    Add(Vector.Load(line), a, b, c, ref a0, ref b0, ref c0);
                    Add(Vector.Load(line + lanes), a, b, c, ref a1, ref b1, ref c1);
                    Add(Vector.Load(line + 2 * lanes), a, b, c, ref a2, ref b2, ref c2);
                    Add(Vector.Load(line + 3 * lanes), a, b, c, ref a3, ref b3, ref c3);
                }

                Store(a0, a1, a2, a3, product + row * stride + column);
                Store(b0, b1, b2, b3, product + (row + 1) * stride + column);
                Store(c0, c1, c2, c3, product + (row + 2) * stride + column);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        Vector<double> x, Vector<double> a, Vector<double> b, Vector<double> c,
        ref Vector<double> sumA, ref Vector<double> sumB, ref Vector<double> sumC)
    {
        sumA = Vector.MultiplyAddEstimate(x, a, sumA);
        sumB = Vector.MultiplyAddEstimate(x, b, sumB);
        sumC = Vector.MultiplyAddEstimate(x, c, sumC);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> v0, Vector<double> v1, Vector<double> v2, Vector<double> v3, double* to)
    {
        v0.Store(to);
        v1.Store(to + Vector<double>.Count);
        v2.Store(to + 2 * Vector<double>.Count);
        v3.Store(to + 3 * Vector<double>.Count);
    }
}
