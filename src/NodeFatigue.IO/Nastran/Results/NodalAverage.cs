using System.Numerics;
using System.Numerics.Tensors;
using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Geometry;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>
/// Averages element stresses at corner nodes: solids' in the basic system, and shells' in axes common to each side
/// of a node. Where each corner's stress goes is worked out once, and then every mode is streamed through.
/// </summary>
internal sealed class NodalAverage
{
    private readonly ElementRoster roster;
    private readonly NastranModel model;
    private readonly Mesh mesh;

    /// <summary>Each slot's position in the mesh.</summary>
    private readonly int[] elementOf;

    /// <summary>Where each slot's corners start in <see cref="targets"/>.</summary>
    private readonly int[] firstCorner;
    private readonly Target[] targets;
    private readonly List<StressPoint> points = [];
    private readonly Dictionary<int, ShellAxes> shellAxes = [];
    private readonly bool hasSolids;

    private NodalAverage(ElementRoster roster, NastranModel model)
    {
        (this.roster, this.model, mesh, hasSolids) = (roster, model, model.Mesh, roster.HasSolids);
        elementOf = Array.ConvertAll(roster.Elements, Locate);
        firstCorner = new int[elementOf.Length + 1];
        for (int slot = 0; slot < elementOf.Length; slot++)
            firstCorner[slot + 1] = firstCorner[slot] + roster.Elements[slot].Layout.Corners;
        targets = new Target[firstCorner[^1]];
    }

    public static ModalStresses Read(ElementRoster roster, NastranModel model, StressRequest request)
    {
        var average = new NodalAverage(roster, model);
        average.Plan(request.Keep);
        int components = average.hasSolids ? ModalStresses.Full : ModalStresses.Plane;
        var stresses = StressStore.Allocate([.. average.points], roster.Cases, components, request);
        double unit = request.Unit.InMegapascals();
        roster.Visit((mode, slot, entry) =>
        {
            if (roster.Elements[slot].Layout.IsShell)
                average.AddShell(stresses, mode, slot, entry, unit);
            else
                average.AddSolid(stresses, mode, slot, entry, unit);
        });
        if (average.hasSolids)
            average.GiveNormals(stresses);
        return stresses;
    }

    /// <summary>Adds a plane stress, given in axes turned by the target's angle.</summary>
    private static void AddTurned(Span<float> sum, (double Xx, double Yy, double Xy) s, Target target, double weight)
    {
        double mean = (s.Xx + s.Yy) / 2, half = (s.Xx - s.Yy) / 2, shear = target.IsMirrored ? -s.Xy : s.Xy;
        double cos2 = target.Cos * target.Cos - target.Sin * target.Sin, sin2 = 2.0 * target.Cos * target.Sin;
        double turned = half * cos2 - shear * sin2;
        sum[0] += (float)(weight * (mean + turned));
        sum[1] += (float)(weight * (mean - turned));
        sum[sum.Length == ModalStresses.Full ? 3 : 2] += (float)(weight * (half * sin2 + shear * cos2));
    }

    private int Locate(StressedElement element)
    {
        // Every mesh read from an FE program's file has its elements in order.
        int found = Array.BinarySearch(mesh.ElementIds, element.Id);
        return found >= 0
            && mesh.Shapes[found].IsShell() == element.Layout.IsShell
            && mesh.Shapes[found].CornerCount() == element.Layout.Corners
            ? found
            : throw new InputException(
                model.Path,
                null,
                $"{element.Layout.Name} {element.Id} has stresses, but the mesh has no such element",
                "Name the bulk data that the results were solved on as mesh.file.");
    }

    private ReadOnlySpan<int> CornersOf(int slot) =>
        mesh.NodesOf(elementOf[slot])[..roster.Elements[slot].Layout.Corners];

    private void Plan(Func<long, bool>? keep)
    {
        // Each node's corners, as a list linked from the lowest element up.
        int[] head = new int[mesh.NodeIds.Length];
        Array.Fill(head, -1);
        var links = new (int Slot, int Next)[targets.Length];
        for (int slot = elementOf.Length - 1; slot >= 0; slot--)
        {
            int corner = firstCorner[slot];
            foreach (int node in CornersOf(slot))
                (links[corner], head[node]) = ((slot, head[node]), corner++);
        }

        List<int> solids = [];
        List<ShellCorner> shells = [];
        for (int node = 0; node < head.Length; node++)
        {
            if (head[node] < 0 || keep?.Invoke(mesh.NodeIds[node]) == false)
                continue;
            solids.Clear();
            shells.Clear();
            for (int corner = head[node]; corner >= 0; corner = links[corner].Next)
            {
                if (roster.Elements[links[corner].Slot].Layout.IsShell)
                    shells.Add(ShellCornerOf(links[corner].Slot, corner));
                else
                    solids.Add(corner);
            }

            foreach (int corner in solids)
                targets[corner] = new Target(points.Count, 0, 1f / solids.Count);
            if (solids.Count > 0)
                points.Add(new StressPoint(mesh.NodeIds[node]));
            if (shells.Count > 0)
                PlanShells(mesh.NodeIds[node], shells);
        }
    }

