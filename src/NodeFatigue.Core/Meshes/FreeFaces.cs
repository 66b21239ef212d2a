using System.Numerics;

namespace NodeFatigue.Core.Meshes;

/// <summary>A mesh's skin: the faces of solids that no second solid shares, and then every shell element.</summary>
internal sealed class FreeFaces
{
    // A face is held as element * 8 + its position in Topology.Faces.
    private const int FaceBits = 3;
    private const int FaceMask = (1 << FaceBits) - 1;
    private readonly Mesh mesh;
    private readonly List<int> faces = [];

    private FreeFaces(Mesh mesh) => this.mesh = mesh;

    public int Count => faces.Count;

    public static FreeFaces Of(Mesh mesh)
    {
        var skin = new FreeFaces(mesh);
        skin.AddUnsharedSolidFaces();
        skin.faces.Sort();
        for (int element = 0; element < mesh.Shapes.Length; element++)
        {
            if (mesh.Shapes[element].IsShell())
                skin.faces.Add(element << FaceBits);
        }

        return skin;
    }

    /// <summary>The position in the mesh of the element that the face belongs to.</summary>
    public int ElementOf(int face) => faces[face] >> FaceBits;

    /// <summary>The face's own shape: Tri3, Tri6, Quad4 or Quad8.</summary>
    public ElementShape ShapeOf(int face) => LocalNodes(faces[face]).Length switch
    {
        3 => ElementShape.Tri3,
        6 => ElementShape.Tri6,
        4 => ElementShape.Quad4,
        _ => ElementShape.Quad8,
    };

    /// <summary>
    /// The face's nodes, as positions in the mesh: corners, then mid-sides. A solid's run anticlockwise seen from
    /// outside, however the element is numbered; a shell's keep their order.
    /// </summary>
    /// <param name="face">From 0 to <see cref="Count"/>.</param>
    /// <param name="buffer">Room for <see cref="Topology.MaxFaceNodes"/>.</param>
    public Span<int> NodesOf(int face, Span<int> buffer)
    {
        int element = ElementOf(face);
        var all = mesh.NodesOf(element);
        int[] local = LocalNodes(faces[face]);
        var nodes = buffer[..local.Length];
        for (int i = 0; i < nodes.Length; i++)
            nodes[i] = all[local[i]];
        if (!mesh.Shapes[element].IsShell() && IsInsideOut(element))
        {
            int corners = ShapeOf(face).CornerCount();
            nodes[1..corners].Reverse();
            nodes[corners..].Reverse();
        }

        return nodes;
    }

    private int[] LocalNodes(int packed) => mesh.Shapes[packed >> FaceBits].Faces()[packed & FaceMask];

    /// <summary>Whether the element's volume is negative, as in a mirrored mesh.</summary>
    private bool IsInsideOut(int element)
    {
        var nodes = mesh.NodesOf(element);
        float volume = 0;
        foreach (int[] face in mesh.Shapes[element].Linear().Faces())
        {
            var first = mesh.Between(nodes[0], nodes[face[0]]);
            for (int i = 2; i < face.Length; i++)
            {
                var (b, c) = (mesh.Between(nodes[0], nodes[face[i - 1]]), mesh.Between(nodes[0], nodes[face[i]]));
                volume += Vector3.Dot(first, Vector3.Cross(b, c));
            }
        }

        return volume < 0;
    }

    /// <summary>Twin faces share their lowest corner, so a counting sort on it finds them with no hash table.</summary>
    private void AddUnsharedSolidFaces()
    {
        int[] ends = new int[mesh.NodeIds.Length + 1];
        ForEachSolidFace((lowest, _) => ends[lowest + 1]++);
        for (int node = 1; node < ends.Length; node++)
            ends[node] += ends[node - 1];
        int[] sorted = new int[ends[^1]];
        ForEachSolidFace((lowest, packed) => sorted[ends[lowest]++] = packed);

        UInt128[] keys = [];
        for (int node = 0, start = 0; node < mesh.NodeIds.Length; start = ends[node++])
        {
            var group = sorted.AsSpan(start..ends[node]);
            if (keys.Length < group.Length)
                keys = new UInt128[2 * group.Length];
            AddUnshared(group, keys.AsSpan(0, group.Length));
        }
    }

    private void ForEachSolidFace(Action<int, int> visit)
    {
        for (int element = 0; element < mesh.Shapes.Length; element++)
        {
            if (mesh.Shapes[element].IsShell())
                continue;
            var nodes = mesh.NodesOf(element);
            var local = mesh.Shapes[element].Linear().Faces();
            for (int i = 0; i < local.Length; i++)
            {
                int[] face = local[i];
                int lowest = Math.Min(
                    Math.Min(nodes[face[0]], nodes[face[1]]), Math.Min(nodes[face[2]], nodes[face[^1]]));
                visit(lowest, checked(element * (FaceMask + 1) + i));
            }
        }
    }

    private void AddUnshared(Span<int> group, Span<UInt128> keys)
    {
        for (int i = 0; i < group.Length; i++)
            keys[i] = KeyOf(group[i]);
        keys.Sort(group);
        for (int i = 0; i < group.Length; i++)
        {
            bool shared = (i > 0 && keys[i - 1] == keys[i]) || (i + 1 < keys.Length && keys[i + 1] == keys[i]);
            if (!shared && keys[i] != 0)
                faces.Add(group[i]);
        }
    }

    /// <summary>The distinct corners in order, so that a collapsed quad matches a triangle; 0 if under three.</summary>
    private UInt128 KeyOf(int packed)
    {
        var nodes = mesh.NodesOf(packed >> FaceBits);
        int[] face = mesh.Shapes[packed >> FaceBits].Linear().Faces()[packed & FaceMask];
        var (a, b) = Ordered(nodes[face[0]], nodes[face[1]]);
        var (c, d) = Ordered(nodes[face[2]], nodes[face[^1]]);
        (a, c) = Ordered(a, c);
        (b, d) = Ordered(b, d);
        (b, c) = Ordered(b, c);

        UInt128 key = 0;
        int previous = a;
        foreach (int corner in (ReadOnlySpan<int>)[b, c, d])
        {
            if (corner != previous)
                key = (key << 32) | (uint)corner;
            previous = corner;
        }

        return key > uint.MaxValue ? key : 0;

        static (int, int) Ordered(int x, int y) => (Math.Min(x, y), Math.Max(x, y));
    }
}
