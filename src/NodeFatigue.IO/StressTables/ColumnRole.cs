using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.StressTables;

/// <summary>What a column of a stress table holds. The first six are in the order of a full tensor.</summary>
internal enum Role
{
    Sxx,
    Syy,
    Szz,
    Sxy,
    Syz,
    Sxz,
    Nx,
    Ny,
    Nz,
    Node,
    Element,
    IntegrationPoint,
    Layer,
    Mode,

    /// <summary>"id" or "label": the node, unless another column is.</summary>
    Id,

    /// <summary>"subcase" or "step": the mode, unless another column is.</summary>
    Case,

    /// <summary>Something that exports often include and the solver has no use for.</summary>
    Unused,
    Unknown,
}

/// <summary>The meaning of a heading.</summary>
/// <param name="Role">What the column holds.</param>
/// <param name="Mode">The mode that the name of a wide table's column gives.</param>
/// <param name="Unit">The unit in the heading.</param>
internal sealed record ColumnRole(Role Role, int? Mode = null, string? Unit = null)
{
    private static readonly string[] ModeWords = ["loadcase", "subcase", "mode", "case", "step", "lc", "m", "q", ""];

    private static readonly string[] StressWords =
    [
        "normalstress", "shearstress", "stress", "normal", "shear", "sigma", "sig", "tau",
        "ss", "s", "t", "o", "σ", "τ",
    ];

    public bool IsComponent => Role <= Role.Sxz;

    public static ColumnRole Of(Heading heading)
    {
        if (Named(heading.Name) is var role and not Role.Unknown)
        {
            // In "sxx (mode 2)" the brackets hold no unit.
            return role <= Role.Sxz && heading.Unit is { } tag && Wide($"sxx {tag}") is { } tagged
                ? new ColumnRole(role, tagged.Mode)
                : new ColumnRole(role, null, heading.Unit);
        }

        if (Wide(heading.Name) is { } wide)
            return wide with { Unit = heading.Unit };

        // "sxx_MPa", "sxx in MPa", "sxx / MPa"
        int cut = heading.Name.LastIndexOfAny(['_', ' ', '/', ',']);
        if (cut > 0 && heading.Unit is null && HeadingUnits.Factor(heading.Name[(cut + 1)..]) is not null)
        {
            string name = heading.Name[..cut].TrimEnd(' ', '_');
            name = name.EndsWith(" in", StringComparison.Ordinal) ? name[..^3] : name;
            return Of(new Heading(name, heading.Name[(cut + 1)..]));
        }

        return new ColumnRole(IsUnused(heading.Key) ? Role.Unused : Role.Unknown);
    }

    private static Role Named(string name) => Heading.KeyOf(name) switch
    {
        "nodeid" or "node" or "nodes" or "nodelabel" or "nodenumber" or "nodenum" or "nodeno" or "nodenr" or "nid"
            or "grid" or "gridid" or "gridpoint" or "gid" or "pointid" or "knoten" or "절점" or "절점번호" => Role.Node,
        "elementid" or "element" or "elementlabel" or "elementnumber" or "eid" or "elem" or "elemid" => Role.Element,
        "intpt" or "integrationpoint" => Role.IntegrationPoint,
        "mode" or "modeid" or "modeno" or "modenr" or "modenum" or "modenumber" or "modeindex" or "모드" => Role.Mode,
        "layer" or "face" or "fibre" or "fiber" or "side" or "sectionpoint" => Role.Layer,
        "id" or "label" or "point" => Role.Id,
        "loadcase" or "loadcaseid" or "lc" or "case" or "subcase" or "subcaseid" or "step" or "loadstep"
            or "frame" => Role.Case,
        "nx" or "normalx" => Role.Nx,
        "ny" or "normaly" => Role.Ny,
        "nz" or "normalz" => Role.Nz,

        // "S1_2" is a principal stress of mode 2, and not S12.
        _ when name is [.., >= '0' and <= '9', '_' or ' ' or '.' or '-', >= '0' and <= '9'] => Role.Unknown,
        var key => Component(key),
    };

    private static Role Component(string key)
    {
        if (key is [>= 'x' and <= 'z', >= 'x' and <= 'z'])
            return Axes(key);
        foreach (string word in StressWords)
        {
            string axes = key.StartsWith(word, StringComparison.Ordinal) ? key[word.Length..]
                : word.Length > 3 && key.EndsWith(word, StringComparison.Ordinal) ? key[..^word.Length]
                : "";

            // Tx is a translation.
            if (Axes(axes) is var role and not Role.Unknown && (axes.Length == 2 || word is not ("t" or "o")))
                return role;
        }

        return Role.Unknown;
    }

    private static Role Axes(string axes) => axes switch
    {
        "xx" or "x" or "11" => Role.Sxx,
        "yy" or "y" or "22" => Role.Syy,
        "zz" or "z" or "33" => Role.Szz,
        "xy" or "yx" or "12" or "21" => Role.Sxy,
        "yz" or "zy" or "23" or "32" => Role.Syz,
        "xz" or "zx" or "13" or "31" => Role.Sxz,
        _ => Role.Unknown,
    };

    /// <summary>A component with its mode after it ("sxx_3", "S11 mode 3") or before it ("mode3_sxx").</summary>
    private static ColumnRole? Wide(string name)
    {
        var text = name.AsSpan().TrimEnd(")]");
        int tail = text.LastIndexOfAnyExceptInRange('0', '9') + 1, head = text.IndexOfAnyInRange('0', '9');
        if (head < 0)
            return null;
        string before = Heading.KeyOf(name[..tail]), lead = Heading.KeyOf(name[..head]);
        foreach (string word in ModeWords)
        {
            if (before.EndsWith(word, StringComparison.Ordinal) && int.TryParse(text[tail..], out int last)
                && Component(before[..^word.Length]) is var role and not Role.Unknown)
            {
                return new ColumnRole(role, last);
            }
        }

        int digits = text[head..].IndexOfAnyExceptInRange('0', '9');
        return digits > 0 && ModeWords.Contains(lead) && int.TryParse(text.Slice(head, digits), out int first)
            && Component(Heading.KeyOf(name[(head + digits)..])) is var named and not Role.Unknown
            ? new ColumnRole(named, first)
            : null;
    }

    private static bool IsUnused(string key) =>
        key is "" or "x" or "y" or "z" or "skip" or "index" or "s1" or "s2" or "s3" or "seqv" or "sint" or "frequency"
        || key.StartsWith("unnamed", StringComparison.Ordinal) || key.StartsWith("indexlevel", StringComparison.Ordinal)
        || key.EndsWith("location", StringComparison.Ordinal) || key.Contains("mises", StringComparison.Ordinal)
        || key.Contains("principal", StringComparison.Ordinal);
}