    private ShellCorner ShellCornerOf(int slot, int index)
    {
        var element = roster.Elements[slot];
        var corners = CornersOf(slot);
        int corner = index - firstCorner[slot];
        var axes = element is { HasCorners: true, Layout.HasCurvedAxes: true }
            ? ShellAxes.OfCurved(mesh, mesh.NodesOf(elementOf[slot]), corners.Length, corner)
            : ShellAxes.OfFlat(mesh, corners);
        if (axes.X == Vector3.Zero || axes.Z == Vector3.Zero)
            throw new InputException(model.Path, $"element {element.Id}", "it has no area", "Mend the mesh.");
        int next = corners[(corner + 1) % corners.Length];
        int previous = corners[(corner + corners.Length - 1) % corners.Length];
        return new ShellCorner(index, next, previous, axes, element.Thickness);
    }

    private void PlanShells(long node, List<ShellCorner> corners)
    {
        // Points go in the order of their names: every side's bottom, then every side's top.
        var sides = ShellSides.Split(corners).Index()
            .OrderBy(side => Layers.OnSide(Layers.Top, side.Index + 1), StringComparer.Ordinal)
            .ToList();
        foreach (var (number, side) in sides)
        {
            var common = ShellSides.CommonAxes(side);
            int bottom = points.Count, top = bottom + sides.Count;
            points.Add(new StressPoint(node, Layers.OnSide(Layers.Bottom, number + 1)));
            if (hasSolids)
                shellAxes[bottom] = shellAxes[top] = common;
            foreach (var corner in side)
            {
                bool mirrored = Vector3.Dot(corner.Axes.Z, common.Z) < 0;
                var (cos, sin) = (mirrored ? corner.Axes.Flipped : corner.Axes).AngleIn(common);
                var (z1, z2) = corner.IsFlipped ? (top, bottom) : (bottom, top);
                targets[corner.Index] = new Target(z1, z2, 1f / side.Count, cos, sin, mirrored);
            }
        }

        points.AddRange(sides.Select(side => new StressPoint(node, Layers.OnSide(Layers.Top, side.Index + 1))));
    }

    private void AddShell(ModalStresses stresses, int mode, int slot, ResultEntry entry, double unit)
    {
        var layout = roster.Elements[slot].Layout;
        int nodePoints = layout.NodePoints(entry), corner = firstCorner[slot];
        foreach (int node in CornersOf(slot))
        {
            var target = targets[corner++];
            if (target.Weight == 0)
                continue;
            int point = layout.PointAt(entry, nodePoints, mesh.NodeIds[node]);
            var bottom = ElementLayout.Fibre(entry, point, top: false);
            var top = ElementLayout.Fibre(entry, point, top: true);
            AddTurned(stresses[target.Point, mode], bottom, target, unit * target.Weight);
            AddTurned(stresses[target.TopPoint, mode], top, target, unit * target.Weight);
        }
    }

    private void AddSolid(ModalStresses stresses, int mode, int slot, ResultEntry entry, double unit)
    {
        var layout = roster.Elements[slot].Layout;
        var axes = StressAxes.Resolve(ElementLayout.SystemOf(entry), model, entry);
        int nodePoints = layout.NodePoints(entry), corner = firstCorner[slot];
        Span<double> tensor = stackalloc double[ModalStresses.Full];
        foreach (int node in CornersOf(slot))
        {
            var target = targets[corner++];
            if (target.Weight == 0)
                continue;
            ElementLayout.Tensor(entry, layout.PointAt(entry, nodePoints, mesh.NodeIds[node]), tensor);
            axes?.TensorToBasic(tensor);
            var sum = stresses[target.Point, mode];
            for (int i = 0; i < sum.Length; i++)
                sum[i] += (float)(unit * target.Weight * tensor[i]);
        }
    }

    /// <summary>
    /// Beside solids, a shell's stresses are turned to the basic system too, and keep their own normal.
    /// </summary>
    private void GiveNormals(ModalStresses stresses)
    {
        stresses.Normals = SurfaceNormals.For(mesh, stresses);
        Span<double> tensor = stackalloc double[ModalStresses.Full];
        foreach (var (point, axes) in shellAxes)
        {
            stresses.Normals[point] = axes.Z;
            var system = new CoordinateSystem(
                SystemKind.Rectangular, default, Wide(axes.X), Wide(axes.Y), Wide(axes.Z));
            for (int mode = 0; mode < stresses.Modes.Count; mode++)
            {
                TensorPrimitives.ConvertChecked<float, double>(stresses[point, mode], tensor);
                system.TensorToBasic(tensor);
                TensorPrimitives.ConvertChecked<double, float>(tensor, stresses[point, mode]);
            }
        }

        static Point Wide(Vector3 axis) => new(axis.X, axis.Y, axis.Z);
    }

    /// <summary>Where one corner's stress is added.</summary>
    /// <param name="Point">The point of a solid's stress, or of the shell's own bottom fibre.</param>
    /// <param name="TopPoint">The point of the shell's own top fibre.</param>
    /// <param name="Weight">Its share of the average; 0 at a node that is not kept.</param>
    /// <param name="Cos">Of the angle from the node's x to the shell's.</param>
    /// <param name="Sin">Of the same angle.</param>
    /// <param name="IsMirrored">Whether the shell's z opposes the node's, which reverses its shear.</param>
    private readonly record struct Target(
        int Point, int TopPoint, float Weight, float Cos = 1, float Sin = 0, bool IsMirrored = false);
}
