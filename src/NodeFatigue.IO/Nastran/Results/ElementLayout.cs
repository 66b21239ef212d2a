using NodeFatigue.Core;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>
/// Where a shell's or solid's stresses are among its words, as in the OES table of Nastran's DMAP Programmer's Guide.
/// An entry has the stress at the element's centre, point 0, and may have one at each corner.
/// </summary>
/// <param name="Name">The bulk data entry.</param>
/// <param name="Corners">The count of corner nodes.</param>
/// <param name="IsShell">Whether each point has two fibres of plane stress, and not one full tensor.</param>
internal sealed record ElementLayout(string Name, int Corners, bool IsShell)
{
    private const int FibreWords = 8;
    private const int ShellPointWords = 1 + 2 * FibreWords;
    private const int ShellHeadWords = 2;
    private const int SolidPointWords = 21;
    private const int SolidHeadWords = 4;

    private static readonly Dictionary<int, ElementLayout> ByType = new()
    {
        [33] = new("CQUAD4", 4, true),
        [144] = new("CQUAD4", 4, true),
        [64] = new("CQUAD8", 4, true),
        [82] = new("CQUADR", 4, true),
        [228] = new("CQUADR", 4, true),
        [74] = new("CTRIA3", 3, true),
        [75] = new("CTRIA6", 3, true),
        [70] = new("CTRIAR", 3, true),
        [227] = new("CTRIAR", 3, true),
        [39] = new("CTETRA", 4, false),
        [255] = new("CPYRAM", 5, false),
        [68] = new("CPENTA", 6, false),
        [67] = new("CHEXA", 8, false),
    };

    /// <summary>Whether the element's axes are defined afresh at each point of it.</summary>
    public bool HasCurvedAxes => Name is "CQUAD8" or "CTRIA6";

    /// <summary>Null for a type that has no stress tensor to read.</summary>
    public static ElementLayout? Of(int type) => ByType.GetValueOrDefault(type);

    public static string NameOf(int type) => Of(type)?.Name ?? type switch
    {
        1 => "CROD",
        2 => "CBEAM",
        3 => "CTUBE",
        4 => "CSHEAR",
        10 => "CONROD",
        >= 11 and <= 14 => $"CELAS{type - 10}",
        34 or 100 or 238 => "CBAR",
        40 => "CBUSH1D",
        53 => "CTRIAX6",
        69 => "CBEND",
        86 => "CGAP",
        95 => "composite CQUAD4",
        96 => "composite CQUAD8",
        97 => "composite CTRIA3",
        98 => "composite CTRIA6",
        102 => "CBUSH",
        232 => "composite CQUADR",
        233 => "composite CTRIAR",
        _ => $"of element type {type}",
    };

    /// <summary>The system of a solid's stresses: 0 for basic, negative for the element's own.</summary>
    public static int SystemOf(ResultEntry solid) => solid.Integer(1);

    /// <summary>
    /// The count of the entry's points after the centre that are at nodes; 0 if it has the centre alone.
    /// </summary>
    public int NodePoints(ResultEntry entry)
    {
        if (IsShell && entry.Width == ShellPointWords)
            return 0;
        var (points, spare) = IsShell
            ? Math.DivRem(entry.Width - ShellHeadWords, ShellPointWords)
            : Math.DivRem(entry.Width - SolidHeadWords, SolidPointWords);
        if (spare != 0 || (points != 1 && points != Corners + 1))
            throw UnknownWidth(entry);

        // Gauss points are numbered where the nodes would be.
        return points == 1 || NodeAt(entry, 1) == 0 || (!IsShell && entry.Says(2, "GAUS"u8)) ? 0 : Corners;
    }

    public int NodeAt(ResultEntry entry, int point) =>
        entry.Integer(IsShell ? ShellHeadWords + point * ShellPointWords : SolidHeadWords + point * SolidPointWords);

    /// <summary>The point at a corner node, which is the centre if the entry has no other.</summary>
    public int PointAt(ResultEntry entry, int nodePoints, long node)
    {
        for (int point = 1; point <= nodePoints; point++)
        {
            if (NodeAt(entry, point) == node)
                return point;
        }

        return nodePoints == 0 ? 0 : throw entry.Fault(
            $"{Name} {entry.Id} has no stress at its node {node}",
            "Give the mesh that these results were solved on, and ask for the same output in every subcase.");
    }

    /// <summary>The distance between a shell's two fibres.</summary>
    public static double Thickness(ResultEntry entry) =>
        Math.Abs(entry.Real(FirstFibre(entry, 0) + FibreWords) - entry.Real(FirstFibre(entry, 0)));

    /// <summary>
    /// The stress, in a shell's own axes, of the fibre on the side that its normal points to, or the other.
    /// </summary>
    public static (double Xx, double Yy, double Xy) Fibre(ResultEntry entry, int point, bool top)
    {
        int first = FirstFibre(entry, point), second = first + FibreWords;
        int word = top == (entry.Real(second) >= entry.Real(first)) ? second : first;
        return (entry.Real(word + 1), entry.Real(word + 2), entry.Real(word + 3));
    }

    /// <summary>Fills in a solid's sxx, syy, szz, sxy, syz and sxz.</summary>
    public static void Tensor(ResultEntry entry, int point, Span<double> tensor)
    {
        ReadOnlySpan<int> words = [1, 9, 15, 2, 10, 16];
        for (int i = 0; i < words.Length; i++)
            tensor[i] = entry.Real(SolidHeadWords + point * SolidPointWords + words[i]);
    }

    private static int FirstFibre(ResultEntry entry, int point) =>
        entry.Width == ShellPointWords ? 1 : ShellHeadWords + point * ShellPointWords + 1;

    private InputException UnknownWidth(ResultEntry entry) => entry.Fault(
        $"{Name} {entry.Id} has {entry.Width} values, which is no known layout of its stresses",
        "Check that the file is whole, and is of a linear static or normal modes run.");
}
