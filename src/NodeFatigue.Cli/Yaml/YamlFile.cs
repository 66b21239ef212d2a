using NodeFatigue.Core;
using NodeFatigue.IO.Text;

namespace NodeFatigue.Cli.Yaml;

/// <summary>Reads a job or material file.</summary>
internal static class YamlFile
{
    public const int MaxBytes = 16 << 20;

    /// <summary>The file's top value, after the overrides, each written as <c>key.path=value</c>.</summary>
    public static YamlValue Read(string path, IEnumerable<string>? overrides = null)
    {
        var root = YamlTreeBuilder.Parse(ReadText(path), path);
        if (root.IsNull)
            throw new InputException(path, null, "the file is empty", "Check that it is the file you meant.");
        foreach (string assignment in overrides ?? [])
            root = YamlOverride.Apply(root, assignment);
        return root;
    }

    /// <summary>Refuses a file whose optional <c>version</c> is newer than this program's. Call it first.</summary>
    public static YamlValue OfVersion(this YamlValue root, int newest) =>
        root["version"] is { } version && version.Integer(1) > newest
            ? throw version.Fault(
                $"the file is of version {version.Scalar}, and this program reads up to version {newest}",
                "Use a newer NodeFatigue.")
            : root;

    private static string ReadText(string path)
    {
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "this is a folder" : "the file does not exist";
            throw new InputException(path, null, cause, "Give the path of a YAML file.");
        }

        if (new FileInfo(path).Length > MaxBytes)
        {
            throw new InputException(
                path, null, $"the file is larger than the limit of {MaxBytes >> 20} MB",
                "Give the path of a YAML file.");
        }

        // Text pasted from a mail or a web page has no-break spaces, which look the same but are not YAML's.
        string text = TextFile.Open(path).ReadAll().Replace('\u00A0', ' ');
        return text.Contains('\0')
            ? throw new InputException(path, null, "the file is not text", "Give the path of a YAML file.")
            : text;
    }
}
