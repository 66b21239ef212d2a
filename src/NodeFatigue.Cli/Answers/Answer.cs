using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Cli.Terminal;

namespace NodeFatigue.Cli.Answers;

/// <summary>What a command found, for people as listings and for machines as JSON.</summary>
/// <param name="Listings">The conclusion first.</param>
/// <param name="Json">Without the version, warnings and files, which are added to it.</param>
internal sealed record Answer(IReadOnlyList<Listing> Listings, JsonObject Json)
{
    public const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Indented =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>JSON has no infinity or NaN, so they are null.</summary>
    public static JsonNode? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    /// <summary>A page of the conclusion, the warnings, the figures, and then the other listings.</summary>
    public ResultFile Page(string name, string title, params IEnumerable<Html> figures)
    {
        Html[] sections = [.. Listings.Where(listing => !listing.IsEmpty).Select(listing => listing.ToHtml())];
        var page =
            new HtmlPage(title, [sections[0], Blocks.Warnings(Warnings), Blocks.Grid(figures), .. sections[1..]]);
        return new(name, page.Write);
    }

    /// <summary>Writes the files, if any, into the folder, and then prints the answer.</summary>
    public int Deliver(ParseResult parsed, bool asJson, string? folder = null, params IReadOnlyList<ResultFile> files)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        string[] paths = [.. files.Select(file => Path.GetFullPath(Path.Combine(folder!, file.Name)))];
        foreach (var (file, path) in files.Zip(paths))
            ResultFile.Save(path, file.Write);
        foreach (string warning in Warnings)
            error.WriteLine($"warning: {ConsoleTable.Printable(warning)}");
        if (asJson)
        {
            Json.Insert(0, "version", FormatVersion);
            Json["warnings"] = Array(Warnings.Select(warning => (JsonNode)warning));
            Json["files"] = Array(paths.Select(path => (JsonNode)path));
            output.WriteLine(Json.ToJsonString(Indented));
            return ExitCode.Done;
        }

        foreach (var listing in Listings.Where(listing => !listing.IsEmpty))
            listing.Write(output);
        foreach (string path in paths)
            error.WriteLine($"Wrote {ConsoleTable.Printable(path)}");
        return ExitCode.Done;
    }
}
