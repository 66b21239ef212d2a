using NodeFatigue.Core;

namespace NodeFatigue.IO;

/// <summary>Opens a file that the user named, turning a wrong name into a fault of the input.</summary>
internal static class UserFile
{
    /// <summary>An unbuffered stream that shares the file with a spreadsheet program that has it open.</summary>
    public static FileStream OpenRead(string path)
    {
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (stream.CanSeek)
                return stream;
            stream.Dispose();
            throw new InputException(path, null, "this is a pipe or device", "Save the data to a file first.");
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException
            or PathTooLongException or ArgumentException)
        {
            throw new InputException(
                path, null, "the file does not exist", "Check the name; paths in a job are relative to the job file.");
        }
        catch (UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? new InputException(path, null, "this is a folder", "Name a file in it.")
                : new InputException(path, null, "permission to read the file is denied", "Check its permissions.");
        }
    }

    public static InputException Changed(string path) =>
        new(path, null, "the file changed while it was being read", "Wait until it is written, and run again.");
}
