using System.Text.Json;
using NodeFatigue.Core.Stresses;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.Listings;

public class ListingTests
{
    private const string Print = " PRINT S    NODAL SOLUTION PER NODE\n";
    private const string Headings = " NODE SX SY SZ SXY SYZ SXZ\n";
    private static readonly string Solid = File.ReadAllText(Fixture("solid.rpt"));
    private static readonly string Paged = File.ReadAllText(Fixture("prnsol.lis"));

    [Fact]
    public void AnAbaqusShellReportGivesBothFacesOfEachAppendedMode()
    {
        var stresses = StressAt(Fixture("shell.rpt")).Stresses;

        Assert.Equal([7, 9], stresses.Modes);
        Assert.Equal([new(1, "SNEG"), new(1, "SPOS"), new(2, "SNEG"), new StressPoint(2, "SPOS")], stresses.Points);
        Assert.Equal([-0.625f, -12.5f, 2.25f, 1, 3, 5], stresses[0].ToArray());
        Assert.Equal([-101, -21, -1501, 8, 10, 12], stresses[3].ToArray());
        Assert.Equal([9], StressAt(Fixture("shell.rpt"), new() { Modes = [9] }).Stresses.Modes);
    }

    [Fact]
    public void AbaqusShearsAreBoundByName() =>
        Assert.Equal([11, 22, 33, 12, 23, 13], Stress(Solid).Stresses[0].ToArray());

    [Fact]
    public void AnAbaqusNodeInTwoRegionsKeepsBothValuesButTwoPartsMayNotShareALabel()
    {
        string table = Solid[Solid.IndexOf("Field Output reported", StringComparison.Ordinal)..];

        Assert.Equal(4, Stress(Solid + table.Replace("Region_1", "Region_2")).Stresses.Count);
        Assert.Equal([1, 2], Stress(Solid + Solid.Replace("Unit Fz", "Unit Fy")).Stresses.Modes);
        Refused(() => Stress(Solid + table.Replace("KNUCKLE-1", "ARM-1")), "label 1 is used in both");
        Refused(() => Stress(Solid + table), "repeated");
    }

    [Theory]
    [InlineData("S.S", "LE.LE", "no stress tensor")]
    [InlineData("S.S22", "U.U2", "no stress tensor")]
    [InlineData("        -23.0000", "", "line 23")]
    [InlineData("-23.0000\n\n", "-2", "ends inside a number")]
    [InlineData("-22.0000", "NaN", "line 23")]
    public void AnAbaqusReportWithoutASoundTensorIsRefused(string from, string to, string message) =>
        Refused(() => Stress(Solid.Replace(from, to)), message);

    [Fact]
    public void AnAnsysListingIsReadAcrossPagesAndModes()
    {
        var file = Stress(Paged);

        Assert.Equal([3, 4], file.Stresses.Modes);
        Assert.Equal([-0.5f, -2.5f, 3, 4, -5, 6, 1.5f, 2.5f, 3.5f, 4.5f, 5.5f, 6.5f], file.Stresses[0].ToArray());
        Assert.Equal([10, 20, 30, 40, 50, 60], file.Stresses[1, 0].ToArray());
        Assert.Empty(file.Warnings);
        Assert.Single(Stress(Paged.Replace("GLOBAL COORDINATES", "COORDINATE SYSTEM 11")).Warnings);
    }

    [Fact]
    public void AnsysLoadStepsAreNumberedInOrderAndCanBePicked()
    {
        string text = Step(5) + Step(2);

        Assert.Equal([5, 2], Stress(text).Stresses.Flat().Where(value => value != 0));
        Assert.Equal([2, 0, 0, 0, 0, 0], Stress(text, new() { Subcases = [2] }).Stresses.Flat());
        Refused(() => Stress(text, new() { Subcases = [3] }), "no load step 3");

        static string Step(int step) => $"{Print} LOAD STEP= {step} SUBSTEP= 1\n{Headings} 1 {step} 0 0 0 0 0\n";
    }

