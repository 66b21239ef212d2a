using System.Globalization;
using System.Text;
using CsCheck;
using NodeFatigue.IO.Tables;
using NodeFatigue.IO.Text;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.Text;

public class TextTableTests
{
    private static readonly string[] Formats = ["R", "E5", "G9", "G15", "F3"];

    [Theory]
    [InlineData("time,a,b\n0,1.5,-2\n0.5,1250.25,4\n")]
    [InlineData("time,a,b\r\n0,1.5,-2\r\n0.5,1250.25,4")]
    [InlineData("time,a,b\r0,1.5,-2\r0.5,1250.25,4\r\u001a")]
    [InlineData("TIME;a;b\n0;1,5;-2\n0,5;1250,25;4\n")]
    [InlineData("sep=;\ntime;a;b\n0;1,5;-2\n0,5;1.250,25;4\n")]
    [InlineData("time\ta\tb\t\n0\t1.5\t\u22122\t\n0.5\t1,250.25\t4\t\n")]
    [InlineData("  time     a   b\n 0   1,5  -2\n0,5 1250,25\t4\n")]
    [InlineData("time, a, b\n0, +1.5, -2.\n.5, 1.25025D+03, 0.4+1\n")]
    [InlineData("\"time\",\"a\",\"b\"\n\"0\",\"1,5\",\"-2\"\n\"0,5\",\"1250,25\",\"4\"\n")]
    [InlineData("Rig 4, run 12\n\nRate,2\ntime,a,b\ns,kN,Nm\n0,1.5,-2\n\n,,\n# pothole\n0.5,1250.25,4 # last\n")]
    [InlineData("Time (s)  a (kN)  b (N m)\n-----\n0 1.5 -2\n0.5 1250.25 4\n")]
    [InlineData("Time [ms] a [kN] b [N m]\n0 1.5 -2\n500 1250.25 4\n")]
    [InlineData("time,\"a\n[kN]\",\"b\n[kN]\"\n0,1.5,-2\n0.5,1250.25,4\n")]
    [InlineData("# made by numpy\n# time a b\n0 1.5 -2\n0.5 1250.25 4\n")]
    [InlineData(",time,a,b\n0,0,1.5,-2\n1,0.5,1250.25,4\n")]
    [InlineData("time,a,b\n0,1.5,-2\n\uFEFFtime,a,b\n0.5,1250.25,4\n")]
    [InlineData("a,t_s,b,note\n1.5,0,-2,\"kerb, left\"\n1250.25,0.5,4,\n")]
    [InlineData("timestamp,a,b\n2024-03-04 10:00:00,1.5,-2\n2024-03-04 10:00:00.5,1250.25,4\n")]
    [InlineData("time a b\n0.0E+00 0.15E+01-0.20E+01\n0.5E+00 0.125025E+04 0.4E+01\n")]
    [InlineData("```\n| time | a | b |\n|---|---|---|\n| 0 | １．５ | -2 |\n| 0.5 | 1250.25 | 4 |\n```\n")]
    [InlineData("time,\ta,\tb\n0,\t1.5,\t-2\n0.5,\t1250.25,\t4\n")]
    public void TextAsPeopleSaveItGivesTheSameLoads(string text)
    {
        var table = Loads(text);

        Assert.Equal(["a", "b"], table.Names());
        Assert.Equal([1.5, 1250.25, -2, 4], table.Flat());
        Assert.Equal(0.5, table.TimeOf!(1));
    }

