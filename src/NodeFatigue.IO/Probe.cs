using NodeFatigue.Core;

namespace NodeFatigue.IO;

/// <summary>Takes the first look at an input.</summary>
internal static class Probe
{
    private const int HeadBytes = 1 << 16;

    public static FileProbe Of(string path)
    {
        if (Directory.Exists(path))
            return new FileProbe(path, []);

        using var stream = UserFile.OpenRead(path);
        byte[] head = new byte[Math.Min(stream.Length, HeadBytes)];
        stream.ReadExactly(head);
        return head.Length > 0
            ? new FileProbe(path, head)
            : throw new InputException(path, null, "the file is empty", "Export or copy it again.");
    }
}
