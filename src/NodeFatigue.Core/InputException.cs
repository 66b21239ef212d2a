namespace NodeFatigue.Core;

/// <summary>A fault in what the user supplied. The command line prints its message alone and exits with 2.</summary>
/// <param name="file">The file at fault, or null where the fault is in no one file.</param>
/// <param name="place">Where in it: "line 12", "row 2, column sxx", "byte 4096", "analysis.method".</param>
/// <param name="cause">What is wrong, as a clause with no full stop.</param>
/// <param name="remedy">What to do about it, as a sentence.</param>
internal sealed class InputException(string? file, string? place, string cause, string remedy)
    : Exception(Compose(file, place, cause, remedy))
{
    public string? File { get; } = file;

    public string? Place { get; } = place;

    public string Cause { get; } = cause;

    public string Remedy { get; } = remedy;

    /// <summary>The same fault, placed in a file by a caller that knows which one the values came from.</summary>
    public InputException In(string path) => new(File ?? path, Place, Cause, Remedy);

    private static string Compose(string? file, string? place, string cause, string remedy)
    {
        string where = string.Join(", ", new[] { file, place }.OfType<string>());
        return where.Length == 0 ? $"{cause}. {remedy}" : $"{where}: {cause}. {remedy}";
    }
}
