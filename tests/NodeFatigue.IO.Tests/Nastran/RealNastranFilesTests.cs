using System.Globalization;
using System.Numerics;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Nastran.Op2;
using NodeFatigue.IO.Nastran.Results;
using NodeFatigue.IO.Tests.Fe;
using static NodeFatigue.IO.Tests.Fe.FeFiles;

namespace NodeFatigue.IO.Tests.Nastran;

/// <summary>
/// Files written by MSC and NX Nastran and OptiStruct, against what pyNastran and Nastran itself print.
/// </summary>
public class RealNastranFilesTests
{
    private const string Plate = "nastran_msc_flat_plate_3cases";

    [SharedTheory]
    [InlineData("nastran_modes_solid_shell.op2")]
    [InlineData("nastran_msc_64bit.op2")]
    [InlineData($"{Plate}.op2")]
    [InlineData("nastran_nx_modes_elements.op2")]
    [InlineData("nastran_nx_static_centre.op2")]
    [InlineData("nastran_optistruct_tet.op2")]
    [InlineData("nastran_tet4_bending_ogs.op2")]
    public void EveryElementStressMatches(string name)
    {
        var found = ElementStresses(Public(name));
        var rows = Expected(name);
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Close(row.Stress, found[(row.Subcase, row.Mode, row.Element, row.Node, row.Top)]));
        Assert.Equal(rows.DistinctBy(row => (row.Subcase, row.Mode)).Count(), Read(Public(name)).Stresses.Modes.Count);
    }

    [SharedTheory]
    [InlineData("nastran_modes_solid_shell.op2")]
    [InlineData("nastran_nx_modes_elements.op2")]
    [InlineData("nastran_nx_static_centre.op2")]
    public void ASolidsNodeHasTheMeanOfItsCorners(string name)
    {
        var file = Read(Public(name));
        var corners = Expected(name).FindAll(row => row.Top is null && row.Node != 0);
        Assert.NotEmpty(corners);
        foreach (var node in corners.GroupBy(row => (row.Node, row.Mode)))
        {
            double[] mean = [.. Enumerable.Range(0, 6).Select(i => node.Average(row => row.Stress[i]))];
            Close(mean, file.At(node.Key.Node, null, Math.Max(node.Key.Mode - 1, 0)), 1e-5);
        }
    }

    [SharedFact]
    public void OurAveragesAndTheGridPointTableBothMatchNastransOwn()
    {
        string path = Public("nastran_tet4_bending_ogs.op2");
        using var op2 = new Op2File(path);
        var index = Op2Results.Index(op2, op2.Records());
        index.Elements.Clear();
        StressFile[] files = [Read(path), new NastranStresses(path, index, new()).Read(() => null)];
        var rows = File.ReadLines($"{path}.gridpoint.expected.csv").Skip(1)
            .Select(line => Numbers(line.Split(','))).ToList();
        Assert.All(files, file => Assert.Equal(rows.Count, file.Stresses.Count));
        Assert.All(files, file => Assert.All(rows, row => Close(row[1..], file.At((long)row[0]), 1e-5)));
    }

    [SharedFact]
    public void SixShellTypesAverageToWhatNastranPrintsInMaterialAxes()
    {
        // The triangles are numbered clockwise, so their normals oppose the quadrilaterals'.
        var file = Read(Public($"{Plate}.op2"), new() { MeshFile = Public($"{Plate}.bdf"), Subcases = [1] });
        var nodes = PrintedCorners(file.Mesh!)
            .GroupBy(corner => corner.Node, corner => FromMaterialAxes(file.Mesh!, corner.Element, corner.Stress))
            .ToList();
        Assert.Equal(40, nodes.Count);
        Assert.All(nodes, node => Close(
            [.. Enumerable.Range(0, 3).Select(i => node.Average(s => s[i]))], file.At(node.Key, "top"), 1e-4));
    }

    [SharedFact]
    public void APunchFileWithNoMeshIsReadPerElement()
    {
        const string Name = "nastran_quad4_10cases.pch";
        var file = Read(Public(Name));
        var rows = Expected(Name);
        Assert.True(file.PerElement);
        Assert.Equal(rows.Count, file.Stresses.Count * file.Stresses.Modes.Count);
        Assert.All(rows, row => Close(
            [row.Stress[0], row.Stress[1], row.Stress[3]],
            file.At(row.Element, row.Top == true ? "top" : "bottom", row.Subcase - 1)));
    }

    [SharedFact]
    public void APunchFileOfBeamsIsRefused() =>
        Refused("no stress tensor of shells or solids, only the stresses of these elements: 9 CBAR, 1 CBEAM",
            () => Read(Public("nastran_beam_modes.pch")));

    private static double[] Numbers(IEnumerable<string> fields) =>
        [.. fields.Select(field => field == "" ? 0 : double.Parse(field, CultureInfo.InvariantCulture))];

    private static List<Row> Expected(string name) =>
    [
        .. from line in File.ReadLines(Public($"{name}.expected.csv")).Skip(1)
           let fields = line.Split(',')
           let x = Numbers(fields)
           select new Row((int)x[0], (int)x[1], (int)x[3], (int)x[4], fields[5] == "" ? null : x[5] > 0, x[6..]),
    ];

    private static Dictionary<(int, int, int, int, bool?), double[]> ElementStresses(string path)
    {
        var found = new Dictionary<(int, int, int, int, bool?), double[]>();
        using var file = new Op2File(path);
        foreach (var block in Op2Results.Index(file, file.Records()).Elements)
        {
            if (ElementLayout.Of(block.Type) is not { } layout)
                continue;
            var points = from entry in block.Entries
                         from point in Enumerable.Range(0, layout.NodePoints(entry) + 1)
                         from top in layout.IsShell ? [false, true] : new bool?[] { null }
                         select (entry, point, top);
            foreach (var (entry, point, top) in points)
            {
                double[] s = new double[6];
                if (top is null)
                    ElementLayout.Tensor(entry, point, s);
                else
                    (s[0], s[1], s[3]) = ElementLayout.Fibre(entry, point, top.Value);
                int node = point == 0 ? 0 : layout.NodeAt(entry, point);
                found.Add((block.Case.Subcase, (int)block.Case.Number, entry.Id, node, top), s);
            }
        }

        return found;
    }

    /// <summary>The first subcase's stress at each corner, from the listing; it is all membrane stress.</summary>
    private static IEnumerable<(long Element, long Node, double[] Stress)> PrintedCorners(Mesh mesh)
    {
        var (first, stresses, corners, element) = (false, false, false, 0L);
        foreach (string line in File.ReadLines(Public($"{Plate}.f06")).Where(line => line.Length > 1))
        {
            string[] words = line[1..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is [.., "SUBCASE", var subcase])
                first = subcase == "1";
            if (line.Contains("E L E M E N T S", StringComparison.Ordinal))
                stresses = line.Contains("S T R E S S E S", StringComparison.Ordinal);
            if (words is ["ID" or "ID.", var second, ..])
                corners = second == "GRID-ID";
            if (!first || !stresses || words.Length < 9 || !long.TryParse(words[0], out long id))
                continue;
            element = corners && words.Length == 9 ? element : id;
            long[] nodes = words.Length > 9 ? [] : corners ? [id] : mesh.IdsOf(Array.IndexOf(mesh.ElementIds, id));
            foreach (long node in nodes)
                yield return (element, node, Numbers(words[2..5]));
        }
    }

    /// <summary>The material axis is the element's first edge turned by THETA, the last field of its entry.</summary>
    private static double[] FromMaterialAxes(Mesh mesh, long element, double[] s)
    {
        string[] deck = File.ReadAllLines(Public($"{Plate}.bdf"));
        int at = Array.FindIndex(deck, line => line is ['C', 'Q' or 'T', ..] && line[8..16].Trim() == $"{element}");
        double theta = Numbers([deck[deck[at + 1][0] == '+' ? at + 1 : at].TrimEnd()[^8..]])[0];
        var p = mesh.IdsOf(Array.IndexOf(mesh.ElementIds, element))
            .Select(node => new Complex(mesh.At(node)[0], mesh.At(node)[1]))
            .ToList();
        int up = Math.Sign(((p[2] - p[1]) / (p[1] - p[0])).Imaginary);
        var deviator = new Complex((s[0] - s[1]) / 2, up * s[2])
            * Complex.FromPolarCoordinates(1, 2 * ((p[1] - p[0]).Phase + up * double.DegreesToRadians(theta)));
        return [(s[0] + s[1]) / 2 + deviator.Real, (s[0] + s[1]) / 2 - deviator.Real, deviator.Imaginary];
    }

    private sealed record Row(int Subcase, int Mode, int Element, int Node, bool? Top, double[] Stress);
}
