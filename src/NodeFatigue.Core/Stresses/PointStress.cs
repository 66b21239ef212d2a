using System.Numerics;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Stresses;

/// <summary>One point's modal stresses in the axes it is solved in: the surface plane's, if it has a normal.</summary>
internal sealed unsafe class PointStress(int modes, Arena arena)
{
    private readonly double[] outOfPlane = new double[modes];
    private (Direction X, Direction Y, Direction Z) axes;

    /// <summary>A row for each component of <see cref="Tensor"/>, and a column for each mode.</summary>
    public double* Rows { get; } = arena.Take<double>(ModalStresses.Full * modes);

    public int Modes => modes;

    /// <summary>Three in plane stress, otherwise six.</summary>
    public int Components { get; private set; }

    /// <summary>Whether a full tensor was resolved to the surface plane.</summary>
    public bool Resolved { get; private set; }

    public Tensor this[int mode] => Tensor.Load(Rows + mode, modes, Components);

    /// <summary>Takes a point's stresses, multiplied by a factor.</summary>
    public void Load(ModalStresses stresses, int point, double factor)
    {
        bool full = stresses.Components == ModalStresses.Full;
        var normal = full ? stresses.Normals?[point] ?? Vector3.Zero : Vector3.Zero;
        Resolved = normal != Vector3.Zero;
        axes = Resolved ? SurfaceAxes(normal) : (new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));
        Components = ModalStresses.Plane;
        ReadOnlySpan<float> values = stresses[point];
        for (int mode = 0; mode < modes; mode++)
        {
            var s = values.Slice(mode * stresses.Components, stresses.Components);
            double centre = ((double)s[0] + s[1]) / 2, half = ((double)s[0] - s[1]) / 2;
            var tensor =
                factor * (full ? new Tensor(centre, half, s[3], s[2], s[4], s[5]) : new Tensor(centre, half, s[2]));
            if (Resolved)
                tensor = ToSurface(tensor, out outOfPlane[mode]);
            else if (tensor.Zz != 0 || tensor.Yz != 0 || tensor.Xz != 0)
                Components = ModalStresses.Full;
            (Rows[mode], Rows[modes + mode], Rows[2 * modes + mode]) = (tensor.Centre, tensor.Half, tensor.Xy);
            (Rows[3 * modes + mode], Rows[4 * modes + mode], Rows[5 * modes + mode]) =
                (tensor.Zz, tensor.Yz, tensor.Xz);
        }
    }

    /// <summary>
    /// The Frobenius norm of the stress left out over that of all of it, each mode at the given load.
    /// </summary>
    public double OutOfPlaneShare(ReadOnlySpan<double> loads)
    {
        if (!Resolved)
            return double.NaN;
        double outside = 0, inside = 0;
        for (int mode = 0; mode < modes; mode++)
        {
            outside += loads[mode] * loads[mode] * outOfPlane[mode];
            inside += loads[mode] * loads[mode] * 2 * this[mode].Dot(this[mode]);
        }

        return outside > 0 ? Math.Sqrt(outside / (outside + inside)) : 0;
    }

    public Direction ToModelAxes(Direction local) => local.X * axes.X + local.Y * axes.Y + local.Z * axes.Z;

    /// <summary>
    /// As for Abaqus's shells: x is the model's x projected on the surface, or its z where x is within 0.1° of the
    /// normal.
    /// </summary>
    private static (Direction, Direction, Direction) SurfaceAxes(Vector3 normal)
    {
        var z = new Direction(normal.X, normal.Y, normal.Z).Unit();
        var y = z.Cross(Math.Abs(z.X) < 0.9999985 ? new(1, 0, 0) : new(0, 0, 1)).Unit();
        return (y.Cross(z), y, z);
    }

    private Tensor ToSurface(in Tensor stress, out double squareLeftOut)
    {
        var (x, y, z) = axes;
        double xx = Tensor.Resolving(x, x).Dot(stress), yy = Tensor.Resolving(y, y).Dot(stress);
        double zz = Tensor.Resolving(z, z).Dot(stress);
        double xz = Tensor.Resolving(x, z).Dot(stress), yz = Tensor.Resolving(y, z).Dot(stress);
        squareLeftOut = zz * zz + 2 * (xz * xz + yz * yz);
        return new((xx + yy) / 2, (xx - yy) / 2, Tensor.Resolving(x, y).Dot(stress));
    }
}
