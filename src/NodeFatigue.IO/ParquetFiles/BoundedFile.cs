namespace NodeFatigue.IO.ParquetFiles;

/// <summary>
/// A file for Parquet.Net to read. The library takes the end of a stream for the byte 0xFF, which continues a
/// variable-length integer, so a damaged file that leads it there would hold it for ever.
/// </summary>
internal sealed class BoundedFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
{
    public override int ReadByte() =>
        base.ReadByte() is >= 0 and var next ? next : throw new InvalidDataException("a structure runs past its end");
}