    [Theory]
    [InlineData("utf-8", true, "하중")]
    [InlineData("utf-16", true, "하중")]
    [InlineData("utf-16BE", true, "Größe")]
    [InlineData("utf-16", false, "Größe")]
    [InlineData("utf-16BE", false, "하중")]
    [InlineData("utf-32", true, "하중")]
    [InlineData("ks_c_5601-1987", false, "좌측 하중")]
    [InlineData("windows-1252", false, "Größe µ°")]
    public void EveryEncodingGivesTheSameNames(string name, bool mark, string heading)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        var table =
            Loads([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"time,{heading}\n0,1.5\n1,-2\n")]);

        Assert.Equal([heading], table.Names());
        Assert.Equal([1.5, -2], table.Flat());
        Assert.Equal(!name.StartsWith("utf", StringComparison.Ordinal), table.Warnings.Count == 1);
    }

    [Fact]
    public void AStatedCodePageIsUsed()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("Сила\n1\n2\n");

        Assert.Equal(["Сила"], Loads(bytes, options: new TextOptions { Encoding = "cp1251" }).Names());
        Refused(() => Loads(bytes, options: new TextOptions { Encoding = "klingon" }), "not a known encoding");
    }

    [Theory]
    [InlineData("Fz\n1,5\n-2\n3,25\n", new[] { 1.5, -2, 3.25 })]
    [InlineData("1,5\n-2,05\n3,25\n", new[] { 1.5, -2.05, 3.25 })]
    [InlineData("a,b\n1,5\n-2,7\n", new[] { 1.0, -2, 5, 7 })]
    [InlineData("Run 5 of 12\n7.5\n-1\n", new[] { 7.5, -1 })]
    [InlineData("time,1,2\n0,5.5,6\n1,7,8\n", new[] { 5.5, 7, 6, 8 })]
    [InlineData(",0,1\n0,5.5,6.5\n1,7.5,8.5\n", new[] { 5.5, 7.5, 6.5, 8.5 })]
    [InlineData("0,1,2\n5.5,6.5,7.5\n1.0,2.0,3.0\n", new[] { 5.5, 1, 6.5, 2, 7.5, 3 })]
    [InlineData("0,0,0\n5.5,6.5,7.5\n", new[] { 0, 5.5, 0, 6.5, 0, 7.5 })]
    [InlineData("Rig data\nN,M\n1.5,2\n", new[] { 1.5, 2 })]
    [InlineData("1,\n-2,\n", new[] { 1.0, -2 })]
    [InlineData("1, 5\n-2, 7\n", new[] { 1.0, -2, 5, 7 })]
    public void HeadingsAndCommasAreToldFromTheRows(string text, double[] values) =>
        Assert.Equal(values, Loads(text).Flat());

    [Theory]
    [InlineData("1,5\n-2,7\n", "line 1", "two columns, or one number")]
    [InlineData("a\tb\n1,234\t5\n", "line 2", "decimals or thousands")]
    [InlineData("a;b\n1.234;5\n", "line 2", "decimals or thousands")]
    [InlineData("a;b\n1,5;2\n1.5;3\n", "line 3, column a", "decimal mark ','")]
    [InlineData("time,a\n0,0,1,5\n0,1,2,5\n", "line 2", "decimal commas")]
    [InlineData("a,b\n1.5,2\n3.5\n", "line 3", "2 columns")]
    [InlineData("a b c\n1.5 2 3\n4 5\n6 7 8\n", "line 3", "3 columns")]
    [InlineData("a,b\n1.5,\n3.5,4\n", "line 2, column b", "empty")]
    [InlineData("a,b\n1.5,x\n3.5,4\n", "line 2, column b", "'x' is not a number")]
    [InlineData("a,b\nx,1\n3.5,4\n", "line 2, column a", "'x' is not a number")]
    [InlineData("1.5,x\n3.5,4\n", "line 1, column 2", "'x' is not a number")]
    [InlineData("a\n1O.5\n3.5\n", "line 2, column a", "not a number")]
    [InlineData("NaN\n3.5\n", "line 1", "not a finite number")]
    [InlineData("a\n1.5\n#N/A\n3.5\n", "line 3", "not a finite number")]
    [InlineData("a\n1.5\n#######\n3.5\n", "line 3", "not a number")]
    [InlineData("a b\n1.5 2\n******** 2\n3.5 2\n", "line 3", "not a number")]
    [InlineData("a\n1.5\n1e999\n", "line 3", "not a finite number")]
    [InlineData("a\n1.5\n1e39\n", "line 3", "32-bit")]
    [InlineData("a,b\n1.5,2\nTotal,2\n", "line 3", "'Total'")]
    [InlineData("  1.250  2.250\n  3.250  4.250\n  5.250  6.250\n  7.250  8.250\n  9.250  1.2", "line 5", "cut short")]
    [InlineData("a,b\n", "loads.txt", "no row")]
    [InlineData("", "loads.txt", "empty")]
    public void WhatIsDamagedOrAmbiguousIsRefusedAtItsLine(string text, string place, string cause) =>
        Refused(() => Loads(text), place, cause);

    [Theory]
    [InlineData("1,5\n-2,7\n", ',', new[] { 1.5, -2.7 })]
    [InlineData("1,5\n-2,7\n", '.', new[] { 1.0, -2, 5, 7 })]
    [InlineData("a;b\n1.234;5\n", ',', new[] { 1234.0, 5 })]
    [InlineData("a;b\n1.234;5\n", '.', new[] { 1.234, 5 })]
    public void AStatedDecimalMarkSettlesTheDoubt(string text, char mark, double[] values) =>
        Assert.Equal(values, Loads(text, new TextOptions { DecimalMark = mark }).Flat());

    [Theory]
    [InlineData("2 3\na b c\n1 2 3\n", "line 1: '2 3' is above the table")]
    [InlineData("0,1,2\n5.5,6.5,7.5\n", "line 1: '0,1,2' was taken for headings")]
    [InlineData("Front left wheel\n5.5 6.5\n", "line 1: 'Front left wheel' does not name 2 columns")]
    public void ALineThatMightHaveBeenReadAnotherWayGetsAWarning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Loads(text).Warnings), StringComparison.Ordinal);

    [Fact]
    public void TheMachinesCultureChangesNothing()
    {
        var before = CultureInfo.CurrentCulture;
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = german;
        try
        {
            Assert.Equal([1.5, 0.12345678901234568], Loads("1.5\n0.123456789012345678\n").Flat());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void NumbersAreRoundedAsTheRuntimeRoundsThem() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-40, 40], Gen.Int[0, 4].Select(i => Formats[i])).Sample(
            (mantissa, exponent, format) =>
            {
                string text = (mantissa * Math.Pow(10, exponent)).ToString(format, CultureInfo.InvariantCulture);
                return NumberFormat.Plain.TryParse(text, out double value)
                    && value == double.Parse(text, CultureInfo.InvariantCulture);
            },
            seed: "0000000000Aa",
            iter: 20_000);

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public void AFileOfSeveralPiecesKeepsEveryRowAndLineNumber(string name, string newline)
    {
        const int Rows = 150_000;
        var encoding = Encoding.GetEncoding(name);
        string text =
            $"time,a{newline}" + string.Concat(Enumerable.Range(0, Rows).Select(i => $"{i},{i % 977}.5{newline}"));

        Assert.Equal(Enumerable.Range(0, Rows).Select(i => i % 977 + 0.5), Loads(encoding.GetBytes(text)).Flat());
        Refused(() => Loads(encoding.GetBytes($"{text}{Rows},?")), $"line {Rows + 2}, column a");
    }

    [Fact]
    public void AnEndlessLineIsRefused() =>
        Refused(() => Loads(new string('1', 2 * TextTable.MaxLineBytes)), "line 1", "longer than the limit");

    [Fact]
    public void ATableOfTestsKeepsItsTextUnitsAndLines()
    {
        using var folder = new TempFolder();
        string path = folder.Write(
            "tests.csv", "Lab 3\nSpecimen;Stress;Cycles;Note\n;MPa;-;\nSAE 1045;300,5;1e5\n\nB;250;;run-out\n");

        var table = Table.Open(path, new TextOptions());

        Assert.Equal(new Heading("Stress", "MPa"), table.Headings[table.IndexOf("stress")]);
        Assert.Equal([300.5, 250], table.Numbers(1));
        Assert.Equal([1e5, -1], table.Numbers(2, whenEmpty: -1));
        Assert.Equal((IEnumerable<string?>)[null, "run-out"], table.Texts(3));
        Assert.Equal("line 6", table.Place(1));
    }

    [Theory]
    [InlineData("1-5, 7012\n9")]
    [InlineData("node_id\r\n1 - 5 # weld\r\n7012.0;9\r\n")]
    [InlineData("$ welds\nSET 4 = 1 THRU 5,\n 7012, 9")]
    [InlineData("*NSET, NSET=WELD\n1:5, 7012, 9,\n")]
    public void ANodeListTakesIdsAndRanges(string text)
    {
        using var folder = new TempFolder();

        Assert.Equal([(1, 5), (7012, 7012), (9L, 9L)], InputFiles.ReadNodeList(folder.Write("nodes.txt", text)));
    }

    [Theory]
    [InlineData("1\n5-3\n", "line 2")]
    [InlineData("1\n2.5\n", "line 2")]
    [InlineData("1\nweld\n", "line 2")]
    [InlineData("node_id,x,y\n1,2,3\n", "heads a table")]
    [InlineData("*NSET, NSET=A, GENERATE\n1, 9, 2\n", "GENERATE")]
    [InlineData("# none\n", "no nodes")]
    public void ANodeListOfAnythingElseIsRefused(string text, string message)
    {
        using var folder = new TempFolder();

        Refused(() => InputFiles.ReadNodeList(folder.Write("nodes.txt", text)), message);
    }
}
