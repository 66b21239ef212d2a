using System.Numerics;
using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.StressTables;

/// <summary>
/// Reads a table of stresses whose rows come in any order. One pass over the ids sizes the result, and a second
/// puts each value in its place, so no more than a block per thread is held beside the stresses themselves.
/// </summary>
internal sealed class StressTableReader
{
    private const int NotKept = -1;
    private readonly StressColumns columns;
    private readonly StressGrid grid;
    private readonly ModalStresses stresses;

    // Where each of the table's points, and each of its modes, goes in the result.
    private readonly int[] pointSlots;
    private readonly int[] modeSlots;
    private readonly bool[] hasNormal = [];

    private StressTableReader(Table table, StressRequest request)
    {
        columns = new StressColumns(table, request);
        grid = new StressGrid(table, columns, request.Threads);
        int[] offered = columns.Tensors[0].Mode is null
            ? Array.ConvertAll(grid.RowModes, mode => (int)mode)
            : [.. columns.Tensors.Select(tensor => tensor.Mode!.Value)];
        int[] modes = ModePicker.Pick(offered, WantedModes(table, request), table.Path);
        modeSlots = Array.ConvertAll(offered, mode => Math.Max(NotKept, Array.BinarySearch(modes, mode)));
        pointSlots = new int[grid.Points.Length];
        var points = Keep(request.Keep);
        int components = grid.IsPlane ? ModalStresses.Plane : ModalStresses.Full;
        request.Reserve?.Invoke((long)points.Length * modes.Length * components * sizeof(float));
        stresses = new ModalStresses(points, modes, components);
        if (columns.Normal.Length > 0 && !grid.IsPlane)
            (stresses.Normals, hasNormal) = (new Vector3[points.Length], new bool[points.Length]);
    }

    public static StressFile Read(Table table, StressRequest request)
    {
        var reader = new StressTableReader(table, request);
        table.ForEachBlock(request.Threads, (block, _) => reader.Fill(block));
        if (reader.columns is { Element: >= 0, PerElement: false })
            table.Warnings.Add(Unaveraged(table.Path));
        return new StressFile(reader.stresses)
        {
            PerElement = reader.columns.PerElement,
            DeclaresUnit = reader.columns.DeclaresUnit,
            Warnings = table.Warnings,
        };
    }

    public static string Unaveraged(string path) =>
        $"{path} gives a node one stress per element or region, each perhaps in its own axes. They are not "
        + "averaged: each is solved as a layer, and the node gets the worst. Export nodal averages if you want those.";

    private IReadOnlyList<int>? WantedModes(Table table, StressRequest request) =>
        request.Subcases is null ? request.Modes
        : columns.ModesAreSubcases && request.Modes is null ? request.Subcases
        : throw new InputException(
            table.Path, null, "stress.subcases is set, but this file has only modes", "Pick them with stress.modes.");

    private StressPoint[] Keep(Func<long, bool>? keep)
    {
        var all = grid.Points;
        int kept = 0;
        for (int point = 0; point < all.Length; point++)
            pointSlots[point] = keep is null || keep(all[point].NodeId) ? kept++ : NotKept;
        return kept == all.Length ? all : [.. all.Where((_, point) => pointSlots[point] != NotKept)];
    }

    private void Fill(TableBlock block)
    {
        using Rented<int> points = new(block.Rows), modes = new(block.Rows);
        grid.Claim(block, points.Span, modes.Span);
        for (int i = 0; i < columns.Tensors.Count; i++)
        {
            if (columns.Tensors[i].Mode is not null)
                modes.Span.Fill(i);
            FillTensor(block, columns.Tensors[i], points.Span, modes.Span);
        }

        if (stresses.Normals is not null)
            FillNormals(block, points.Span, modes.Span);
    }

    private void FillTensor(TableBlock block, TensorColumns tensor, ReadOnlySpan<int> points, ReadOnlySpan<int> modes)
    {
        int[] order = grid.IsPlane
            ? [tensor.Columns[(int)Role.Sxx], tensor.Columns[(int)Role.Syy], tensor.Columns[(int)Role.Sxy]]
            : tensor.Columns;
        using var values = new Rented<float>(order.Length * block.Rows);
        for (int component = 0; component < order.Length; component++)
        {
            var column = values.Span.Slice(component * block.Rows, block.Rows);
            if (order[component] < 0)
                column.Clear();
            else
                block.ReadSingles(order[component], columns.Factors[order[component]], column);
        }

        Scatter(values.Span, points, modes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(ReadOnlySpan<float> byComponent, ReadOnlySpan<int> points, ReadOnlySpan<int> modes)
    {
        // Where the rows run through all points mode by mode, taking them point by point saves a cache miss on each.
        int rows = points.Length, components = stresses.Components, count = pointSlots.Length;
        int stride = count < rows && points[count] == points[0] ? count : 1;
        int held = NotKept;
        Span<float> target = [];
        for (int first = 0; first < stride; first++)
        {
            for (int row = first; row < rows; row += stride)
            {
                int point = pointSlots[points[row]], mode = modeSlots[modes[row]];
                if (point == NotKept || mode == NotKept)
                    continue;
                if (point != held)
                    target = stresses[held = point];
                for (int component = 0; component < components; component++)
                    target[mode * components + component] = byComponent[component * rows + row];
            }
        }
    }

    private void FillNormals(TableBlock block, ReadOnlySpan<int> points, ReadOnlySpan<int> modes)
    {
        using Rented<float> x = new(block.Rows), y = new(block.Rows), z = new(block.Rows);
        block.ReadSingles(columns.Normal[0], 1, x.Span);
        block.ReadSingles(columns.Normal[1], 1, y.Span);
        block.ReadSingles(columns.Normal[2], 1, z.Span);
        var normals = stresses.Normals!;
        lock (normals)
        {
            for (int row = 0; row < points.Length; row++)
            {
                int point = pointSlots[points[row]];
                if (point == NotKept)
                    continue;
                var normal = new Vector3(x.Array[row], y.Array[row], z.Array[row]);
                if (hasNormal[point] && Vector3.Distance(normal, normals[point]) > 1e-3f * normal.Length())
                {
                    throw block.Fault(
                        row,
                        columns.Normal[0],
                        $"node {stresses.Points[point].NodeId} has another normal in another mode",
                        "Give each node the normal of the undeformed surface, in every row.");
                }

                // The first mode's is kept, so that rounding cannot make the result depend on the threads.
                if (!hasNormal[point] || modes[row] == 0)
                    (normals[point], hasNormal[point]) = (normal, true);
            }
        }
    }
}
