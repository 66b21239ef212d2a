using NodeFatigue.Core;

namespace NodeFatigue.IO.Tests;

/// <summary>
/// Damages a sound file in seeded ways, and asserts that each result is read or refused as bad input.
/// </summary>
internal static class Fuzz
{
    private const int Rounds = 500;
    private static readonly byte[] Letters = [.. "0123456789 -+.,;*$#=E'\"()\n\r\t"u8, 0, 0x7F, 0xFF];

    public static Task RunAsync(string name, byte[] original, Action<string> read) => Task.Run(() =>
    {
        using var folder = new TempFolder();
        read(folder.Write(name, original));
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            string path = folder.Write(name, Damaged(original, new Random(seed)));
            var fault = Record.Exception(() => read(path));
            Assert.True(fault is null or InputException, $"seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    });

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
