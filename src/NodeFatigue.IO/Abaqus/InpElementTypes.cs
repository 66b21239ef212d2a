using NodeFatigue.Core.Meshes;

namespace NodeFatigue.IO.Abaqus;

/// <summary>The shapes of Abaqus's and CalculiX's element types.</summary>
internal static class InpElementTypes
{
    private static readonly string[] Solids = ["C3D", "DC3D", "SC", "CSS"];
    private static readonly string[] Sheets = ["S", "DS", "M3D", "CPS", "CPE", "CPEG", "CAX", "CGAX"];

    /// <summary>The shape of a type such as C3D10M or S4R; null for a beam, spring or any other.</summary>
    public static ElementShape? ShapeOf(string type) => type switch
    {
        "STRI3" => ElementShape.Tri3,
        "STRI65" => ElementShape.Tri6,
        _ => (NodesAfter(Solids, type), NodesAfter(Sheets, type)) switch
        {
            (4, _) => ElementShape.Tet4,
            (10, _) => ElementShape.Tet10,
            (5, _) => ElementShape.Pyramid5,
            (6, _) => ElementShape.Wedge6,
            (15, _) => ElementShape.Wedge15,
            (8, _) => ElementShape.Hex8,
            (20, _) => ElementShape.Hex20,
            (_, 3) => ElementShape.Tri3,
            (_, 6) => ElementShape.Tri6,
            (_, 4) => ElementShape.Quad4,
            (_, 8) => ElementShape.Quad8,
            _ => null,
        },
    };

    /// <summary>The count of nodes that follows one of the families' names; 0 if none does.</summary>
    private static int NodesAfter(string[] families, string type) => families
        .Where(family => type.StartsWith(family, StringComparison.Ordinal))
        .Select(family => type.Skip(family.Length).TakeWhile(char.IsAsciiDigit).Take(3))
        .Select(digits => digits.Aggregate(0, (count, digit) => 10 * count + digit - '0'))
        .DefaultIfEmpty()
        .Max();
}
