using System.Numerics;
using CsCheck;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.ParquetFiles;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.StressTables;

public class StressTableTests
{
    private const string Plane = "node_id,mode,sxx,syy,sxy\n";
    private const string TwoByTwo = Plane + "7,1,1,2,3\n3,4,4,5,6\n3,1,7,8,9\n7,4,10,11,12\n";

    [Theory]
    [InlineData("node_id,sxx,syy,szz,sxy,syz,sxz\n5,1,2,3,4,5,6")]
    [InlineData("SZX,txy,NODE,tyz,SX,SY,SZ\n6,4,5,5,1,2,3")]
    [InlineData("Node Label  S.Mises  S.S11  S.S22  S.S33  S.S12  S.S13  S.S23\n5 9 1 2 3 4 6 5")]
    [InlineData("Node Label S-S11 S-S22 S-S33 S-S12 S-S13 S-S23\n5 1 2 3 4 6 5")]
    [InlineData("id;σx;σy;σz;τxy;τyz;τzx\n5;1;2;3;4;5;6")]
    [InlineData("nid,x,y,z,oxx,oyy,ozz,txy,tyz,txz\n5,9,9,9,1,2,3,4,5,6")]
    [InlineData("Node\tSX (Pa)\tSY [kPa]\tSZ (N/mm²)\tsxy_GPa\tSYZ (MPa)\tSXZ (N/m^2)\n5\t1e6\t2e3\t3\t4e-3\t5\t6e6")]
    [InlineData("node,sx,sy,sz,sxy,syz,sxz\n-,kPa,kPa,kPa,kPa,kPa,kPa\n5.0,1e3,2e3,3e3,4e3,5e3,6e3")]
    [InlineData("node  sx  sy  sz sxy syz sxz\n     kPa kPa kPa kPa kPa kPa\n5 1e3 2e3 3e3 4e3 5e3 6e3")]
    [InlineData("Node Number\tSX\tSY\tSZ\tSXY\tSYZ\tSXZ\n5\t1,\t2,\t0,3e+001\t4,\t5,\t6,")]
    public void ColumnsAreBoundByName(string text)
    {
        var file = Stress(text);

        Assert.Equal([new StressPoint(5)], file.Stresses.Points);
        Assert.Equal([1, 2, 3, 4, 5, 6], file.Stresses.Flat());
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(TwoByTwo)]
    [InlineData("node,sxx_1,syy_1,sxy_1,sxx_4,syy_4,sxy_4\n7,1,2,3,10,11,12\n3,7,8,9,4,5,6")]
    [InlineData("node,mode4_S11,mode1_S11,mode4_S22,mode1_S22,mode4_S12,mode1_S12\n7,10,1,11,2,12,3\n3,4,7,5,8,6,9")]
    [InlineData("node,S11 (mode 1),S22 Mode 1,S12_1 [MPa],sx4,sy_m4,txy(4)\n7,1,2,3,10,11,12\n3,7,8,9,4,5,6")]
    [InlineData("node,mode,s11,s22,s33,s12\n7,LC1,1,2,0,3\n3,LC4,4,5,0,6\n3,Mode 1,7,8,-0,9\n7,Mode 4,10,11,0,12")]
    [InlineData("Step,Frame,Node Label,S-S11,S-S22,S-S12\nStep-1,Mode  1: Freq = 5.,7,1,2,3\n"
        + "Step-1,Mode  1: Freq = 5.,3,7,8,9\nStep-1,Mode  4: Freq = 9.,7,10,11,12\nStep-1,Mode  4: Freq = 9.,3,4,5,6")]
    public void LongAndWideTablesGiveTheSameStresses(string text)
    {
        var stresses = Stress(text).Stresses;

        Assert.Equal([1, 4], stresses.Modes);
        Assert.Equal([7, 8, 9, 4, 5, 6, 1, 2, 3, 10, 11, 12], stresses.Flat());
    }

