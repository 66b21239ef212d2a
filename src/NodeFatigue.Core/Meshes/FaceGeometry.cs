using System.Numerics;

namespace NodeFatigue.Core.Meshes;

/// <summary>Directions on a triangular or quadrilateral face, whose nodes are its corners, then mid-sides.</summary>
internal static class FaceGeometry
{
    /// <summary>The vector scaled to length one, or zero if it has no length.</summary>
    public static Vector3 Unit(this Vector3 vector)
    {
        // Scaled first, since the square of a small element's area underflows float32.
        var size = Vector3.Abs(vector);
        float largest = Math.Max(size.X, Math.Max(size.Y, size.Z));
        return largest > 0 && float.IsFinite(largest) ? Vector3.Normalize(vector / largest) : Vector3.Zero;
    }

    /// <summary>The unit normal of the face as a whole, by the right-hand rule; zero if it has no area.</summary>
    public static Vector3 FlatNormal(Mesh mesh, ReadOnlySpan<int> face) =>
        Vector3.Cross(mesh.Between(face[0], face[2]), mesh.Between(face[1], face[CornersOf(face) == 4 ? 3 : 0])).Unit();

    /// <summary>
    /// The unit normal at one of the face's nodes, and the angle in radians that the face fills there.
    /// </summary>
    public static (Vector3 Normal, float Angle) AtNode(Mesh mesh, ReadOnlySpan<int> face, int position)
    {
        int corners = CornersOf(face);
        var (along, across) = position < corners
            ? EdgeTangents(mesh, face, position)
            : MidSideTangents(mesh, face, position - corners);
        (along, across) = (along.Unit(), across.Unit());
        var normal = Vector3.Cross(along, across);
        float angle = position < corners ? MathF.Acos(Math.Clamp(Vector3.Dot(along, across), -1, 1)) : MathF.PI;

        // Collapsed, straight-angled and quarter-point corners have no tangent plane of their own.
        var flat = FlatNormal(mesh, face);
        bool sound = normal.Length() > 0.05f && Vector3.Dot(normal.Unit(), flat) > 0.5f;
        return (sound ? normal.Unit() : flat, Math.Max(angle, 1e-3f));
    }

    /// <summary>The tangents of the edges that leave a corner: towards the next corner, and the previous.</summary>
    public static (Vector3 Next, Vector3 Previous) EdgeTangents(Mesh mesh, ReadOnlySpan<int> face, int corner)
    {
        int corners = CornersOf(face), at = face[corner];
        int next = (corner + 1) % corners, previous = (corner + corners - 1) % corners;
        var (forward, back) = (mesh.Between(at, face[next]), mesh.Between(at, face[previous]));
        return face.Length == corners
            ? (forward, back)
            : (4 * mesh.Between(at, face[corners + corner]) - forward,
                4 * mesh.Between(at, face[corners + previous]) - back);
    }

    private static int CornersOf(ReadOnlySpan<int> face) => face.Length > 4 ? face.Length / 2 : face.Length;

    /// <summary>The shape functions' derivatives along and across a side, at its middle.</summary>
    private static (Vector3, Vector3) MidSideTangents(Mesh mesh, ReadOnlySpan<int> face, int side)
    {
        int corners = CornersOf(face);
        Span<Vector3> x = stackalloc Vector3[face.Length];
        for (int i = 0; i < face.Length; i++)
            x[i] = mesh.Between(face[corners + side], face[i]);
        int next = (side + 1) % corners, far = (side + 2) % corners, previous = (side + corners - 1) % corners;
        var neighbours = x[corners + next] + x[corners + previous];
        var across = corners == 3
            ? 2 * neighbours - (x[side] + x[next]) / 2 - x[far]
            : neighbours + (x[corners + far] - x[0] - x[1] - x[2] - x[3]) / 2;
        return (x[next] - x[side], across);
    }
}
