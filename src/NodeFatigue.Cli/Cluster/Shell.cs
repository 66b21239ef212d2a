namespace NodeFatigue.Cli.Cluster;

/// <summary>Writes words so that a POSIX shell takes them as text.</summary>
internal static class Shell
{
    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./=:,%+@".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";

    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
