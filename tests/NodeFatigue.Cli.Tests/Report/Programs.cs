namespace NodeFatigue.Cli.Tests.Report;

internal static class Programs
{
    /// <summary>Every program of this name on the PATH, in its order.</summary>
    public static IEnumerable<string> OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Combine(folder, name))
        .Where(File.Exists);
}
