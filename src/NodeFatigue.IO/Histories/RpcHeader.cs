using System.Globalization;
using NodeFatigue.Core;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Histories;

/// <summary>The header of an RPC III file: blocks of 512 bytes, each with four pairs of key and value.</summary>
internal sealed class RpcHeader
{
    public const int KeyBytes = 32, EntryBytes = 128;

    private const int BlockBytes = 512;

    // The format allows 256 blocks; programs that write more channels than it does use more.
    private const int MaxBlocks = 1 << 16;
    private readonly Dictionary<string, (string Value, int Position)> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly BinaryFile file;

    /// <summary>Reads the header, and leaves the file at the first sample.</summary>
    public RpcHeader(BinaryFile file)
    {
        this.file = file;
        Add(file.Bytes(BlockBytes, "the header"), 0);

        // Not from NUM_PARAMS: nCode leaves spare blocks.
        int blocks = Count("NUM_HEADER_BLOCKS");
        Add(
            file.Bytes(blocks <= MaxBlocks ? (blocks - 1) * BlockBytes : throw Bad("NUM_HEADER_BLOCKS"), "the header"),
            BlockBytes);
    }

    public string? this[string key] =>
        entries.TryGetValue(key, out var entry) && entry.Value.Length > 0 ? entry.Value : null;

    public double Number(string key) =>
        NumberFormat.Plain.TryParse(this[key], out double value) && double.IsFinite(value) ? value : throw Bad(key);

    public int Count(string key) =>
        Number(key) is >= 1 and <= int.MaxValue and var count && double.IsInteger(count) ? (int)count : throw Bad(key);

    public InputException Bad(string key) => entries.TryGetValue(key, out var entry)
        ? file.Damaged(entry.Position, $"{key} is '{Excerpt.Of(entry.Value)}'")
        : file.Damaged(0, $"its header has no {key}");

    public string PlaceOf(string key) => string.Create(CultureInfo.InvariantCulture, $"byte {entries[key].Position}");

    private void Add(ReadOnlySpan<byte> bytes, int position)
    {
        for (int at = 0; at < bytes.Length; at += EntryBytes)
        {
            entries.TryAdd(
                BinaryFile.TextOf(bytes.Slice(at, KeyBytes)),
                (BinaryFile.TextOf(bytes[(at + KeyBytes)..(at + EntryBytes)]), position + at));
        }
    }
}
