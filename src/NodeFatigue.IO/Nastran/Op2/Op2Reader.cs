using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Nastran.Geometry;
using NodeFatigue.IO.Nastran.Results;

namespace NodeFatigue.IO.Nastran.Op2;

/// <summary>The binary results of MSC, NX and Autodesk Nastran and of OptiStruct.</summary>
internal sealed class Op2Reader : IStressReader, IMeshReader
{
    public string Name => "Nastran OP2";

    public static NastranModel ReadModel(string path)
    {
        using var file = new Op2File(path);
        return Op2Geometry.Read(file, file.Records()) ?? throw new InputException(
            path, null, "the file holds no mesh", "Name the bulk data instead, or solve with PARAM,OGEOM,YES.");
    }

    public bool Recognises(FileProbe probe) =>
        probe.HasExtension(".op2")
        || (Op2File.FramingOf(probe.Head) is var (word, _)
            && probe.Head.Length >= word + 8
            && probe.Head.AsSpan(word + 4).StartsWith(probe.Head.AsSpan(0, 4)));

    public Mesh Read(string path, Action<string> warn) => ReadModel(path).Mesh;

    public StressFile Read(string path, StressRequest request)
    {
        using var file = new Op2File(path);
        var records = file.Records();
        return new NastranStresses(path, Op2Results.Index(file, records), request)
            .Read(() => Op2Geometry.Read(file, records));
    }
}
