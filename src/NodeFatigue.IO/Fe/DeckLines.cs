using System.Text;
using System.Text.Unicode;
using NodeFatigue.Core;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Fe;

/// <summary>The lines of an input deck, with those of the files that it includes in their place.</summary>
internal sealed class DeckLines(string path) : IDisposable
{
    public const int MaxDepth = 32;
    public const int MaxIncludes = 10_000;
    private readonly List<ByteSource> open = [ByteSource.OpenText(path)];
    private int includes;

    /// <summary>The file that the last line came from.</summary>
    public ByteSource Current => open[^1];

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (!Current.TryReadLine(out line))
        {
            if (open.Count == 1)
                return false;
            Current.Dispose();
            open.RemoveAt(open.Count - 1);
        }

        return true;
    }

    /// <summary>Goes on in the named file, which is beside the including file or else beside the first.</summary>
    public void Include(ReadOnlySpan<byte> name)
    {
        if (open.Count > MaxDepth || ++includes > MaxIncludes)
        {
            throw Current.Fault(
                open.Count > MaxDepth
                    ? $"includes nest over {MaxDepth} deep"
                    : $"there are over {MaxIncludes} includes",
                "Check for a file that includes itself.");
        }

        var encoding = Utf8.IsValid(name) ? Encoding.UTF8 : TextFile.Open(Current.Path).Detected.Encoding;
        string relative = encoding.GetString(name).Replace('\\', '/');
        string? found = new[] { Current.Path, path }
            .Select(beside => Path.Combine(Path.GetDirectoryName(beside) ?? "", relative))
            .FirstOrDefault(File.Exists);
        open.Add(ByteSource.OpenText(found ?? throw Missing(relative)));
    }

    public void Dispose() => open.ForEach(source => source.Dispose());

    private InputException Missing(string name) => Current.Fault(
        $"the included file '{string.Concat(name.Take(260).Where(letter => !char.IsControl(letter)))}' does not exist",
        "Give its path relative to this file, in the letter case that it has on disk.");
}
