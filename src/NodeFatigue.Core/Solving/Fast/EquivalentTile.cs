using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>Turns a tile of stress components into a signed stress while it is in the first-level cache.</summary>
internal static unsafe class EquivalentTile<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// The band of pure shear as a share of the signed stress, widened for the rounding of a solid's eigenvalues.
    /// </summary>
    public const float Band = 2 * (float)Principals.PureShear;

    /// <summary>No principal stress of a surface exceeds this multiple of the von Mises stress, 2/√3.</summary>
    private const float PrincipalPerVonMises = 1.1548f;

    /// <summary>Writes the signed stress of plane stress, with the sign of Mohr's centre. Returns a bound on the
    /// peak stress, and the least by which the centre's magnitude exceeds the band of pure shear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (float Peak, float Lead) Plane(float* rows, nint stride, SignedStress kind, float* signed)
    {
        T greatest = default, least = T.All(float.MaxValue), signBit = T.All(-0f);
        T perRadius = T.All(kind == SignedStress.Principal ? 0 : 2);
        T perPrincipal = T.All(kind == SignedStress.InPlaneTresca ? 0 : 1);
        for (nint t = 0; t < Schedule.Tile; t += T.Count)
        {
            T centre = T.Load(rows + t), square = RadiusSquared(rows + t, stride), size;
            if (kind == SignedStress.VonMises)
            {
                size = T.Sqrt(T.MultiplyAdd(square, T.All(3), centre * centre));
                greatest = T.Max(greatest, size);
            }
            else
            {
                T radius = T.Sqrt(square), principal = T.Abs(centre) + radius;
                size = T.Max(radius * perRadius, principal * perPrincipal);
                greatest = T.Max(greatest, principal);
            }

            least = T.Min(least, T.MultiplyAdd(size, -Band, T.Abs(centre)));
            T.Store(size | (centre & signBit), signed + t);
        }

        return (T.Greatest(greatest) * (kind == SignedStress.VonMises ? PrincipalPerVonMises : 1), T.Least(least));
    }

    /// <summary>
    /// Widens the extremes of three rows by a tile, and returns a bound on its peak if it is plane stress.
    /// </summary>
    /// <param name="rows">The tile.</param>
    /// <param name="stride">Between its rows.</param>
    /// <param name="extremes">For each row, a vector of least values and then one of greatest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Extend(float* rows, nint stride, float* extremes)
    {
        T low0 = T.Load(extremes), low1 = T.Load(extremes + 2 * T.Count), low2 = T.Load(extremes + 4 * T.Count);
        T high0 = T.Load(extremes + T.Count), high1 = T.Load(extremes + 3 * T.Count);
        T high2 = T.Load(extremes + 5 * T.Count);
        T greatest = default;
        for (float* at = rows; at < rows + Schedule.Tile; at += T.Count)
        {
            // The kernel is about to write the next tile, and would otherwise wait for each line of it.
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(at + Schedule.Tile);
                Sse.Prefetch1(at + Schedule.Tile + stride);
                Sse.Prefetch1(at + Schedule.Tile + 2 * stride);
            }

            T centre = T.Load(at), half = T.Load(at + stride), xy = T.Load(at + 2 * stride);
            greatest = T.Max(greatest, T.MultiplyAdd(T.MultiplyAdd(half, half, xy * xy), 3, centre * centre));
            (low0, low1, low2) = (T.Min(low0, centre), T.Min(low1, half), T.Min(low2, xy));
            (high0, high1, high2) = (T.Max(high0, centre), T.Max(high1, half), T.Max(high2, xy));
        }

        T.Store(low0, extremes);
        T.Store(high0, extremes + T.Count);
        T.Store(low1, extremes + 2 * T.Count);
        T.Store(high1, extremes + 3 * T.Count);
        T.Store(low2, extremes + 4 * T.Count);
        T.Store(high2, extremes + 5 * T.Count);
        return MathF.Sqrt(T.Greatest(greatest)) * PrincipalPerVonMises;
    }

    /// <summary>Writes the magnitude of the largest principal stress of plane stress.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Majors(float* rows, nint stride, float* majors)
    {
        for (nint t = 0; t < Schedule.Tile; t += T.Count)
            T.Store(T.Abs(T.Load(rows + t)) + T.Sqrt(RadiusSquared(rows + t, stride)), majors + t);
    }

    /// <summary>
    /// Writes a full tensor's signed stress, the centre of its largest Mohr circle, and its largest principal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solid(float* rows, nint stride, SignedStress kind, float* signed, float* centres, float* majors)
    {
        T signBit = T.All(-0f);
        for (nint t = 0; t < Schedule.Tile; t += T.Count)
        {
            float* at = rows + t;
            T zz = T.Load(at + 3 * stride), third = (T.Load(at) - zz) * T.All(1f / 3), mean = zz + third + third;
            T yz = T.Load(at + 4 * stride), xz = T.Load(at + 5 * stride);
            T unit = T.Sqrt(third * third + (RadiusSquared(at, stride) + yz * yz + xz * xz) * T.All(1f / 3));
            T scale = T.All(1) / T.Max(unit, T.All(1e-18f));
            T outer = Deviator(
                third * scale,
                T.Load(at + stride) * scale,
                T.Load(at + 2 * stride) * scale,
                yz * scale,
                xz * scale,
                out T opposite);
            T centre = mean + (outer + opposite) * unit * T.All(0.5f);
            T radius = T.Abs(outer - opposite) * unit * T.All(0.5f);
            T major = T.Abs(centre) + radius;
            T size = kind == SignedStress.VonMises
                ? unit * T.All(3)
                : kind == SignedStress.Principal ? major : radius + radius;
            T.Store(size | (centre & signBit), signed + t);
            T.Store(centre, centres + t);
            T.Store(major, majors + t);
        }
    }

    /// <summary>
    /// The extreme eigenvalues of a deviator scaled so that they solve t³ − 3t = det. The one farthest from the others
    /// is well conditioned. The gap between the other two is the norm of what is left without it, which unlike the
    /// quadratic formula keeps float32 accuracy where they coincide, as they do in uniaxial stress.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Deviator(T third, T half, T xy, T yz, T xz, out T opposite)
    {
        T x = third + half, y = third - half, z = third * T.All(-2);
        T determinant = x * (y * z - yz * yz) - xy * (xy * z - T.All(2) * yz * xz) - y * xz * xz;
        T sign = determinant & T.All(-0f), size = T.Min(T.Abs(determinant), T.All(2));
        T root = T.All(1.7320508f) + size * (T.All(0.1616f) - T.All(0.013825f) * size);
        root = (T.All(2) * root * root * root + size) / (T.All(3) * root * root - T.All(3));
        root = (T.All(2) * root * root * root + size) / (T.All(3) * root * root - T.All(3));

        // M has the eigenvalues 1.5t and ±gap, so (M² − gap²)/(2.25t² − gap²) projects on the first one's axis.
        T shift = (root ^ sign) * T.All(0.5f), square = T.All(3) - T.All(0.75f) * root * root;
        T factor = shift / (root * root - T.All(1));
        (x, y, z) = (x + shift, y + shift, z + shift);
        T a = x - factor * (x * x + xy * xy + xz * xz - square), d = xy - factor * (xy * (x + y) + xz * yz);
        T b = y - factor * (y * y + xy * xy + yz * yz - square), e = yz - factor * (yz * (y + z) + xy * xz);
        T c = z - factor * (z * z + yz * yz + xz * xz - square), f = xz - factor * (xz * (x + z) + xy * yz);
        T gap = T.Sqrt((a * a + b * b + c * c) * T.All(0.5f) + d * d + e * e + f * f);
        opposite = default(T) - shift - (gap ^ sign);
        return root ^ sign;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T RadiusSquared(float* at, nint stride)
    {
        T half = T.Load(at + stride), xy = T.Load(at + 2 * stride);
        return T.MultiplyAdd(half, half, xy * xy);
    }
}