    [Fact]
    public void RowsComeInAnyOrderOverAnyIdsAndRowGroups() => Gen.Select(
            Gen.OneOf(Gen.Long[0, 300], Gen.Long[-5, 5], Gen.Long[1L << 60, (1L << 60) + 99]).ArrayUnique[1, 12],
            Gen.Int[1, 4],
            Gen.Int[1, 6],
            Gen.Int[1, 40],
            Gen.Int)
        .Sample(
            (ids, modes, layers, perGroup, seed) =>
            {
                var expected = (
                    from id in ids.Order()
                    from layer in Enumerable.Range(0, (int)(id & 7) % layers + 1)
                    from mode in Enumerable.Range(1, modes)
                    select (id, layer: layer == 0 ? null : $"ply {layer}", mode))
                    .Select((row, i) => (row, i)).ToArray();
                var rows = seed % 2 == 0 ? [.. expected.OrderBy(pair => pair.row.mode)] : expected.ToArray();
                if (seed % 3 == 0)
                    new Random(seed).Shuffle(rows);
                using var folder = new TempFolder();
                using (var stream = File.Create(folder["s.parquet"]))
                {
                    var groups = rows.Chunk(perGroup);
                    ParquetOutput.WriteBatches(stream, groups.Select(IReadOnlyList<ParquetColumn> (group) =>
                    [
                        ParquetColumn.Of("node_id", Array.ConvertAll(group, pair => pair.row.id)),
                        ParquetColumn.Of("layer", Array.ConvertAll(group, pair => pair.row.layer)),
                        ParquetColumn.Of("mode", Array.ConvertAll(group, pair => pair.row.mode)),
                        ParquetColumn.Of("sxx", Array.ConvertAll(group, pair => 3f * pair.i)),
                        ParquetColumn.Of("syy", Array.ConvertAll(group, pair => 3.0 * pair.i + 1)),
                        ParquetColumn.Of("sxy", Array.ConvertAll(group, pair => 3 * pair.i + 2)),
                    ]));
                }

                var stresses = StressAt(folder["s.parquet"]).Stresses;

                Assert.Equal(
                    expected.Select(pair => new StressPoint(pair.row.id, pair.row.layer)).Distinct(), stresses.Points);
                Assert.Equal(Enumerable.Range(0, 3 * rows.Length).Select(i => (float)i), stresses.Flat());
            },
            seed: "0000000000Aa",
            iter: 60);

    [Fact]
    public void OnlyTheKeptNodesAndPickedModesAreHeld()
    {
        long reserved = 0;

        var kept = Stress(TwoByTwo, new() { Keep = id => id == 7, Modes = [4], Reserve = bytes => reserved += bytes });
        var none = Stress(TwoByTwo, new() { Keep = _ => false });

        Assert.Equal([10, 11, 12], kept.Stresses.Flat());
        Assert.Equal(3 * sizeof(float), reserved);
        Assert.Equal((0, 2), (none.Stresses.Count, none.Stresses.Modes.Count));
        Refused(() => Stress(TwoByTwo, new() { Modes = [2] }), "no mode 2", "1, 4");
        Refused(() => Stress(TwoByTwo, new() { Subcases = [1] }), "stress.modes");
        Assert.Equal([4], Stress(TwoByTwo.Replace("mode", "subcase"), new() { Subcases = [4] }).Stresses.Modes);
    }

    [Theory]
    [InlineData(Plane + "1,1,0,0,0\n1,2,0,0,0\n2,1,0,0,0", "line 4", "node 2 has no row for mode 2")]
    [InlineData(Plane + "1,1,0,0,0\n1,1,0,0,0", "line 3", "node 1, mode 1 is repeated; it is also at line 2")]
    [InlineData(Plane + "1,1,0,0,0\n1,2,0,0,0\n2,2,0,0,0\n2,2,0,0,0", "line 5", "node 2, mode 2 is repeated")]
    [InlineData(Plane + "1.5,1,0,0,0", "line 2, column node_id", "whole number")]
    [InlineData(Plane + "1,-1,0,0,0", "column mode", "cannot be a mode number")]
    [InlineData(Plane + "1,1,0,1e39,0", "line 2, column syy", "32-bit")]
    [InlineData(Plane + "1,1,0,nan,0", "line 2, column syy", "finite")]
    [InlineData("node,sxx\n1,2", "line 1", "one stress component")]
    [InlineData("node,sxx,syy\n1,2,3", "line 1", "no column sxy")]
    [InlineData("node,sxx,syy,sxy,szz,syz\n1,2,3,4,5,6", "line 1", "no column sxz")]
    [InlineData("node,E11,E22,E12\n1,2,3,4", "line 1", "no stress tensor")]
    [InlineData("node,S1_1,S2_2,S1_2\n1,2,3,4", "line 1", "no stress tensor")]
    [InlineData("mode,sxx,syy,sxy\n1,2,3,4", "line 1", "node ids")]
    [InlineData("node,sxx,syy,sxy,s11\n1,2,3,4,5", "line 1", "mean the same")]
    [InlineData("node,sxx_1,syy_1,sxy_1,sxx_2,syy_2\n1,2,3,4,5,6", "line 1", "no column sxy for mode 2")]
    [InlineData("node,sxx (Pa),syy,sxy\n1,2,3,4", "line 1", "has none")]
    [InlineData("node,sxx (mm),syy,sxy\n1,2,3,4", "line 1", "not a known unit")]
    [InlineData("node,sxx,syy,sxy,nx\n1,2,3,4,1", "line 1", "normal lacks")]
    [InlineData("1,2,3,4", "line 1", "stress.columns")]
    public void AFaultIsNamedWithItsPlace(string text, string place, string cause) =>
        Refused(() => Stress(text), place, cause);

