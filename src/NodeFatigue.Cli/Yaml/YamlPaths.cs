namespace NodeFatigue.Cli.Yaml;

/// <summary>Reads paths, which are relative to the file that holds them and may be written the Windows way.</summary>
internal static class YamlPaths
{
    /// <summary>The full path, whether or not anything is there.</summary>
    public static string FullPath(this YamlValue value)
    {
        // In double quotes YAML turns the \r of "data\road.csv" into a carriage return, which no path means.
        string text = value.Text().Any(IsEscape) ? value.Quoted ?? value.Text() : value.Text();
        if (text.Length == 0 || text.Contains('\0'))
            throw value.Fault("this is not a path", "Give a path, relative to this file.");
        if (!OperatingSystem.IsWindows() && text is [_, ':', '\\' or '/', ..] or ['\\', '\\', ..])
        {
            throw value.Fault(
                $"'{text}' is on a Windows drive, which this machine does not have",
                "Give a path relative to this file.");
        }

        string folder = Path.GetDirectoryName(Path.GetFullPath(value.Origin.File))!;
        string literal = Path.GetFullPath(text, folder);
        return Path.Exists(literal) ? literal : Path.GetFullPath(text.Replace('\\', '/'), folder);
    }

    /// <summary>The full path of a file or folder that exists.</summary>
    public static string ExistingPath(this YamlValue value)
    {
        string path = value.FullPath();
        if (Path.Exists(path))
            return path;
        var folder = Directory.GetParent(path);
        var neighbours = folder is { Exists: true }
            ? folder.EnumerateFileSystemInfos("*", new EnumerationOptions()).Take(1000).Select(entry => entry.Name)
            : [];
        throw value.Fault(
            $"the file {path} does not exist",
            $"{Suggestion.For(Path.GetFileName(path), neighbours)}Paths are relative to "
            + $"{Path.GetFileName(value.Origin.File)}.");
    }

    private static bool IsEscape(char letter) => char.IsControl(letter) || letter is '\u00A0' or '\u2028' or '\u2029';
}
