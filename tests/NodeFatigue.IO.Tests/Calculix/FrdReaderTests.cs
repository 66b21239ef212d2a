using System.Text;
using System.Text.Json;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Calculix;
using NodeFatigue.IO.StressTables;
using NodeFatigue.IO.Tests.Fe;
using static NodeFatigue.IO.Tests.Fe.FeFiles;

namespace NodeFatigue.IO.Tests.Calculix;

public sealed class FrdReaderTests : IDisposable
{
    private static readonly string Shapes = FeFiles.Calculix("shapes.frd");
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("-1.50000E+0022.50000E+001", -150, 25)]
    [InlineData("-1.50000E+02-2.50000E+01", -150, -25)]
    [InlineData(" 1.23456E-30 9.99999E+30", 1.23456e-30, 9.99999e30)]
    [InlineData("1.00000E-1002.00000E+000", 1e-100, 2)]
    [InlineData(" 1.5D+02   -3.25", 150, -3.25)]
    public void TouchingFieldsAreParted(string row, double first, double second)
    {
        double[] values = new double[2];
        Assert.True(FrdRow.TryParse(Encoding.ASCII.GetBytes(row), values));
        Assert.Equal([first, second], values);
    }

    [Theory]
    [InlineData("shapes.frd")]
    [InlineData("shapes-binary.frd")]
    public void QuadraticElementsComeBackInTheOrderOfTheDeck(string name)
    {
        var (deck, result) = (ReadMesh(FeFiles.Calculix("shapes.inp")), ReadMesh(FeFiles.Calculix(name)));
        Assert.Equal([ElementShape.Hex20, ElementShape.Wedge15, ElementShape.Tet10], result.Shapes);
        Assert.Equal(deck.Connectivity, result.Connectivity);
        Assert.Equal(deck.Coordinates, result.Coordinates);
    }

    [Fact]
    public void BinaryAndAsciiAgreeToTheDigitsPrinted() => Close(
        Array.ConvertAll(Read(FeFiles.Calculix("shapes-binary.frd")).Stresses.Values(), value => (double)value),
        Read(Shapes).Stresses.Values(),
        1e-5);

    [Fact]
    public void AStaticStepGivesItsStressAndNotItsStrainInTheUnitStated()
    {
        var file = Read(Shapes, new() { Subcases = [1], Unit = StressUnit.GPa });
        Close([0, 0, 100_000, 0, 0, 0], file.At(7), 1e-4);
        Assert.Equal(0, file.Stresses.Normals![file.PointOf(7)].Z);
    }

    [Fact]
    public void WithAFilePerModeACornersNormalSuitsThemAll()
    {
        var (idle, pulled) = (Read(Shapes, new() { Subcases = [1] }), Read(Shapes, new() { Subcases = [1] }));
        for (int point = 0; point < idle.Stresses.Count; point++)
            idle.Stresses[point].Clear();
        idle.Stresses.Normals = SurfaceNormals.For(idle.Mesh!, idle.Stresses);
        Assert.NotEqual(0, idle.Stresses.Normals[idle.PointOf(7)].Z);
        var joined = ModeFiles.Join(["idle", "pulled"], new(), (path, _) => path == "idle" ? idle : pulled);
        Assert.Equal(0, joined.Stresses.Normals![joined.PointOf(7)].Z);
    }

    [Fact]
    public void VibrationModesKeepTheirNumbersBesideAStaticStep()
    {
        var file = Read(Shapes);
        Assert.Equal([1, 2, 3], file.Stresses.Modes);
        file.Warned("mode 2 = subcase 2 mode 2, mode 3 = subcase 1");
        Assert.Equal(file.At(7, modeIndex: 1), Read(Shapes, new() { Modes = [2] }).At(7));
        Assert.Empty(Read(Shapes, new() { Subcases = [2] }).Warnings);
        Refused("no stresses for mode 9. Choose stress.modes from 1, 2, 3", () => Read(Shapes, new() { Modes = [9] }));
        Refused("no stresses for subcase 5", () => Read(Shapes, new() { Subcases = [5] }));
    }

    [Fact]
    public void OnlyKeptNodesAreReservedAndTheirValuesAreTheSame()
    {
        long reserved = 0;
        var (all, one) =
            (Read(Shapes), Read(Shapes, new() { Keep = id => id == 7, Reserve = bytes => reserved = bytes }));
        Assert.Equal(3 * 6 * sizeof(float), reserved);
        Assert.Equal(all.Stresses[all.PointOf(7)].ToArray(), one.Stresses.Values());
        Assert.Equal([all.Stresses.Normals![all.PointOf(7)]], one.Stresses.Normals!);
        Assert.Equal(0, Read(Shapes, new() { Keep = _ => false }).Stresses.Count);
    }

    [Fact]
    public void AFileSavedOnWindowsUnderAnotherNameReadsTheSame()
    {
        string text = File.ReadAllText(Shapes).ReplaceLineEndings("\r\n");
        string path = folder.Write("result.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        Assert.Equal(Read(Shapes).Stresses.Values(), Read(path).Stresses.Values());
    }

    [Theory]
    [InlineData("STRESS  ", "ZZSTR   ", "no stress tensor to superpose, only the results 1 TOSTRAIN, 3 ZZSTR")]
    [InlineData("SYZ ", "SZZ ", "not the 6 of a tensor")]
    [InlineData("2C                            45", "2C                     999999999", "line 12: 999999999 rows")]
    [InlineData(" -1         1-4.70577E-19", " -1         1         NaN", "node 1 does not have 6 finite numbers")]
    [InlineData(" -1         1-4.70577E-19", " -1         1-4.70577E+99", "node 1, mode 3: the stress is not a finite")]
    [InlineData(" -1         1-4.70577E-19", " -1         2-4.70577E-19", "node 2 comes twice")]
    public void ABadFileIsRefusedWithThePlaceAndCause(string text, string replacement, string message) =>
        Refused(message, () => Read(folder.Write("bad.frd", File.ReadAllText(Shapes).Replace(text, replacement))));

    [Theory]
    [InlineData("shapes.frd", ", line ")]
    [InlineData("shapes-binary.frd", ", byte ")]
    public void ATruncatedFileIsRefusedWithThePlace(string name, string place) =>
        Refused(place, () => Read(folder.Write(name, File.ReadAllBytes(FeFiles.Calculix(name))[..^100])));

    [Fact]
    public void AFileCutBetweenResultsWarnsAndOneCutInAHeadingIsRefused()
    {
        string text = File.ReadAllText(Shapes);
        int last = text.LastIndexOf("    1PSTEP", StringComparison.Ordinal);
        Read(folder.Write("cut.frd", text[..last])).Warned("lacks its closing 9999");
        Refused("ends in the heading of a result", () => Read(folder.Write("cut.frd", text[..(last + 20)])));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void ShortRowsAndFloat64RowsAreRead(int format)
    {
        double[] stress = [1, -2, 3, -4, 5, -6];
        string heading = $"    1C\n  100CL  101 1.000000000{1,12}{0,22}{1,5}{format,12}\n -4  STRESS      6    1\n"
            + " -5  SXX\n -5  SYY\n -5  SZZ\n -5  SXY\n -5  SYZ\n -5  SZX\n";
        byte[] row = format == 0
            ? [.. " -1123451.00000E+00-2.00000E+00 3.00000E+00-4.00000E+00 5.00000E+00-6.00000E+00\n -3\n"u8]
            : [.. BitConverter.GetBytes(12345), .. stress.SelectMany(BitConverter.GetBytes)];
        Close(stress, Read(folder.Write("one.frd", [.. Encoding.ASCII.GetBytes(heading), .. row])).At(12345));
    }

    [SharedTheory]
    [InlineData("calculix_16modes.frd")]
    [InlineData("calculix_binary_6steps.frd")]
    [InlineData("calculix_binary_thermomech.frd")]
    public void RealFilesMatchAnotherReader(string name)
    {
        var file = Read(Public(name));
        using var expected = JsonDocument.Parse(File.ReadAllText(Public($"{name}.expected.json")));
        var blocks = expected.RootElement.GetProperty("stress_blocks").EnumerateArray().ToList();
        Assert.Equal(expected.RootElement.GetProperty("mesh_nodes").GetInt32(), file.Mesh!.NodeIds.Length);
        Assert.Equal(blocks.Count, file.Stresses.Modes.Count);
        foreach (var (mode, block) in blocks.Index())
        {
            var rows = file.Stresses.Points.Select(point => file.At(point.NodeId, null, mode)).ToList();
            Assert.Equal(block.GetProperty("rows").GetInt32(), rows.Count);
            Close(Numbers("first"), file.At(block.GetProperty("first_id").GetInt64(), null, mode));
            Close(Numbers("last"), file.At(block.GetProperty("last_id").GetInt64(), null, mode));
            Close<float>(Numbers("min"), [.. Enumerable.Range(0, 6).Select(i => rows.Min(row => row[i]))]);
            Close<float>(Numbers("max"), [.. Enumerable.Range(0, 6).Select(i => rows.Max(row => row[i]))]);

            double[] Numbers(string key) => block.GetProperty(key).Deserialize<double[]>()!;
        }
    }
}
