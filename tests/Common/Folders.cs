namespace NodeFatigue.Tests;

/// <summary>Where the tests find the checkout, and the other programs' files that are kept beside it.</summary>
internal static class Folders
{
    public static string Root { get; } = FindRoot();

    public static bool HasShared => Directory.Exists(Shared("public"));

    public static string InRepository(string path) => Path.GetFullPath(path, Root);

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Root, "..", "shared", path));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NodeFatigue.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
