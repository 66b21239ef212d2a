using NodeFatigue.Core;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.StressTables;

/// <summary>The columns of one tensor, in the order of a full tensor; -1 where a component is absent.</summary>
/// <param name="Mode">Its mode, in a wide table; otherwise each row says.</param>
/// <param name="Columns">Six of them.</param>
internal sealed record TensorColumns(int? Mode, int[] Columns);

/// <summary>Binds a table's columns to their roles, by heading or by the order that the job states.</summary>
internal sealed class StressColumns
{
    private const string NameThem = "Name the columns node_id, mode, sxx, syy, sxy (and szz, syz, sxz for solids), "
        + "or list their names in order under stress.columns (--columns for convert).";

    private readonly Table table;
    private readonly IReadOnlyList<Heading> headings;
    private readonly ColumnRole[] roles;

    public StressColumns(Table table, StressRequest request)
    {
        (this.table, headings) = (table, HeadingsOf(table, request.Columns));
        roles = new ColumnRole[headings.Count];
        for (int column = 0; column < roles.Length; column++)
            roles[column] = ColumnRole.Of(headings[column]);

        Tensors = FindTensors();
        (Element, IntegrationPoint, Layer) = (Find(Role.Element), Find(Role.IntegrationPoint), Find(Role.Layer));
        int node = Find(Role.Node);
        Id = node >= 0 ? node : Element >= 0 ? Element : Find(Role.Id);
        if (Id < 0)
            throw Fault($"there is no column of node ids among {Excerpt.List(headings)}", NameThem);
        Mode = Find(Role.Mode) is >= 0 and var mode ? mode : FindCase();
        if (Mode >= 0 && Tensors[0].Mode is not null)
        {
            throw Fault(
                $"both the column {Name(Mode)} and the stress columns' names give modes", "Keep one of the two.");
        }

        Normal = FindNormal();
        Factors = FindFactors(request.Unit);
        WarnOfUnknown();
    }

    /// <summary>The column of nodes, or of elements if there is none.</summary>
    public int Id { get; }

    /// <summary>This and the other single columns are -1 where the table has none.</summary>
    public int Element { get; }

    public int IntegrationPoint { get; }

    public int Layer { get; }

    public int Mode { get; }

    /// <summary>The columns of nx, ny and nz, or none.</summary>
    public int[] Normal { get; }

    /// <summary>One, or in a wide table one per mode.</summary>
    public List<TensorColumns> Tensors { get; }

    /// <summary>MPa per unit of each column.</summary>
    public double[] Factors { get; }

    public bool DeclaresUnit { get; private set; }

    public bool PerElement => Id == Element;

    public bool ModesAreSubcases => Mode >= 0 && roles[Mode].Role == Role.Case;

    public bool Has(Role component) => Tensors[0].Columns[(int)component] >= 0;

    private static IReadOnlyList<Heading> HeadingsOf(Table table, IReadOnlyList<string>? stated)
    {
        if (stated is null)
        {
            return table.HasHeadings ? table.Headings : throw new InputException(
                table.Path,
                table.HeadingPlace,
                $"the table has {table.Headings.Count} columns and no headings, and programs differ in their order",
                "State it in stress.columns (--columns for convert). Abaqus writes [node_id, sxx, syy, szz, sxy, "
                + "sxz, syz]; Ansys and CalculiX write [node_id, sxx, syy, szz, sxy, syz, sxz].");
        }

        return stated.Count == table.Headings.Count ? Renamed(table, stated) : throw new InputException(
            table.Path,
            table.HeadingPlace,
            $"stress.columns names {stated.Count} columns, but the table has {table.Headings.Count}",
            "Name every column in order; call one that is not needed 'skip'.");
    }

    private static Heading[] Renamed(Table table, IReadOnlyList<string> stated)
    {
        var renamed = stated.Select(Heading.Parse).ToArray();
        for (int column = 0; column < renamed.Length; column++)
        {
            var (own, given) = (ColumnRole.Of(table.Headings[column]), ColumnRole.Of(renamed[column]));
            if (given.Role == Role.Unknown || (own.IsComponent && given.IsComponent && own.Role != given.Role))
            {
                throw new InputException(
                    table.Path,
                    table.HeadingPlace,
                    $"stress.columns calls column {column + 1} '{Excerpt.Of(stated[column])}', "
                    + (given.Role == Role.Unknown ? "which means nothing here" : $"but it is {table.Headings[column]}"),
                    "Use node_id, mode, layer, sxx, syy, szz, sxy, syz, sxz, nx, ny, nz and skip, in order.");
            }

            if ((own.Unit ?? table.Headings[column].Unit) is { } unit && given.Unit is null)
                renamed[column] = renamed[column] with { Unit = unit };
        }

        return renamed;
    }

    private InputException Fault(string cause, string remedy) => new(table.Path, table.HeadingPlace, cause, remedy);

    private string Name(int column) => $"'{Excerpt.Of(headings[column].ToString())}'";

    private InputException Twice(int first, int second) => Fault(
        $"columns {first + 1} and {second + 1}, {Name(first)} and {Name(second)}, mean the same",
        "Remove one. For several modes side by side, number the names: sxx_1, sxx_2.");

    private int Find(Role role)
    {
        int first = Array.FindIndex(roles, column => column.Role == role);
        int last = Array.FindLastIndex(roles, column => column.Role == role);
        return first == last ? first : throw Twice(first, last);
    }

