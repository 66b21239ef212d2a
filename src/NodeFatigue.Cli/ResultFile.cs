namespace NodeFatigue.Cli;

/// <summary>A file that a command writes, always under a temporary name first.</summary>
internal sealed record ResultFile(string Name, Action<Stream> Write)
{
    /// <summary>Writes one file and then renames it, so that a failure leaves an earlier one as it was.</summary>
    /// <param name="path">Its folder is created.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="locked">
    /// Whether no other process writes it, so that a killed run's temporary file is reused.
    /// </param>
    public static void Save(string path, Action<Stream> write, bool locked = false)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string temporary = locked ? $"{path}.tmp" : $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public void SaveIn(string folder) => Save(Path.Combine(folder, Name), Write);
}
