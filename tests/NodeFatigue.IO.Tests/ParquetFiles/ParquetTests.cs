using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.ParquetFiles;
using static NodeFatigue.IO.Tests.Inputs;

namespace NodeFatigue.IO.Tests.ParquetFiles;

/// <summary>
/// The fixtures were written by DuckDB 1.5 and by Arrow C++ 25, the writer under pandas. Row i of each stress table
/// is node i / 2 + 1, mode i % 2 + 1, with the stresses i / 4, -i / 2 and i % 7.
/// </summary>
public class ParquetTests
{
    [Theory]
    [InlineData("duckdb-zstd.parquet")]
    [InlineData("duckdb-decimals.parquet")]
    [InlineData("duckdb-v2.parquet")]
    [InlineData("duckdb-partitioned")]
    [InlineData("arrow-plain.parquet")]
    [InlineData("arrow-snappy.parquet")]
    [InlineData("arrow-v2.parquet")]
    public void EveryTypeEncodingAndCodecGivesTheSameStresses(string name)
    {
        var stresses = StressAt(Fixture($"parquet/{name}")).Stresses;

        Assert.Equal(Enumerable.Range(1, 150).Select(id => new StressPoint(id)), stresses.Points);
        Assert.Equal(Enumerable.Range(0, 300).SelectMany(i => new[] { i / 4f, -i / 2f, i % 7 }), stresses.Flat());
    }

    [Fact]
    public void LayersAreKeptApart()
    {
        var stresses = StressAt(Fixture("parquet/duckdb-layers.parquet")).Stresses;

        Assert.Equal([new(1, "bottom"), new(1, "top"), new StressPoint(2, "bottom")], stresses.Points.Take(3));
        Assert.Equal([-0.25f, 0.5f, -1], stresses[0, 1].ToArray());
    }

    [Fact]
    public void DeltasThatOverflowInt32AreReadExactly() => Assert.Equal(
        Enumerable.Range(0, 300).Select(i => (double)(i % 2 == 0 ? int.MaxValue - i : int.MinValue + i)),
        LoadsAt(Fixture("parquet/duckdb-delta-overflow.parquet")).Flat());

    [Fact]
    public void ANullIsRefusedAtItsRow() =>
        Refused(() => LoadsAt(Fixture("parquet/duckdb-null.parquet")), "row 2, column fz", "null");

    [Fact]
    public void TimestampsAndTheIndexAreNotChannels()
    {
        var table = LoadsAt(Fixture("parquet/duckdb-timestamps.parquet"));

        Assert.Equal([0, 1.5, 3, 4.5], table.Flat());
        Assert.Equal(0.75, table.TimeOf!(3));
    }

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.NegativeInfinity, "Infinity")]
    [InlineData(1e300, "32-bit")]
    public void AValueThatIsNoLoadIsRefusedAtItsRow(double value, string cause)
    {
        double[] values = new double[ParquetOutput.RowsPerGroup + 5];
        values[^2] = value;

        Refused(() => Loads(Bytes(ParquetColumn.Of("q1", values))), $"row {values.Length - 1}, column q1", cause);
    }

    [Fact]
    public void PartsAreReadInNumericOrderAndMustHaveTheSameColumns()
    {
        using var folder = new TempFolder();
        folder.Write("part-10.parquet", Bytes(ParquetColumn.Of<int>("b", [4]), ParquetColumn.Of<double>("a", [2])));
        folder.Write("part-9.parquet", Bytes(ParquetColumn.Of<float>("a", [1]), ParquetColumn.Of<long>("b", [3])));
        folder.Write("_SUCCESS", "");
        folder.Write(".part-9.parquet.crc", "x");

        Assert.Equal([1, 2, 3, 4], LoadsAt(folder.Root).Flat());
        folder.Write("part-11.parquet", Bytes(ParquetColumn.Of<float>("a", [1])));
        Refused(() => LoadsAt(folder.Root), "part-11.parquet", "the first has a, b");
    }

    [Fact]
    public void ACutOrAlteredFileIsRefusedAtAByte()
    {
        using var folder = new TempFolder();
        byte[] bytes = File.ReadAllBytes(Fixture("parquet/arrow-snappy.parquet"));

        Refused(() => StressAt(folder.Write("cut", bytes[..5000])), "byte 5000", "cut short");
        bytes[100] ^= 1;
        Refused(() => StressAt(folder.Write("altered", bytes)), "byte 4:", "checksum");
    }

    [Theory(Timeout = 60_000)]
    [InlineData(new byte[] { 0x29, 0xFC, 0xFF, 0xFF, 0xFF, 0xFF, 0x07 })]
    [InlineData(new byte[] { 0x15, 0x02, 0x19, 0x5C, 0x00 })]
    public Task AFooterThatDeclaresMoreThanItHoldsIsRefused(byte[] footer) => Task.Run(() => Refused(
        () => Loads([.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8], "a.parquet"),
        "byte 4",
        "shorter than it declares"));

    [Fact]
    public void WhatIsWrittenIsReadBackWithItsNulls()
    {
        using var folder = new TempFolder();
        using (var stream = File.Create(folder["t.parquet"]))
        {
            ParquetOutput.Write(
                stream,
                [
                    ParquetColumn.Of<long>("id", [long.MaxValue, -1]), ParquetColumn.Of("layer", ["윗면", null]),
                    ParquetColumn.NullIfNaN("damage", [double.NaN, double.PositiveInfinity]),
                    ParquetColumn.Nullable<bool>("flag", [true, null]),
                ],
                new Dictionary<string, string> { ["version"] = "1" });
        }

        using var input = new ParquetInput(folder["t.parquet"]);

        Assert.Equal([long.MaxValue, -1], input.Column<long>("id"));
        Assert.Equal((IEnumerable<string?>)["윗면", null], input.Texts("layer"));
        Assert.Equal([null, double.PositiveInfinity], input.Nullable<double>("damage"));
        Assert.Equal([true, null], input.Nullable<bool>("flag"));
        Assert.Equal("1", input.Metadata["version"]);
    }

    [SharedFact]
    public void TheSubframeIsReadAsParquetNetReadsIt()
    {
        string stressPath = Folders.Shared("cases/subframe/stress.parquet");
        string loadPath = Folders.Shared("cases/subframe/loads.parquet");
        using ParquetInput stressInput = new(stressPath), loadInput = new(loadPath);
        var (ids, modes) = (stressInput.Nullable<int>("node_id"), stressInput.Nullable<int>("mode"));
        float[] shears = stressInput.NaNIfNull<float>("sxy");

        var (stresses, loads) = (StressAt(stressPath).Stresses, LoadsAt(loadPath));

        Assert.Equal((17_626, 70, 70), (stresses.Count, stresses.Modes.Count, loads.Channels.Count));
        Assert.True(Enumerable.Range(0, ids.Length).All(
            row => stresses[ids[row]!.Value - 1, modes[row]!.Value - 1][2] == shears[row]));
        Assert.Equal(
            loadInput.NaNIfNull<float>("mode_70").Select(value => (double)value), loads.Channels[69].Samples());
    }

    private static byte[] Bytes(params ParquetColumn[] columns)
    {
        using var stream = new MemoryStream();
        ParquetOutput.Write(stream, columns);
        return stream.ToArray();
    }
}
