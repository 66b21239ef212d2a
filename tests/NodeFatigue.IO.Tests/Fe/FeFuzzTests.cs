using System.Numerics.Tensors;
using System.Text;
using NodeFatigue.Core;
using NodeFatigue.IO.Tests.Abaqus;
using NodeFatigue.IO.Tests.Nastran;
using static NodeFatigue.IO.Tests.Nastran.ResultFile;

namespace NodeFatigue.IO.Tests.Fe;

/// <summary>Seeded damage to our own files: each is read to finite values or refused, and none hangs.</summary>
public class FeFuzzTests
{
    private const int Rounds = 500;
    private static readonly byte[] Letters = [.. "0123456789 -+.,*$=E'\n\t"u8, 0, 0x7F, 0xFF];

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
    public Task ADamagedFileIsReadOrRefused(string name) => Task.Run(() =>
    {
        using var folder = new TempFolder();
        byte[] original = Original(name);
        Read(folder.Write(name, original));
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            string path = folder.Write(name, Damaged(original, new Random(seed)));
            var fault = Record.Exception(() => Read(path));
            Assert.True(fault is null or InputException, $"seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    });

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

    private static byte[] Damaged(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count), length = Math.Min(random.Next(1, 200), bytes.Count - at);
            switch (random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes[at..(at + length)]);
                    break;
                case < 6:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                default:
                    bytes[at] = Letters[random.Next(Letters.Length)];
                    break;
            }
        }

        return [.. bytes];
    }
}
