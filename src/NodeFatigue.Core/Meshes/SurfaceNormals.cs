using System.Numerics;
using System.Runtime.InteropServices;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Meshes;

/// <summary>The outward normals of a mesh's free surface.</summary>
internal sealed class SurfaceNormals
{
    /// <summary>Faces within 30° of each other at a node are one smooth surface there.</summary>
    private const float SmoothCosine = 0.866f;

    // Bounds the work at a node where a corrupt mesh joins thousands of faces; real corners join a few surfaces.
    private const int MaxSurfaces = 16;

    /// <summary>Each node's first smooth surface, as a sum of normals weighted by the faces' angles.</summary>
    private readonly Vector3[] first;

    /// <summary>The further surfaces of the nodes on sharp edges and corners.</summary>
    private readonly Dictionary<int, List<Vector3>> others = [];

    private SurfaceNormals(Mesh mesh)
    {
        first = new Vector3[mesh.NodeIds.Length];
        var skin = FreeFaces.Of(mesh);
        Span<int> buffer = stackalloc int[Topology.MaxFaceNodes];
        for (int face = 0; face < skin.Count; face++)
        {
            var nodes = skin.NodesOf(face, buffer);
            bool twoSided = mesh.Shapes[skin.ElementOf(face)].IsShell();
            for (int i = 0; i < nodes.Length; i++)
            {
                var (normal, angle) = FaceGeometry.AtNode(mesh, nodes, i);
                Add(nodes[i], normal * angle, twoSided);
            }
        }
    }

    /// <summary>
    /// A unit normal per point of <paramref name="stresses"/>, which are full tensors; zero for a point on no free
    /// face, or not in the mesh. Where surfaces meet, geometry cannot tell a free one from a symmetry plane or a
    /// support, and their mean would halve the stress that crosses it; so the one with least traction is taken.
    /// </summary>
    public static Vector3[] For(Mesh mesh, ModalStresses stresses)
    {
        var surfaces = new SurfaceNormals(mesh);
        surfaces.AddRims(mesh);
        var normals = new Vector3[stresses.Count];
        for (int point = 0; point < normals.Length; point++)
        {
            int node = mesh.IndexOf(stresses.Points[point].NodeId);
            if (node >= 0)
                normals[point] = surfaces.Freest(node, stresses[point]);
        }

        return normals;
    }

    private static bool TryMerge(ref Vector3 surface, Vector3 normal, bool twoSided)
    {
        float cosine = Vector3.Dot(surface.Unit(), normal.Unit());
        if (surface != Vector3.Zero && (twoSided ? Math.Abs(cosine) : cosine) < SmoothCosine)
            return false;
        surface += cosine < 0 ? -normal : normal;
        return true;
    }

    /// <summary>The share of each mode's squared stress that acts across the plane, summed over the modes.</summary>
    private static double Traction(Vector3 n, ReadOnlySpan<float> modes)
    {
        // Modes are scaled arbitrarily, so each counts alike, unless it is only round-off beside the others.
        double floor = double.Epsilon, sum = 0;
        foreach (double value in modes)
            floor = Math.Max(floor, 1e-7 * value * value);
        for (; !modes.IsEmpty; modes = modes[ModalStresses.Full..])
        {
            double xx = modes[0], yy = modes[1], zz = modes[2], xy = modes[3], yz = modes[4], xz = modes[5];
            double x = xx * n.X + xy * n.Y + xz * n.Z;
            double y = xy * n.X + yy * n.Y + yz * n.Z;
            double z = xz * n.X + yz * n.Y + zz * n.Z;
            sum += (x * x + y * y + z * z) / (xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz) + floor);
        }

        return sum;
    }

    private void Add(int node, Vector3 normal, bool twoSided)
    {
        if (normal == Vector3.Zero || TryMerge(ref first[node], normal, twoSided))
            return;
        if (!others.TryGetValue(node, out var surfaces))
            others[node] = surfaces = [];
        foreach (ref var surface in CollectionsMarshal.AsSpan(surfaces))
        {
            if (TryMerge(ref surface, normal, twoSided))
                return;
        }

        if (surfaces.Count < MaxSurfaces)
            surfaces.Add(normal);
    }

    /// <summary>
    /// Adds the rims of flat elements as surfaces. A plane-strain or axisymmetric model is free only there, and its
    /// stress out of the plane must not be resolved away.
    /// </summary>
    private void AddRims(Mesh mesh)
    {
        var rims = new Dictionary<(int, int), (int Element, int Edge)>();
        foreach (int element in Enumerable.Range(0, mesh.Shapes.Length).Where(i => mesh.Shapes[i].IsShell()))
        {
            var nodes = mesh.NodesOf(element);
            foreach (var (from, to) in mesh.Shapes[element].Edges())
            {
                var ends = (Math.Min(nodes[from], nodes[to]), Math.Max(nodes[from], nodes[to]));
                if (!rims.Remove(ends))
                    rims[ends] = (element, from);
            }
        }

        foreach (var (element, edge) in rims.Values.Order())
        {
            var nodes = mesh.NodesOf(element);
            var (from, to) = mesh.Shapes[element].Edges()[edge];
            var up = FaceGeometry.FlatNormal(mesh, nodes);
            AddRim(nodes[from], FaceGeometry.EdgeTangents(mesh, nodes, from).Next, up);
            AddRim(nodes[to], -FaceGeometry.EdgeTangents(mesh, nodes, to).Previous, up);
            if (mesh.Shapes[element].IsQuadratic())
                AddRim(nodes[nodes.Length / 2 + edge], mesh.Between(nodes[from], nodes[to]), up);
        }

        void AddRim(int node, Vector3 tangent, Vector3 up) => Add(node, Vector3.Cross(tangent, up).Unit(), true);
    }

    /// <summary>On a sharp edge it bisects the surfaces that meet, and so is square to the edge.</summary>
    private Vector3 Mean(int node)
    {
        var own = first[node].Unit();
        if (!others.TryGetValue(node, out var surfaces))
            return own;
        var sum = surfaces.Aggregate(own, (total, surface) => total + surface.Unit());

        // The two sides of a crack or a knife edge cancel.
        return sum.Length() < 0.1f ? own : sum.Unit();
    }

    private Vector3 Freest(int node, ReadOnlySpan<float> modes)
    {
        // The mean is a candidate too: it is the true normal of a curved surface that is coarsely meshed.
        var best = Mean(node);
        if (!others.TryGetValue(node, out var surfaces))
            return best;
        double least = Traction(best, modes);
        foreach (var surface in surfaces.Prepend(first[node]))
        {
            double traction = Traction(surface.Unit(), modes);
            if (traction < least)
                (best, least) = (surface.Unit(), traction);
        }

        return best;
    }
}