    [Fact]
    public void AUnitInTheJobIsAppliedAndMustAgreeWithTheHeadings()
    {
        const string InKsi = "node,sxx (ksi),syy (ksi),sxy (ksi)\n1,1,0,0";

        Assert.Equal(6.8947573f, Stress(InKsi).Stresses[0][0]);
        Assert.Equal(6.8947573f, Stress(InKsi, new() { Unit = StressUnit.Ksi }).Stresses[0][0]);
        Assert.Equal(2, Stress(Plane + "1,1,2e6,0,0", new() { Unit = StressUnit.Pa }).Stresses[0][0]);
        Refused(() => Stress(InKsi, new() { Unit = StressUnit.MPa }), "in ksi, but stress.units says MPa");
    }

    [Fact]
    public void AHeaderlessTableTakesItsOrderFromTheJob()
    {
        var request = new StressRequest { Columns = ["node_id", "skip", "s11", "s22", "s33", "s12", "s13", "s23"] };

        Assert.Equal([1, 2, 3, 4, 6, 5], Stress("9 0 1 2 3 4 5 6", request).Stresses.Flat());
        Refused(() => Stress("9 1 2 3 4 5 6", request), "names 8 columns, but the table has 7");
        Refused(() => Stress("n m sx sy sz sxy syz sxz\n9 0 1 2 3 4 5 6", request), "column 7 's13', but it is syz");
    }

    [Fact]
    public void NormalsAreKeptAndMustNotChangeWithTheMode()
    {
        const string Text = "node,mode,sx,sy,sz,sxy,syz,sxz,nx,ny,nz\n1,1,1,2,3,4,5,6,0,2,0\n1,2,1,2,3,4,5,6,";

        Assert.Equal([new Vector3(0, 2, 0)], Stress(Text + "0,2,0").Stresses.Normals!);
        Refused(() => Stress(Text + "1,0,0"), "line 3", "another normal");
    }

    [Fact]
    public void ElementIdsAloneMeanStressesPerElementAndBesideNodesMeanUnaveraged()
    {
        var unaveraged = Stress("element,node,sxx,syy,sxy,remark\n1,5,1,2,3,a\n2,5,4,5,6,b");

        Assert.True(Stress("element_id,sxx,syy,sxy\n1,2,3,4").PerElement);
        Assert.Equal([new(5, "element 1"), new StressPoint(5, "element 2")], unaveraged.Stresses.Points);
        Assert.Collection(
            unaveraged.Warnings, w => Assert.Contains("remark", w), w => Assert.Contains("not averaged", w));
    }

    [Fact]
    public void FilesAreJoinedAsModesInOrder()
    {
        using var folder = new TempFolder();
        string two = folder.Write("a.csv", TwoByTwo);
        string full = folder.Write("b.csv", "node,sx,sy,sz,sxy,syz,sxz\n7,1,2,3,4,5,6\n3,0,0,0,0,0,0");
        string lacking = folder.Write("c.csv", "node,sx,sy,sxy\n7,1,2,3");

        var joined = InputFiles.ReadStress([two, full], new() { Modes = [2, 3] }).Stresses;

        Assert.Equal([2, 3], joined.Modes);
        Assert.Equal([10, 11, 0, 12, 0, 0, 1, 2, 3, 4, 5, 6], joined[1].ToArray());
        Refused(() => InputFiles.ReadStress([two, lacking], new()), "c.csv", "node 3 is missing");
    }

    [Theory]
    [InlineData("a.h5", "\u0089HDF\r\n\u001a\n\0\0\0\u0001", "HDF5")]
    [InlineData("a.odb", "\u0001\0\0\0\u0002", "Field Output")]
    [InlineData("a.rst", "d\0\0\0\0\u0002", "PRNSOL")]
    [InlineData("a.xml", "<?xml version=\"1.0\"?>\n<VTKFile>", "VTK")]
    [InlineData("a.f06", "1 2 3 4", "OP2")]
    [InlineData("a.csv", "1,2\n\0\0\0\0003,4", "binary")]
    public void AFormatThatIsNotReadIsRefusedWithWhatToExport(string name, string content, string advice)
    {
        using var folder = new TempFolder();

        Refused(() => StressAt(folder.Write(name, System.Text.Encoding.Latin1.GetBytes(content))), advice);
        Refused(() => StressAt(folder["absent.csv"]), "absent.csv", "does not exist");
    }
}
