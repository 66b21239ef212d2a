using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Stresses;

internal readonly record struct Direction(double X, double Y, double Z)
{
    public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Direction operator *(double factor, Direction a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public Direction Unit() => 1 / Math.Sqrt(X * X + Y * Y + Z * Z) * this;

    public Direction Cross(Direction b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}

/// <summary>
/// A stress tensor as the solver holds it, or the weights of a linear function of one. Plane stress is the first three
/// components: the centre of Mohr's circle (σx + σy)/2, the half difference (σx − σy)/2, and τxy.
/// </summary>
internal readonly record struct Tensor(
    double Centre, double Half, double Xy, double Zz = 0, double Yz = 0, double Xz = 0)
{
    /// <summary>The weights that give σx + σy + σz.</summary>
    public static Tensor Trace => new(2, 0, 0, 1);

    /// <summary>The radius of Mohr's circle in the x-y plane.</summary>
    public double Radius => Math.Sqrt(Half * Half + Xy * Xy);

    public double VonMises =>
        Math.Sqrt((Centre - Zz) * (Centre - Zz) + 3 * (Half * Half + Xy * Xy + Yz * Yz + Xz * Xz));

    public double this[int component] => component switch
    {
        0 => Centre,
        1 => Half,
        2 => Xy,
        3 => Zz,
        4 => Yz,
        _ => Xz,
    };

    public static Tensor operator +(in Tensor a, in Tensor b) =>
        new(a.Centre + b.Centre, a.Half + b.Half, a.Xy + b.Xy, a.Zz + b.Zz, a.Yz + b.Yz, a.Xz + b.Xz);

    public static Tensor operator -(in Tensor a, in Tensor b) => a + -1 * b;

    public static Tensor operator *(double f, in Tensor a) =>
        new(f * a.Centre, f * a.Half, f * a.Xy, f * a.Zz, f * a.Yz, f * a.Xz);

    /// <summary>Three or six components, <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Tensor Load(double* first, nint stride, int components) => components == ModalStresses.Plane
        ? new(first[0], first[stride], first[2 * stride])
        : new(first[0], first[stride], first[2 * stride], first[3 * stride], first[4 * stride], first[5 * stride]);

    public static Tensor Of(ReadOnlySpan<double> six) => new(six[0], six[1], six[2], six[3], six[4], six[5]);

    /// <summary>
    /// The weights that give the stress along <paramref name="d"/> on the plane with normal <paramref name="n"/>.
    /// </summary>
    public static Tensor Resolving(Direction n, Direction d) => new(
        n.X * d.X + n.Y * d.Y,
        n.X * d.X - n.Y * d.Y,
        n.X * d.Y + n.Y * d.X,
        n.Z * d.Z,
        n.Y * d.Z + n.Z * d.Y,
        n.X * d.Z + n.Z * d.X);

    public double Dot(in Tensor b) =>
        Centre * b.Centre + Half * b.Half + Xy * b.Xy + Zz * b.Zz + Yz * b.Yz + Xz * b.Xz;

    public Tensor Abs() =>
        new(Math.Abs(Centre), Math.Abs(Half), Math.Abs(Xy), Math.Abs(Zz), Math.Abs(Yz), Math.Abs(Xz));

    public Tensor Max(in Tensor b) => new(
        Math.Max(Centre, b.Centre), Math.Max(Half, b.Half), Math.Max(Xy, b.Xy),
        Math.Max(Zz, b.Zz), Math.Max(Yz, b.Yz), Math.Max(Xz, b.Xz));
}