    [Fact]
    public void AnsysShellFacesAndMaterialsAreKeptApart()
    {
        const string Table = " SHELL NODAL RESULTS ARE AT TOP/BOTTOM FOR MATERIAL 1\n" + Headings
            + " 4 1 0 0 0 0 0\n 4 -1 0 0 0 0 0\n";

        var stresses = Stress(Print + Table + Table.Replace("MATERIAL 1", "MATERIAL 2")).Stresses;

        Assert.Equal(
            ["bottom", "bottom, material 2", "top", "top, material 2"], stresses.Points.Select(point => point.Layer));
        Assert.Equal([-1, -1, 1, 1], stresses.Flat().Where(value => value != 0));
    }

    [Theory]
    [InlineData(" PRINT EPEL NODAL SOLUTION PER NODE\n 1 1 2 3 4 5 6\n", "EPEL, not stress")]
    [InlineData(Print + " NODE S1 S2 S3 SINT SEQV\n 1 1 2 3 4 5\n", "no stress tensor")]
    [InlineData(Print + " 1 1 2 3 4 5\n", "principal")]
    [InlineData(Print + " 1 1 2 3 4 5 6\n 2 1 2 3\n", "line 3")]
    [InlineData(Print + " 1 1 2 3 4 5 6\n******** 1 2 3 4 5 6\n", "line 3")]
    [InlineData(Print + " 1 1 2 3 4 5 6\n x2 1 2 3 4 5 6\n", "line 3")]
    public void AnAnsysListingWithoutASoundTensorIsRefused(string text, string message) =>
        Refused(() => Stress(text), message);

    [SharedTheory]
    [InlineData("abaqus_manifold_1.rpt", "node_id sxx syy szz sxy syz sxz")]
    [InlineData("abaqus_manifold_2.rpt", "node_id sxx syy szz sxy syz sxz")]
    [InlineData("ansys_prnsol_solid186.txt", null)]
    public void RealNodalListingsMatchTheirExpectedValues(string name, string? columns)
    {
        var stresses = StressAt(Folders.Shared($"public/fe/{name}"), new() { Columns = columns?.Split(' ') }).Stresses;

        Check(
            name,
            [.. Enumerable.Range(0, stresses.Count).Select(point => stresses[point].ToArray())],
            0,
            stresses.Count - 1);
    }

    [SharedFact]
    public void ARealUnaveragedShellReportKeepsEveryValue()
    {
        var stresses = StressAt(Folders.Shared("public/fe/abaqus_weld_plate.rpt")).Stresses;
        var points = stresses.Points.ToList();
        var lower = points.FindAll(point => point.Layer!.StartsWith("SNEG", StringComparison.Ordinal));
        var rows = lower.ConvertAll(float[] (point) =>
        {
            var below = stresses[points.IndexOf(point)];
            var above = stresses[points.IndexOf(point with { Layer = point.Layer!.Replace("SNEG", "SPOS") })];
            return [below[0], above[0], below[1], above[1], 0, 0, below[2], above[2]];
        });

        Check(
            "abaqus_weld_plate.rpt",
            rows,
            lower.IndexOf(new(7, "SNEG, element 233")),
            lower.IndexOf(new(1741, "SNEG, element 519")));
    }

    [SharedTheory]
    [InlineData("ansys_workbench_normal_stress.txt", "one stress component")]
    [InlineData("abaqus_manifold_1.rpt", "stress.columns")]
    [InlineData("calculix_mode5.vtu", "VTK")]
    [InlineData("nastran_msc_modes.h5", "HDF5")]
    [InlineData("nastran_modes_solid_shell.f06", "F06")]
    [InlineData("nastran_msc_flat_plate_3cases.f06", "F06")]
    public void RealFilesThatCannotBeSolvedAreRefusedWithTheReason(string name, string reason) =>
        Refused(() => StressAt(Folders.Shared($"public/fe/{name}")), reason);

    private static void Check(string name, List<float[]> rows, int first, int last)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(Folders.Shared($"public/fe/{name}.expected.json")));
        Assert.Equal(json.RootElement.GetProperty("rows").GetInt32(), rows.Count);
        for (int column = 0; column < rows[0].Length; column++)
        {
            Compare("first", rows[first][column]);
            Compare("last", rows[last][column]);
            Compare("min", rows.Min(row => row[column]));
            Compare("max", rows.Max(row => row[column]));

            // Half a unit in the last place of float32, and the ninth printed digit.
            void Compare(string key, float actual) =>
                Near.Relative(json.RootElement.GetProperty(key)[column].GetDouble(), actual, 7e-8, key);
        }
    }
}
