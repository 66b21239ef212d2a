using System.IO.Compression;
using NodeFatigue.IO.Tables;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.Text;

public class WorkbookTests
{
    internal static readonly string[] Road = ["Rig 4", "", "time|Fz", "s|kN", "0|1.234", "0.5|-2E-3"];

    [Theory]
    [InlineData("loads.xlsx")]
    [InlineData("no-extension")]
    public void TheOneSheetWithNumbersIsRead(string name)
    {
        var table = Loads(Book(("Notes", ["See the next sheet"]), ("Road", Road)), name);

        Assert.Equal([1.234, -0.002], table.Flat());
        Assert.Equal(("Fz", "kN", 0.5), (table.Channels[0].Name, table.Channels[0].Unit, table.TimeOf!(1)));
    }

    [Fact]
    public void AmongSeveralSheetsOneMustBeNamed()
    {
        byte[] book = Book(("Road", Road), ("Kerb", ["7", "8"]));

        Refused(() => Loads(book, "a.xlsx"), "several sheets", "Road, Kerb");
        Refused(() => Loads(book, "a.xlsx", new TextOptions { Sheet = "Track" }), "no sheet 'Track'");
        Assert.Equal([7, 8], Loads(book, "a.xlsx", new TextOptions { Sheet = "kerb" }).Flat());
    }

    [Fact]
    public void ABadCellIsNamedBySheetAndRow()
    {
        Refused(() => Loads(Book(("Road", [.. Road, "1|#DIV/0!"])), "a.xlsx"), "sheet Road, row 7, column Fz");
        Refused(() => Loads(Book(("Road", ["Fz", "1", "#DIV/0!", "2"])), "a.xlsx"), "sheet Road, row 3");
    }

    [Fact]
    public void ACutWorkbookIsRefused() => Refused(() => Loads(Book(("Road", Road))[..^40], "a.xlsx"), "cut short");

    [SharedFact]
    public void AWorkbookThatExcelWroteIsRead()
    {
        var table = Table.Open(Folders.Shared("public/experiments/chen2024_materials.xlsx"), new TextOptions());

        Assert.Contains("X5CrNi18-10", table.Texts(table.IndexOf("material")));
    }

    /// <summary>A workbook after ECMA-376, whose rows are cells between bars.</summary>
    internal static byte[] Book(params (string Name, string[] Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(
                "_rels/.rels",
                Relationships($"<Relationship Id=\"b\" Type=\"{Links}/officeDocument\" Target=\"xl/workbook.xml\"/>"));
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Links}\"><sheets>"
                + Each(sheets, (sheet, n) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{n}\" r:id=\"s{n}\"/>")
                + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", Relationships(Each(sheets, (_, n) =>
                $"<Relationship Id=\"s{n}\" Type=\"{Links}/worksheet\" Target=\"worksheets/s{n}.xml\"/>")));
            for (int i = 0; i < sheets.Length; i++)
            {
                Add(
                    $"xl/worksheets/s{i + 1}.xml",
                    $"<worksheet {Main}><sheetData>{Each(sheets[i].Rows, Row)}</sheetData></worksheet>");
            }

            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new DateTime(2024, 3, 4, 0, 0, 0, DateTimeKind.Utc);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Each<T>(T[] items, Func<T, int, string> xml) =>
        string.Concat(items.Select((item, i) => xml(item, i + 1)));

    private static string Relationships(string xml) =>
        $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{xml}</Relationships>";

    private static string Row(string cells, int row) =>
        $"<row r=\"{row}\">{Each(cells.Split('|'), (cell, column) => Cell(cell, column, row))}</row>";

    private static string Cell(string cell, int column, int row) => cell switch
    {
        "" => "",
        ['#', ..] => $"<c r=\"{(char)('@' + column)}{row}\" t=\"e\"><v>{cell}</v></c>",
        [>= '-' and <= '9', ..] => $"<c r=\"{(char)('@' + column)}{row}\"><v>{cell}</v></c>",
        _ => $"<c r=\"{(char)('@' + column)}{row}\" t=\"inlineStr\"><is><t>{cell}</t></is></c>",
    };
}
