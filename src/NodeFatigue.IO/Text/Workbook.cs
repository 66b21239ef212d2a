using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using NodeFatigue.Core;

namespace NodeFatigue.IO.Text;

/// <summary>An Excel worksheet, written out as tab-separated text so that one set of rules finds every table.</summary>
internal static class Workbook
{
    /// <summary>The most that a workbook may unpack to.</summary>
    public const long MaxUnpackedBytes = 1L << 30;

    public static bool Recognises(FileProbe probe) => probe.Head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => probe.HasExtension(".xlsx", ".xlsm", ".xlsb")
            || probe.Head.AsSpan().IndexOf("xl/"u8) >= 0,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => probe.HasExtension(".xls", ".xlsx"),
        _ => false,
    };

    public static TextTable Open(string path, TextOptions options, bool shortRows)
    {
        char mark = options.DecimalMark ?? '.';
        var (name, text) = ReadSheet(path, options.Sheet, mark);
        var source = new TextSource(
            path,
            () => new MemoryStream(text.Array!, 0, text.Count, writable: false),
            new TextEncoding(Encoding.UTF8),
            $"sheet {Excerpt.Of(name)}, row");
        return new TextTable(source, '\t', new NumberFormat(mark, Grouped: options.DecimalMark is not null), shortRows);
    }

    private static (string Name, ArraySegment<byte> Text) ReadSheet(string path, string? wanted, char mark)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = UserFile.OpenRead(path);
        try
        {
            CheckUnpackedSize(stream, path);
            using var reader = ExcelReaderFactory.CreateReader(stream);
            return Choose(reader, wanted, mark, path);
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // The library reports a damaged package through a dozen exception types.
            throw new InputException(
                path,
                $"byte {(stream.CanSeek ? stream.Position : 0)}",
                $"the workbook is damaged, cut short or protected by a password ({Excerpt.Of(fault.Message)})",
                "Open it in a spreadsheet program and save it again, as .xlsx or CSV.");
        }
    }

    private static void CheckUnpackedSize(FileStream stream, string path)
    {
        bool zipped = stream.ReadByte() == 'P';
        if (zipped)
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
                throw TooLarge(path);
        }

        stream.Position = 0;
    }

    private static (string, ArraySegment<byte>) Choose(IExcelDataReader reader, string? wanted, char mark, string path)
    {
        var names = new List<string>();
        var filled = new List<(string Name, ArraySegment<byte> Text)>();
        do
        {
            names.Add(reader.Name);
            bool candidate = wanted is null
                ? reader.VisibleState is null or "visible"
                : string.Equals(reader.Name.Trim(), wanted.Trim(), StringComparison.OrdinalIgnoreCase);
            if (candidate && Render(reader, mark, path) is { } text)
                filled.Add((reader.Name, text));
        }
        while (filled.Count < 2 && reader.NextResult());

        if (filled.Count == 1)
            return filled[0];
        while (reader.NextResult())
            names.Add(reader.Name);
        string cause = filled.Count > 1 ? "several sheets hold numbers"
            : wanted is null ? "no sheet holds numbers"
            : $"there is no sheet '{Excerpt.Of(wanted)}' that holds numbers";
        throw new InputException(
            path, null, cause, $"Name one beside the file with sheet: (--sheet for convert): {Excerpt.List(names)}.");
    }

    /// <summary>The sheet as UTF-8, a line per row; null if it has no numbers.</summary>
    private static ArraySegment<byte>? Render(IExcelDataReader reader, char mark, string path)
    {
        using var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes, new UTF8Encoding(false));
        bool numbers = false, afterLoneNumber = false;
        int emptyRows = 0;
        while (reader.Read())
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => TextOf(reader, column, mark))];
            string[] filled = Array.FindAll(cells, cell => cell.Length > 0);
            if (filled.Length == 0)
            {
                emptyRows++;
                continue;
            }

            // The library gives an error cell as an empty one, so a gap in a lone column is not a blank row.
            bool loneNumber = filled is [var only] && Dialect.IsNumber(only);
            for (; emptyRows > 0; emptyRows--)
                writer.Write(afterLoneNumber && loneNumber ? string.Join('\t', cells.Select(Gap)) + "\n" : "\n");
            writer.Write(string.Join('\t', cells));
            writer.Write('\n');
            (numbers, afterLoneNumber) = (numbers || Array.Exists(filled, Dialect.IsNumber), loneNumber);
            if (bytes.Length > MaxUnpackedBytes)
                throw TooLarge(path);
        }

        writer.Flush();
        return numbers ? new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length) : (ArraySegment<byte>?)null;
    }

    private static string Gap(string below) => below.Length > 0 ? "#N/A" : "";

    private static string TextOf(IExcelDataReader reader, int column, char mark) => reader.GetValue(column) switch
    {
        null => "",
        double number => number.ToString("R", CultureInfo.InvariantCulture).Replace('.', mark),
        DateTime date => date.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        var other => string.Format(CultureInfo.InvariantCulture, "{0}", other)
            .ReplaceLineEndings(" ").Replace('\t', ' ').Replace('"', '\'').Trim(),
    };

    private static InputException TooLarge(string path) => new(
        path, null, $"the workbook unpacks to more than {MaxUnpackedBytes >> 30} GB", "Save the table as CSV.");
}
