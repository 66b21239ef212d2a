using System.Numerics;
using NodeFatigue.Core.Meshes;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>Right-handed unit axes on a shell: x in its plane, and z along its normal.</summary>
internal readonly record struct ShellAxes(Vector3 X, Vector3 Z)
{
    public Vector3 Y => Vector3.Cross(Z, X);

    /// <summary>The same plane seen from its other side.</summary>
    public ShellAxes Flipped => this with { Z = -Z };

    /// <summary>
    /// The axes in which a node's stresses are given: x is the global x laid onto the surface, or the global y where
    /// the surface is within 6° of square to x. Their z is whichever normal runs along its nearest global axis, so
    /// that a plate in the xy plane has its stresses in global axes however its elements are numbered.
    /// </summary>
    public static ShellAxes AtNode(Vector3 normal)
    {
        var size = Vector3.Abs(normal);
        normal *= Math.Sign(normal[size.Z >= Math.Max(size.X, size.Y) ? 2 : size.Y >= size.X ? 1 : 0]);
        var global = Math.Abs(normal.X) < 0.995f ? Vector3.UnitX : Vector3.UnitY;
        return new ShellAxes((global - Vector3.Dot(global, normal) * normal).Unit(), normal);
    }

    /// <summary>
    /// A flat element's axes, as in Nastran's Quick Reference Guide: a triangle's x runs from its first node to its
    /// second, and a quadrilateral's bisects its diagonals.
    /// </summary>
    public static ShellAxes OfFlat(Mesh mesh, ReadOnlySpan<int> corners) => new(
        corners.Length == 3
            ? mesh.Between(corners[0], corners[1]).Unit()
            : (mesh.Between(corners[0], corners[2]).Unit() + mesh.Between(corners[3], corners[1]).Unit()).Unit(),
        FaceGeometry.FlatNormal(mesh, corners));

    /// <summary>
    /// The axes at a corner of a CTRIA6, whose x follows the element's first natural coordinate ξ, or of a CQUAD8,
    /// whose x and y lie evenly about the directions of ξ and η.
    /// </summary>
    public static ShellAxes OfCurved(Mesh mesh, ReadOnlySpan<int> nodes, int corners, int corner)
    {
        var (next, previous) = FaceGeometry.EdgeTangents(mesh, nodes, corner);
        var z = FaceGeometry.AtNode(mesh, nodes, corner).Normal;
        var (xi, eta) = corner switch
        {
            0 => (next, previous),
            1 => (-previous, next),
            2 when corners == 3 => (previous - next, -next),
            2 => (-next, -previous),
            _ => (previous, -next),
        };
        var x = corners == 3 ? xi : xi.Unit() + Vector3.Cross(eta.Unit(), z);
        return new ShellAxes((x - Vector3.Dot(x, z) * z).Unit(), z);
    }

    /// <summary>
    /// The cosine and sine of the angle from the x of <paramref name="common"/> to this x, once this plane is tilted
    /// onto that one. Tilting, unlike projecting, keeps the stress whole.
    /// </summary>
    public (float Cos, float Sin) AngleIn(ShellAxes common)
    {
        var x = X - Vector3.Dot(X, common.Z) / Math.Max(1 + Vector3.Dot(Z, common.Z), 1e-6f) * (Z + common.Z);
        var angle = new Vector3(Vector3.Dot(x, common.X), Vector3.Dot(x, common.Y), 0).Unit();
        return (angle.X, angle.Y);
    }
}
