using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Geometry;

/// <summary>A mesh, and the coordinate systems that stresses on it may be given in.</summary>
/// <param name="Path">The file that it came from.</param>
/// <param name="Mesh">In the basic system.</param>
/// <param name="SystemOf">The system with an id; null if it is not defined.</param>
internal sealed record NastranModel(string Path, Mesh Mesh, Func<int, CoordinateSystem?> SystemOf);

/// <summary>Grids, coordinate systems and elements, from bulk data or an OP2, where they come in any order.</summary>
internal sealed class NastranGeometry(string path)
{
    public const int MaxSystemDepth = 100;
    private readonly List<Grid> grids = [];
    private readonly Dictionary<int, Definition> definitions = [];
    private readonly Dictionary<int, CoordinateSystem> systems = new() { [0] = CoordinateSystem.Basic };
    private readonly MeshBuilder mesh = new(path);
    private Dictionary<int, Grid>? gridsById;

    /// <summary>The shape of each element card when it has all its nodes.</summary>
    public static Dictionary<string, ElementShape> Shapes { get; } = new()
    {
        ["CTRIA3"] = ElementShape.Tri3,
        ["CTRIAR"] = ElementShape.Tri3,
        ["CTRIA6"] = ElementShape.Tri6,
        ["CQUAD4"] = ElementShape.Quad4,
        ["CQUADR"] = ElementShape.Quad4,
        ["CQUAD8"] = ElementShape.Quad8,
        ["CTETRA"] = ElementShape.Tet10,
        ["CPYRAM"] = ElementShape.Pyramid13,
        ["CPYRA"] = ElementShape.Pyramid13,
        ["CPENTA"] = ElementShape.Wedge15,
        ["CHEXA"] = ElementShape.Hex20,
    };

    /// <summary>The system of the grids that name none (GRDSET).</summary>
    public int DefaultSystem { get; set; }

    public bool HasGrids => grids.Count > 0;

    public Tally Skipped => mesh.Skipped;

    public void AddGrid(int id, int? system, Point position) => grids.Add(new Grid(id, system, position));

    /// <summary>Adds a CORD2 system: three points in a reference system.</summary>
    public void AddSystem(int id, SystemKind kind, int reference, Point a, Point b, Point c) =>
        Define(id, new Definition(kind, new(0, reference, a), new(0, reference, b), new(0, reference, c)));

    /// <summary>Adds a CORD1 system: three grids.</summary>
    public void AddSystem(int id, SystemKind kind, int a, int b, int c) =>
        Define(id, new Definition(kind, new(a, null, default), new(b, null, default), new(c, null, default)));

    /// <summary>Adds an element whose nodes are in Nastran's order, with 0 for a mid-side node left out.</summary>
    public void AddElement(int id, ElementShape shape, Span<int> nodes)
    {
        MeshBuilder.PutTopBeforeUprights(shape, nodes);
        mesh.AddElement(id, shape, nodes);
    }

    public NastranModel Build(Action<string> warn)
    {
        mesh.ExpectNodes(grids.Count);
        foreach (var grid in grids)
            mesh.AddNode(grid.Id, Locate(grid, 0));
        return new NastranModel(path, mesh.Build(warn), id => Resolve(id, 0));
    }

    private void Define(int id, Definition definition)
    {
        if (!definitions.TryAdd(id, definition) && definitions[id] != definition)
            throw Fault(id, "it is defined twice, differently", "Give each system an id of its own.");
    }

    private Point Locate(Grid grid, int depth)
    {
        int id = grid.System ?? DefaultSystem;
        return Resolve(id, depth)?.ToBasic(grid.Position) ?? throw Fault(
            id,
            "it is used but not defined as a CORD1 or CORD2 system",
            "Name bulk data that defines it as mesh.file, or write the grids in the basic system.");
    }

    private CoordinateSystem? Resolve(int id, int depth)
    {
        if (systems.TryGetValue(id, out var system) || !definitions.TryGetValue(id, out var definition))
            return system;
        if (depth > MaxSystemDepth)
            throw Fault(id, $"it rests on itself, or on over {MaxSystemDepth} others", "Check its RID or its grids.");
        return systems[id] =
            CoordinateSystem.Through(definition.Kind, At(definition.A), At(definition.B), At(definition.C))
            ?? throw Fault(id, "its three points are in one line", "Correct its definition.");

        Point At(Grid point)
        {
            if (point.Id == 0)
                return Locate(point, depth + 1);
            gridsById ??= grids.DistinctBy(grid => grid.Id).ToDictionary(grid => grid.Id);
            return gridsById.TryGetValue(point.Id, out var found)
                ? Locate(found, depth + 1)
                : throw Fault(id, $"its grid {point.Id} is not defined", "Add the grid.");
        }
    }

    private InputException Fault(int system, string cause, string remedy) =>
        new(path, $"coordinate system {system}", cause, remedy);

    private readonly record struct Grid(int Id, int? System, Point Position);

    /// <summary>A system's three points, each either a grid's id or, with id 0, a position.</summary>
    private sealed record Definition(SystemKind Kind, Grid A, Grid B, Grid C);
}
