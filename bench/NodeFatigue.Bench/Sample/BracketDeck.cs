namespace NodeFatigue.Bench.Sample;

/// <summary>
/// The CalculiX deck of the sample: a cranked steel arm with a hole, clamped at its flared root and carrying a mass
/// at its tip. Units are mm, t, s and MPa.
/// </summary>
internal sealed class BracketDeck
{
    public const int Modes = 6;

    private const double HalfWidth = 20;
    private const double HoleRadius = 8;
    private const double Thickness = 6;
    private const double RootLength = 50;
    private const double FilletRadius = 55;
    private const double ArmLength = 90;
    private const double Crank = 45;
    private const double Rise = 40;
    private const double PayloadTonnes = 3e-3;
    private const int Across = 6;
    private const int Layers = 2;
    private const int ArmColumns = 10;
    private const int PayloadColumns = 2;

    // Each node of a C3D20 element, in half elements along its three directions.
    private static readonly (int U, int V, int W)[] BrickNodes =
    [
        (0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2), (1, 0, 0), (2, 1, 0),
        (1, 2, 0), (0, 1, 0), (1, 0, 2), (2, 1, 2), (1, 2, 2), (0, 1, 2), (0, 0, 1), (2, 0, 1), (2, 2, 1), (0, 2, 1),
    ];

    private readonly OrderedDictionary<(decimal X, decimal Y, decimal Z), int> nodes = [];
    private readonly List<(string Set, int[] Nodes)> elements = [];

    /// <summary>Maps the unit square, anticlockwise, to a part of the plate.</summary>
    private delegate (double X, double Y) Patch(double u, double v);

    public static string Write()
    {
        var deck = new BracketDeck();
        deck.Mesh(Root, 8, _ => "STEEL");
        for (int quarter = 0; quarter < 4; quarter++)
            deck.Mesh(AroundHole(quarter), 5, _ => "STEEL");
        deck.Mesh(Arm, ArmColumns, column => column < ArmColumns - PayloadColumns ? "STEEL" : "PAYLOAD");
        return deck.MeshText() + AnalysisText();
    }

    private static (double, double) Root(double u, double v)
    {
        double back = RootLength * (1 - u);
        double flare = FilletRadius - Math.Sqrt(FilletRadius * FilletRadius - back * back);
        return (-HalfWidth - back, (2 * v - 1) * (HalfWidth + flare));
    }

    private static Patch AroundHole(int quarter) => (u, v) =>
    {
        // The rings crowd towards the hole, where the stress falls off fastest.
        double outward = u * (0.4 + 0.6 * u);
        var (sin, cos) = double.SinCosPi((v - 0.5) / 2);
        double x = double.Lerp(HoleRadius * cos, HalfWidth, outward);
        double y = double.Lerp(HoleRadius * sin, (2 * v - 1) * HalfWidth, outward);
        (sin, cos) = double.SinCosPi(quarter / 2.0);
        return (x * cos - y * sin, x * sin + y * cos);
    };

    private static (double, double) Arm(double u, double v) =>
        (HalfWidth + ArmLength * u, (2 * v - 1) * HalfWidth + Crank * u * u);

    private static string AnalysisText()
    {
        double payloadVolume = ArmLength * PayloadColumns / ArmColumns * 2 * HalfWidth * Thickness;
        return $"""
            *MATERIAL, NAME=STEEL
            *ELASTIC
            206000., 0.3
            *DENSITY
            7.85E-9
            ** The tip is made dense enough to weigh {PayloadTonnes * 1000} kg.
            *MATERIAL, NAME=PAYLOAD
            *ELASTIC
            206000., 0.3
            *DENSITY
            {PayloadTonnes / payloadVolume:0.0000E+0}
            *SOLID SECTION, ELSET=STEEL, MATERIAL=STEEL
            *SOLID SECTION, ELSET=PAYLOAD, MATERIAL=PAYLOAD
            *BOUNDARY
            CLAMPED, 1, 3
            *STEP
            *FREQUENCY
            {Modes}
            *EL FILE
            S, NOE
            *END STEP

            """;
    }

    private void Mesh(Patch patch, int columns, Func<int, string> setOf)
    {
        for (int i = 0; i < columns; i++)
        {
            for (int cell = 0; cell < Across * Layers; cell++)
            {
                var (j, k) = Math.DivRem(cell, Layers);
                elements.Add((setOf(i), Array.ConvertAll(BrickNodes, at => NodeAt(
                    patch((i + at.U / 2.0) / columns, (j + at.V / 2.0) / Across),
                    Thickness * (k + at.W / 2.0) / Layers))));
            }
        }
    }

    private int NodeAt((double X, double Y) plan, double z)
    {
        // The arm curves up as well as sideways, which couples bending and torsion in every mode.
        double along = Math.Max(0, plan.X - HalfWidth) / ArmLength;
        var key = (Rounded(plan.X), Rounded(plan.Y), Rounded(z + Rise * along * along));
        nodes.TryAdd(key, nodes.Count + 1);
        return nodes[key];

        static decimal Rounded(double value) => Math.Round((decimal)value, 4);
    }

    private string MeshText()
    {
        var lines = new List<string> { "*HEADING", "Cranked bracket with a hole (mm, t, s, MPa)", "*NODE, NSET=NALL" };
        foreach (var ((x, y, z), id) in nodes)
            lines.Add($"{id}, {x:0.####}, {y:0.####}, {z:0.####}");
        foreach (var set in elements.Index().GroupBy(element => element.Item.Set))
        {
            lines.Add($"*ELEMENT, TYPE=C3D20R, ELSET={set.Key}");
            lines.AddRange(set.Select(element => $"{element.Index + 1}, {string.Join(", ", element.Item.Nodes[..15])},"
                + $"\n{string.Join(", ", element.Item.Nodes[15..])}"));
        }

        lines.Add("*NSET, NSET=CLAMPED");
        var clamped = nodes.Where(node => node.Key.X == (decimal)(-HalfWidth - RootLength)).Select(node => node.Value);
        lines.AddRange(clamped.Chunk(12).Select(ids => string.Join(", ", ids)));
        return string.Join('\n', lines) + "\n";
    }
}
