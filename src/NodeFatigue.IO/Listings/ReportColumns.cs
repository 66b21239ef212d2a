using System.Text.RegularExpressions;
using NodeFatigue.IO.StressTables;
using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Listings;

/// <summary>
/// The columns of a table in an Abaqus report. Its heading has two lines: names such as "Node" and "S.S11", and
/// under them "Label" or the location, "@Loc 1", that a shell's section point is known by.
/// </summary>
internal sealed partial class ReportColumns
{
    /// <param name="above">The two lines above the rule of dashes; the names may be on either.</param>
    public ReportColumns((string First, string Second) above)
    {
        bool twoLines = Location().IsMatch(above.Second) || Heading.KeyOf(above.Second) is "label" or "labelpt";
        string[] names = [.. Name().Matches(twoLines ? above.First : above.Second).Select(match => match.Value)];
        string[] locations = [.. Location().Matches(above.Second).Select(match => match.Groups[1].Value)];
        var roles = Array.ConvertAll(names, name => ColumnRole.Of(Heading.Parse(name == "Int" ? "Int Pt" : name)));
        (Names, Node) = (names, Array.FindIndex(roles, role => role.Role == Role.Node));
        Element = Array.FindIndex(roles, role => role.Role == Role.Element);
        IntegrationPoint = Array.FindIndex(roles, role => role.Role == Role.IntegrationPoint);
        for (int column = 0, ids = names.Length - locations.Length; column < names.Length; column++)
        {
            if (roles[column] is not { IsComponent: true, Mode: null })
                continue;
            string location = locations.ElementAtOrDefault(column - ids) ?? "1";
            if (!Tensors.TryGetValue(location, out int[]? words))
                Tensors[location] = words = [-1, -1, -1, -1, -1, -1];
            IsMuddled |= words[(int)roles[column].Role] >= 0;
            words[(int)roles[column].Role] = column;
            Axes ??= roles[column].Unit;
        }
    }

    public string[] Names { get; }

    /// <summary>This and the other id columns are -1 where the table has none.</summary>
    public int Node { get; }

    public int Element { get; }

    public int IntegrationPoint { get; }

    /// <summary>
    /// For each location, the columns of its components in the order of a full tensor; -1 where absent.
    /// </summary>
    public Dictionary<string, int[]> Tensors { get; } = [];

    /// <summary>What follows a component's name in brackets: the coordinate system it was transformed to.</summary>
    public string? Axes { get; }

    /// <summary>Whether a component comes twice at one location.</summary>
    public bool IsMuddled { get; }

    public bool HasTensors => Tensors.Count > 0 && (Node >= 0 || Element >= 0) && Tensors.Values.All(words =>
        words[(int)Role.Sxx] >= 0 && words[(int)Role.Syy] >= 0 && words[(int)Role.Sxy] >= 0
        && words[(int)Role.Syz] >= 0 == words[(int)Role.Sxz] >= 0);

    public bool IsSolid => Tensors.Values.Any(words => words[(int)Role.Syz] >= 0);

    [GeneratedRegex(@"@Loc\s*(\d+)", RegexOptions.IgnoreCase)]
    private static partial Regex Location();

    // A word, with the words that continue it: "Node Label", "S.Max. In-Plane Principal (Abs)", "S.S11 (CSYS-1)".
    [GeneratedRegex(@"\S+( (Label|Pt|Pri\S*|In-\S*|Out-\S*|Inv\S*|\(\S*)(?!\S))*", RegexOptions.IgnoreCase)]
    private static partial Regex Name();
}
