using System.IO.Hashing;
using NodeFatigue.Cli.Running;
using NodeFatigue.Core;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Cli.Checkpoints;

/// <summary>What a checkpoint or shard is of, and what its run knew before solving.</summary>
/// <param name="Fingerprint">Of the job.</param>
/// <param name="Shard">The run's share of the nodes; a whole run is shard 0 of 1.</param>
/// <param name="Points">How many points that share holds.</param>
/// <param name="InteriorNodes">How many nodes of it were left out for being inside a solid.</param>
/// <param name="Warnings">The readers' and the solver's.</param>
internal sealed record PointHeader(
    Fingerprint Fingerprint, Shard Shard, int Points, int InteriorNodes, IReadOnlyList<string> Warnings);

/// <summary>
/// The format of checkpoints and shards: a <see cref="RecordFile"/> with a header and then blocks of results. The
/// blocks' checksums are seeded by the header, so no block can pass for another run's.
/// </summary>
/// <param name="Header">The first record.</param>
/// <param name="Seed">For blocks that are appended.</param>
/// <param name="Results">Those of the sound blocks.</param>
/// <param name="Damaged">Whether anything else was in the file.</param>
internal sealed record PointFile(PointHeader Header, long Seed, List<NodeResult> Results, bool Damaged)
{
    public const int FormatVersion = 1;
    private const int PointsPerBlock = 1024;

    /// <summary>Starts a file, and returns the seed of its blocks.</summary>
    public static long WriteHeader(Stream stream, PointHeader header)
    {
        byte[] payload = RecordFile.Payload(writer =>
        {
            writer.Write(FormatVersion);
            writer.Write(header.Shard.Index);
            writer.Write(header.Shard.Count);
            writer.Write(header.Points);
            writer.Write(header.InteriorNodes);
            WriteTexts(writer, [.. header.Warnings]);
            WriteTexts(writer, [.. header.Fingerprint.Parts.Keys]);
            WriteTexts(writer, [.. header.Fingerprint.Parts.Values]);
        });
        RecordFile.Write(stream, payload, seed: 0);
        return SeedOf(payload);
    }

    public static void WriteResults(Stream stream, ReadOnlySpan<NodeResult> results, long seed)
    {
        using var block = new MemoryStream();
        using var writer = new BinaryWriter(block);
        for (int i = 1; i <= results.Length; i++)
        {
            Write(writer, results[i - 1]);
            if (i % PointsPerBlock != 0 && i != results.Length)
                continue;
            RecordFile.Write(stream, block.GetBuffer().AsSpan(0, (int)block.Length), seed);
            block.SetLength(0);
        }
    }

    /// <exception cref="InputException">The header is damaged, or of a newer format.</exception>
    public static PointFile Read(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        byte[] first = RecordFile.Read(stream, seed: 0)
            ?? throw new InputException(path, "byte 0", "its header is damaged", "Solve its nodes again.");
        var header = ReadHeader(first, path);
        var results = new List<NodeResult>();
        var layers = new Dictionary<string, string>();
        bool whole = RecordFile.ReadAll(stream, SeedOf(first), payload =>
        {
            using var reader = new BinaryReader(new MemoryStream(payload));
            while (reader.BaseStream.Position < payload.Length)
                results.Add(ReadResult(reader, layers));
        });
        return new PointFile(header, SeedOf(first), results, !whole);
    }

    private static long SeedOf(byte[] header) => (long)XxHash3.HashToUInt64(header);

    private static PointHeader ReadHeader(byte[] payload, string path)
    {
        using var reader = new BinaryReader(new MemoryStream(payload));
        if (reader.ReadInt32() is not FormatVersion and var version)
        {
            throw new InputException(
                path, null, $"it is of format version {version}, and this program reads up to version {FormatVersion}",
                "Use the NodeFatigue that wrote it.");
        }

        var shard = new Shard(reader.ReadInt32(), reader.ReadInt32());
        int points = reader.ReadInt32(), interior = reader.ReadInt32();
        string[] warnings = ReadTexts(reader), names = ReadTexts(reader), hashes = ReadTexts(reader);
        return new PointHeader(new Fingerprint(names.Zip(hashes).ToDictionary()), shard, points, interior, warnings);
    }

    private static void WriteTexts(BinaryWriter writer, string[] texts)
    {
        writer.Write(texts.Length);
        Array.ForEach(texts, writer.Write);
    }

    private static string[] ReadTexts(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())];

    private static void Write(BinaryWriter writer, in NodeResult result)
    {
        writer.Write(result.Point.NodeId);
        writer.Write(result.Point.Layer is not null);
        if (result.Point.Layer is { } layer)
            writer.Write(layer);
        writer.Write((byte)result.Status);
        writer.Write((byte)result.Method);
        writer.Write((byte)result.Shear);
        writer.Write(result.OutsideTestedRange);
        writer.Write(result.Damage);
        writer.Write(result.DamageBound);
        writer.Write(result.PlaneTheta);
        writer.Write(result.PlanePhi);
        writer.Write(result.PeakStress);
        writer.Write(result.BiaxialityMean);
        writer.Write(result.BiaxialityStd);
        writer.Write(result.AxisSpread);
        writer.Write(result.OutOfPlaneShare);
        writer.Write(result.LocalPeakStress);
    }

    private static NodeResult ReadResult(BinaryReader reader, Dictionary<string, string> layers)
    {
        long nodeId = reader.ReadInt64();
        string? layer = reader.ReadBoolean() ? reader.ReadString() : null;

        // Millions of points share a few layer names.
        if (layer is not null && !layers.TryAdd(layer, layer))
            layer = layers[layer];
        return new NodeResult(new StressPoint(nodeId, layer))
        {
            Status = (NodeStatus)reader.ReadByte(),
            Method = (Method)reader.ReadByte(),
            Shear = (ShearComponent)reader.ReadByte(),
            OutsideTestedRange = reader.ReadBoolean(),
            Damage = reader.ReadDouble(),
            DamageBound = reader.ReadDouble(),
            PlaneTheta = reader.ReadDouble(),
            PlanePhi = reader.ReadDouble(),
            PeakStress = reader.ReadDouble(),
            BiaxialityMean = reader.ReadDouble(),
            BiaxialityStd = reader.ReadDouble(),
            AxisSpread = reader.ReadDouble(),
            OutOfPlaneShare = reader.ReadDouble(),
            LocalPeakStress = reader.ReadDouble(),
        };
    }
}
