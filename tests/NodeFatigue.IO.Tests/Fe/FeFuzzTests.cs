using System.Numerics.Tensors;
using System.Text;
using NodeFatigue.IO.Tests.Abaqus;
using NodeFatigue.IO.Tests.Nastran;
using static NodeFatigue.IO.Tests.Nastran.ResultFile;

namespace NodeFatigue.IO.Tests.Fe;

/// <summary>Seeded damage to our own files: each is read to finite values or refused, and none hangs.</summary>
public class FeFuzzTests
{
    [Theory(Timeout = 120_000)]
    [InlineData("shapes.frd")]
    [InlineData("shapes-binary.frd")]
    [InlineData("shapes.inp")]
    [InlineData("assembly.inp")]
    [InlineData("systems.bdf")]
    [InlineData("32.op2")]
    [InlineData("64.op2")]
    [InlineData("stress.pch")]
    [InlineData("loads.pch")]
    public Task ADamagedFileIsReadOrRefused(string name) => Fuzz.RunAsync(name, Original(name), Read);

    private static byte[] Original(string name) => name switch
    {
        "assembly.inp" => Encoding.UTF8.GetBytes(InpReaderTests.Assembly),
        "systems.bdf" => Encoding.UTF8.GetBytes(BulkDataReaderTests.Systems),
        "32.op2" => Op2ReaderTests.WithGeometry(),
        "64.op2" => Op2ReaderTests.WithGeometry(8, bigEndian: true),
        "loads.pch" => Encoding.UTF8.GetBytes(PunchLoadReaderTests.ByMode),
        "stress.pch" => Encoding.UTF8.GetBytes(Punch(
            new Block(75, Corners(1, (3, 1, 2, 3), (1, 4, 5, 6), (2, 7, 8, 9), (3, 1, 1, 1))) { Mode = 1 },
            new Block(39, Solid(2, 0, [1, 2, 3, 4], node => [node, 2, 3, 4, 5, 6])) { Mode = 1 })),
        _ => File.ReadAllBytes(FeFiles.Calculix(name)),
    };

    private static void Read(string path)
    {
        if (path.EndsWith("loads.pch", StringComparison.Ordinal))
            Assert.True(double.IsFinite(InputFiles.ReadLoads([path], new LoadRequest()).Channels[0][0]));
        else if (Path.GetExtension(path) is ".inp" or ".bdf")
            Assert.True(TensorPrimitives.IsFiniteAll<double>(FeFiles.ReadMesh(path).Coordinates));
        else
            Assert.True(TensorPrimitives.IsFiniteAll<float>(FeFiles.Read(path).Stresses.Values()));
    }
}