    /// <summary>
    /// The column of load cases that stands in for modes. Abaqus's CSV reports have a step, and then a frame that
    /// reads "Mode 3: Value = ...".
    /// </summary>
    private int FindCase()
    {
        int[] cases = [.. Enumerable.Range(0, roles.Length).Where(column => roles[column].Role == Role.Case)];
        return cases.FirstOrDefault(column => table.IsNumeric(column) || NamesModes(column), -1);

        bool NamesModes(int column)
        {
            using var block = table.OpenBlock(0);
            string?[] names = new string?[block.Rows];
            block.ReadTexts(column, names);
            return Heading.KeyOf(names[0] ?? "") is ['m', 'o', 'd', 'e', >= '0' and <= '9', ..] or ['l', 'c', ..];
        }
    }

    private int[] FindNormal()
    {
        int[] normal = [Find(Role.Nx), Find(Role.Ny), Find(Role.Nz)];
        return normal switch
        {
            [< 0, < 0, < 0] => [],
            [>= 0, >= 0, >= 0] => normal,
            _ => throw Fault("the surface normal lacks a component", "Give all of nx, ny and nz, or none."),
        };
    }

    private List<TensorColumns> FindTensors()
    {
        var tensors = new List<TensorColumns>();
        for (int column = 0; column < roles.Length; column++)
        {
            var role = roles[column];
            if (!role.IsComponent)
                continue;
            var tensor = tensors.FindLast(found => found.Mode == role.Mode);
            if (tensor is null)
                tensors.Add(tensor = new TensorColumns(role.Mode, [-1, -1, -1, -1, -1, -1]));
            ref int slot = ref tensor.Columns[(int)role.Role];
            slot = slot < 0 ? column : throw Twice(slot, column);
        }

        if (tensors.Count == 0)
            throw NoTensor();
        if (tensors.Count > 1 && tensors.Exists(tensor => tensor.Mode is null))
            throw Fault("some stress columns have a mode number and some have none", "Number them all: sxx_1, sxx_2.");
        foreach (var tensor in tensors)
            CheckComplete(tensor, tensors);
        return tensors;
    }

    private InputException NoTensor() => headings.Count(heading => heading.Key.Contains("stress")) == 1
        ? Fault(
            $"the table has one stress component, '{Excerpt.Of(headings.First(h => h.Key.Contains("stress")).Name)}', "
            + "and not the stress tensor that superposition needs",
            "Export every component in one table (in Ansys, PRNSOL,S,COMP), named sxx, syy, szz, sxy, syz, sxz.")
        : Fault($"there is no stress tensor among the columns {Excerpt.List(headings)}", NameThem);

    private void CheckComplete(TensorColumns tensor, List<TensorColumns> all)
    {
        for (var role = Role.Sxx; role <= Role.Sxz; role++)
        {
            // One transverse shear without the other is a lost column; szz alone is plane strain or a shell's zero.
            int like = (int)(role is Role.Syz ? Role.Sxz : role is Role.Sxz ? Role.Syz : role), own = (int)role;
            if (tensor.Columns[own] >= 0 || !(role is Role.Sxx or Role.Syy or Role.Sxy
                || all.Exists(other => other.Columns[own] >= 0 || other.Columns[like] >= 0)))
            {
                continue;
            }

            string lack = tensor.Columns.Count(column => column >= 0) == 1
                ? "the table has one stress component, not a stress tensor: there is no column"
                : "there is no column";
            throw Fault(
                $"{lack} {Keyword.Of(role)}{(tensor.Mode is { } mode ? $" for mode {mode}" : "")} "
                + $"among {Excerpt.List(headings)}",
                NameThem);
        }
    }

    private double[] FindFactors(StressUnit? stated)
    {
        double[] factors = new double[roles.Length];
        int without = -1, scaled = -1;
        for (int column = 0; column < roles.Length; column++)
        {
            string? unit = roles[column].Unit is null or "-" ? table.StressUnit : roles[column].Unit;
            if (!roles[column].IsComponent)
                continue;
            factors[column] = unit is null ? stated.InMegapascals() : FactorOf(column, unit, stated);
            DeclaresUnit |= unit is not null;
            (without, scaled) = (unit is null ? column : without, factors[column] != 1 ? column : scaled);
        }

        return stated is null && without >= 0 && scaled >= 0
            ? throw Fault($"{Name(scaled)} has a unit but {Name(without)} has none", "State stress.units, or add it.")
            : factors;
    }

    private double FactorOf(int column, string unit, StressUnit? stated)
    {
        double factor = HeadingUnits.Factor(unit) ?? throw Fault(
            $"'{Excerpt.Of(unit)}' in the heading {Name(column)} is not a known unit of stress",
            "Write Pa, kPa, MPa, GPa, N/mm2, psi or ksi there, or remove it and state stress.units.");
        return stated is null || factor == stated.InMegapascals() ? factor : throw Fault(
            $"the file gives {Name(column)} in {Excerpt.Of(unit)}, but stress.units says {stated}",
            "Remove stress.units, or correct whichever is wrong.");
    }

    private void WarnOfUnknown()
    {
        if (Array.Exists(roles, role => role.Role == Role.Unknown))
        {
            var unknown = headings.Where((_, column) => roles[column].Role == Role.Unknown);
            table.Warnings.Add($"{table.Path}: these columns are not used: {Excerpt.List(unknown)}.");
        }
    }
}
