using NodeFatigue.Cli.Results;

namespace NodeFatigue.Cli.Tests.Results;

public sealed class ResultSetTests : IDisposable
{
    private static readonly string[] OldSet = ["nodes.parquet", "report.html", "run.json"];
    private readonly TempFolder folder = new();

    public ResultSetTests() => Array.ForEach(OldSet, name => folder.Write(name, "old"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ANewSetReplacesAllOfTheOldOneAndNothingElse()
    {
        folder.Write("notes.txt", "mine");
        Publish(New("nodes.parquet"));
        Assert.Equal(["nodes.parquet: new", "notes.txt: mine", "run.json: new"], Contents());
    }

    [Fact]
    public void AFileThatCannotBeWrittenLeavesTheOldSet()
    {
        Assert.ThrowsAny<Exception>(
            () => Publish(New("nodes.parquet"), new("critical.parquet", _ => throw new IOException())));
        Assert.Equal(OldSet.Select(name => $"{name}: old"), Contents());
    }

    [Fact]
    public void AFileThatCannotBeMovedInPutsTheOldSetBack()
    {
        Directory.CreateDirectory(folder["critical.parquet"]);
        Assert.ThrowsAny<Exception>(() => Publish(New("nodes.parquet"), New("critical.parquet")));
        Assert.Equal(OldSet.Select(name => $"{name}: old"), Contents());
    }

    private static ResultFile New(string name) => new(name, stream => stream.Write("new"u8));

    private void Publish(params ResultFile[] files)
    {
        using var set = new ResultSet(folder.Root);
        set.Stage(files, () => [], threads: 2);
        set.Publish("new");
    }

    private IEnumerable<string> Contents() => Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Order()
        .Select(path => $"{Path.GetFileName(path)}: {File.ReadAllText(path).Trim()}");
}
