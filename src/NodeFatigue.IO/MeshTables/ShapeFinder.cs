using System.Numerics;
using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.MeshTables;

/// <summary>
/// Gives each element of a table its shape. Four, six and eight nodes make either a shell or a solid: the type
/// column says which, or else the geometry, where that leaves no doubt.
/// </summary>
internal sealed class ShapeFinder(Mesh mesh, Table table, int idColumn)
{
    private const string AddTypes = "Add a column named type that says shell or solid for each element.";

    // cos 60°. No usable quadrilateral folds this much across both diagonals; a regular tetrahedron folds 109°.
    private const float FlatFold = 0.5f;

    // In edge lengths from the middle of the edge. A solid's upper corner is at least 0.5 away unless it is sheared.
    private const float MidSideReach = 0.35f;

    // How the names of types start: plain, in Nastran, and in Abaqus.
    private static readonly string[] ShellTypes =
        ["shell", "plane", "tri", "quad", "ctria", "cquad", "cps", "cpe", "cax", "m3d", "stri", "s3", "s4", "s6", "s8"];

    private static readonly string[] SolidTypes =
        ["solid", "tet", "hex", "brick", "wedge", "penta", "prism", "pyr", "ctet", "chex", "cpen", "cpyr", "c3d", "sc"];

    public void Fill(string?[]? types)
    {
        var flat = new List<int>();
        bool tetrahedra = false;
        for (int element = 0; element < mesh.Shapes.Length; element++)
        {
            bool? shell = types?[element] is { } type ? IsShell(type, element) : null;
            var shape = mesh.Shapes[element] = ShapeOf(element, shell);
            tetrahedra |= shell is null && shape == ElementShape.Tet4;
            if (shell is null && shape == ElementShape.Quad4)
                flat.Add(element);
        }

        if (tetrahedra && flat.Count > 0)
            SettleSlivers(flat);
    }

    private ElementShape ShapeOf(int element, bool? shell) => (mesh.NodesOf(element).Length, shell) switch
    {
        (3, not false) => ElementShape.Tri3,
        (4, _) => shell ?? IsFlat(mesh.NodesOf(element)) ? ElementShape.Quad4 : ElementShape.Tet4,
        (6, _) => shell ?? HasMidSides(element) ? ElementShape.Tri6 : ElementShape.Wedge6,
        (8, _) => shell ?? HasMidSides(element) ? ElementShape.Quad8 : ElementShape.Hex8,
        (5, not true) => ElementShape.Pyramid5,
        (10, not true) => ElementShape.Tet10,
        (13, not true) => ElementShape.Pyramid13,
        (15, not true) => ElementShape.Wedge15,
        (20, not true) => ElementShape.Hex20,
        var (count, _) => throw Fault(
            element,
            $"has {count} nodes, which no {(shell is null ? "shell or solid" : shell.Value ? "shell" : "solid")} has",
            "Shells have 3, 4, 6 or 8 nodes, and solids 4, 5, 6, 8, 10, 13, 15 or 20. Leave other elements out."),
    };

    private bool IsShell(string type, int element)
    {
        string key = Heading.KeyOf(type);

        // Solids first, since CPENTA starts as CPE4 does.
        bool solid = Array.Exists(SolidTypes, name => key.StartsWith(name, StringComparison.Ordinal));
        return solid || Array.Exists(ShellTypes, name => key.StartsWith(name, StringComparison.Ordinal))
            ? !solid
            : throw Fault(element, $"has the unknown type '{Excerpt.Of(type)}'", "Write shell or solid.");
    }

    /// <summary>Where a node is, relative to another so that float32 is enough.</summary>
    private Vector3 From(int origin, int node)
    {
        double[] at = mesh.Coordinates;
        return new Vector3(
            (float)(at[3 * node] - at[3 * origin]),
            (float)(at[3 * node + 1] - at[3 * origin + 1]),
            (float)(at[3 * node + 2] - at[3 * origin + 2]));
    }

    private bool IsFlat(ReadOnlySpan<int> nodes)
    {
        var (b, c, d) = (From(nodes[0], nodes[1]), From(nodes[0], nodes[2]), From(nodes[0], nodes[3]));
        return Agree(Vector3.Cross(b, c), Vector3.Cross(c, d))
            || Agree(Vector3.Cross(b, d), Vector3.Cross(c - b, d - b));

        static bool Agree(Vector3 first, Vector3 second) =>
            Vector3.Dot(first, second) >= FlatFold * first.Length() * second.Length();
    }

    private bool HasMidSides(int element)
    {
        var nodes = mesh.NodesOf(element);
        int corners = nodes.Length / 2, near = 0;
        for (int i = 0; i < corners; i++)
        {
            var edge = From(nodes[i], nodes[(i + 1) % corners]);
            if (Vector3.Distance(From(nodes[i], nodes[corners + i]), edge / 2) < MidSideReach * edge.Length())
                near++;
        }

        // Shear can bring a solid's corners near the middles of some edges, but never of most.
        return near == corners || (2 * near <= corners ? false : throw Fault(
            element, $"may be a shell with mid-side nodes or a solid with {nodes.Length} corners", AddTypes));
    }

    /// <summary>
    /// Among tetrahedra, a flat element is a sliver if it shares a face with another, as no shell does.
    /// </summary>
    private void SettleSlivers(List<int> flat)
    {
        var uses = new Dictionary<(int, int, int), int>();
        foreach (var face in flat.SelectMany(FacesOf))
            uses[face] = 0;
        foreach (var face in Enumerable.Range(0, mesh.Shapes.Length).SelectMany(FacesOf).Where(uses.ContainsKey))
            uses[face]++;
        foreach (int element in flat)
        {
            mesh.Shapes[element] = Array.Exists(FacesOf(element), face => uses[face] > 1)
                ? ElementShape.Tet4
                : throw Fault(element, "looks like a quadrilateral, but others look like tetrahedra", AddTypes);
        }
    }

    private (int, int, int)[] FacesOf(int element) =>
        mesh.NodesOf(element).ToArray().Order().ToArray() is [var a, var b, var c, var d]
            ? [(a, b, c), (a, b, d), (a, c, d), (b, c, d)]
            : [];

    private InputException Fault(int element, string what, string remedy) =>
        table.Fault(element, idColumn, $"element {mesh.ElementIds[element]} {what}", remedy);
}
