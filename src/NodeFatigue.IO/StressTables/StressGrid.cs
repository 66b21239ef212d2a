using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.StressTables;

/// <summary>
/// The first pass over a stress table: its points and modes. Every pair of the two must then come exactly once,
/// which holds if there are as many rows as pairs and none comes twice.
/// </summary>
internal sealed class StressGrid
{
    private readonly Table table;
    private readonly StressColumns columns;
    private readonly PointIndex points = new();
    private readonly IdSet modes = new();
    private readonly Lock gate = new();
    private readonly ulong[] seen;

    public StressGrid(Table table, StressColumns columns, int threads)
    {
        (this.table, this.columns) = (table, columns);
        IsPlane = !columns.Has(Role.Syz);
        table.ForEachBlock(threads, (block, _) => Survey(block));
        points.Seal();
        modes.Seal();
        if (Math.Min(RowModes[0], int.MaxValue - RowModes[^1]) < 0)
        {
            throw new InputException(
                table.Path,
                $"column {Excerpt.Of(table.Headings[columns.Mode].Name)}",
                $"{(RowModes[0] < 0 ? RowModes[0] : RowModes[^1])} cannot be a mode number",
                "Number the modes from 1.");
        }

        if ((long)Points.Length * RowModes.Length != table.Rows)
            throw Unfilled();
        seen = new ulong[(table.Rows + 63) / 64];
    }

    public StressPoint[] Points => points.Points;

    /// <summary>The values of the column of modes, ascending; just 1 if there is no such column.</summary>
    public long[] RowModes => modes.Ids;

    /// <summary>Whether the table has no stress out of the plane. Abaqus writes shells with an S33 of zero.</summary>
    public bool IsPlane { get; private set; }

    /// <summary>Finds each row's place in <see cref="Points"/> and <see cref="RowModes"/>, and takes it.</summary>
    public void Claim(TableBlock block, Span<int> rowPoints, Span<int> rowModes)
    {
        Locate(block, rowPoints, rowModes);
        bool fresh;
        lock (gate)
            fresh = Mark(rowPoints, rowModes);
        if (!fresh)
            throw Unfilled();
    }

    private void Survey(TableBlock block)
    {
        using var keys = new RowKeys(table, block, columns);
        if (IsPlane && columns.Has(Role.Szz) && HasSzz(block))
            IsPlane = false;
        lock (gate)
        {
            points.Add(keys.Ids, keys.Layers);
            modes.Add(keys.Modes);
        }
    }

    private bool HasSzz(TableBlock block)
    {
        using var values = new Rented<double>(block.Rows);
        return columns.Tensors.Exists(tensor =>
        {
            block.ReadNumbers(tensor.Columns[(int)Role.Szz], values.Span);
            return values.Span.ContainsAnyExcept(0.0);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(TableBlock block, Span<int> rowPoints, Span<int> rowModes)
    {
        using var keys = new RowKeys(table, block, columns);
        var numbers = keys.Modes;
        bool known = points.TryFind(keys.Ids, keys.Layers, rowPoints);
        for (int row = 0, mode = 0; row < numbers.Length; row++)
        {
            if (row == 0 || numbers[row] != numbers[row - 1])
                known &= (mode = modes.RankOf(numbers[row])) >= 0;
            rowModes[row] = mode;
        }

        if (!known)
            throw UserFile.Changed(block.Path);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Mark(ReadOnlySpan<int> rowPoints, ReadOnlySpan<int> rowModes)
    {
        long count = Points.Length;
        for (int row = 0; row < rowPoints.Length; row++)
        {
            long pair = rowModes[row] * count + rowPoints[row];
            if ((seen[pair >> 6] & (1UL << (int)pair)) != 0)
                return false;
            seen[pair >> 6] |= 1UL << (int)pair;
        }

        return true;
    }

    /// <summary>Finds the lowest point that lacks a mode or has one twice, whatever order the threads ran in.</summary>
    private InputException Unfilled()
    {
        // Each mode gets a scattered 64-bit weight, so a point's sum is right only if it has each mode once.
        ulong whole = 0;
        for (int mode = 0; mode < RowModes.Length; mode++)
            whole += Weight(mode);
        ulong[] sums = new ulong[Points.Length];
        ForEachRow((_, _, point, mode) => sums[point] += Weight(mode));
        int faulty = Array.FindIndex(sums, sum => sum != whole);
        if (faulty < 0)
            return UserFile.Changed(table.Path);

        var rows = new Dictionary<int, string>();
        InputException? twice = null;
        ForEachRow((block, row, point, mode) =>
        {
            if (point == faulty && twice is null && !rows.TryAdd(mode, block.Place(row)))
                twice = Twice(block.Path, block.Place(row), faulty, mode, rows[mode]);
        });
        return twice ?? new InputException(
            table.Path,
            rows.Values.First(),
            $"{Describe(faulty)} has no row for mode {RowModes.Where((_, mode) => !rows.ContainsKey(mode)).First()}",
            "Every node needs a row for every mode, even if its stresses are zero. Check that the export is whole.");

        static ulong Weight(int mode)
        {
            // The SplitMix64 finaliser of Steele, Lea and Flood (2014).
            ulong bits = (ulong)(mode + 1) * 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    private InputException Twice(string path, string place, int point, int mode, string earlier) => new(
        path,
        place,
        $"{Describe(point)}{(columns.Mode >= 0 ? $", mode {RowModes[mode]}" : "")} is repeated; "
        + $"it is also at {earlier}",
        "Keep one row for each node and mode. Tell modes apart with a mode column, shell faces with a layer "
        + "column, and unaveraged values with an element_id column.");

    private string Describe(int point) => $"{(columns.PerElement ? "element" : "node")} {Points[point].NodeId}"
        + (Points[point].Layer is { } layer ? $", layer {Excerpt.Of(layer)}" : "");

    /// <summary>Visits each row in order, with its block, its place in that, its point and its mode.</summary>
    private void ForEachRow(Action<TableBlock, int, int, int> visit) => table.ForEachBlock(1, (block, _) =>
    {
        int[] rowPoints = new int[block.Rows], rowModes = new int[block.Rows];
        Locate(block, rowPoints, rowModes);
        for (int row = 0; row < block.Rows; row++)
            visit(block, row, rowPoints[row], rowModes[row]);
    });
}
