using System.Text;
using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;

namespace NodeFatigue.Cli.Tests.Yaml;

public sealed class YamlFileTests : IDisposable
{
    private readonly JobFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a: 1\nb: 2\na: 3\n", "line 3", "'a' is repeated")]
    [InlineData("a:\n\tb: 1\n", "line 2", "not valid YAML")]
    [InlineData("a: 1\nb: {c: 1\n", "line", "not valid YAML")]
    [InlineData("a: 1\n---\na: 2\n", "line 2", "second document")]
    [InlineData("a: &x [*x]\n", "line 1", "no earlier anchor")]
    [InlineData("# nothing\n", "a.yaml", "empty")]
    public void MalformedFilesAreRefusedWithThePlace(string text, string place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Read(text));
        Assert.Contains(place, fault.Message);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void DeepNestingAndAliasBombsAreRefused()
    {
        Assert.Contains("nesting", Assert.Throws<InputException>(() => Read("a: " + new string('[', 100_000))).Cause);
        string bomb = "k0: &k0 [1, 1]\n" + string.Concat(
            Enumerable.Range(1, 12)
                .Select(i => $"k{i}: &k{i} [{string.Join(", ", Enumerable.Repeat($"*k{i - 1}", 9))}]\n"));
        Assert.Contains("aliases", Assert.Throws<InputException>(() => Read(bomb)).Cause);
    }

    [Fact]
    public void AnUnknownKeyGivesItsLineAndTheNearestKey()
    {
        var root = Read("analysis:\n  life: stress\n  methd: swt\n");
        var fault = Assert.Throws<InputException>(() => root.Required("analysis").Section("life", "method"));
        Assert.Equal("line 3, analysis.methd", fault.Place);
        Assert.StartsWith("Did you mean 'method'?", fault.Remedy);
    }

    [Fact]
    public void NoBreakSpacesAreSpaces() => Assert.Equal("{a: {b: 1}}", Read("a:\n\u00A0\u00A0b:\u00A01\n").ToFlow());

    [Fact]
    public void MergeKeysYieldToTheSectionsOwn() => Assert.Equal(
        "{y: 3, x: 1}", Read("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}\n").Required("b").ToFlow());

    [Theory]
    [InlineData("a.b=2", "{a: {b: 2}, list: [{name: x}, {name: y}]}")]
    [InlineData("list[1].n=[1, 2]", "{a: {b: 1}, list: [{name: x}, {name: y, n: [1, 2]}]}")]
    [InlineData("list.x.n=a=b: c", "{a: {b: 1}, list: [{name: x, n: 'a=b: c'}, {name: y}]}")]
    [InlineData("list.0=", "{a: {b: 1}, list: [null, {name: y}]}")]
    public void OverridesReachSectionsAndItems(string assignment, string expected) =>
        Assert.Equal(expected, Read("a: {b: 1}\nlist: [{name: x}, {name: y}]\n", assignment).ToFlow());

    [Fact]
    public void AnOverrideLeavesOtherUsesOfAnAnchorAlone() =>
        Assert.Equal("{a: {x: 1}, b: {x: 2}}", Read("a: &s {x: 1}\nb: *s\n", "b.x=2").ToFlow());

    [Theory]
    [InlineData("novalue")]
    [InlineData("a..b=1")]
    [InlineData("list.2.n=1")]
    [InlineData("a.b.c=1")]
    public void OverridesThatReachNothingAreRefused(string assignment) => Assert.Contains(
        "--set", Assert.Throws<InputException>(() => Read("a: {b: 1}\nlist: [1, 2]\n", assignment)).Message);

    [Theory]
    [InlineData(@"data\road.csv")]
    [InlineData(@"'.\data\road.csv'")]
    [InlineData(@"""data\road.csv""")]
    [InlineData(@"""data\\road.csv""")]
    [InlineData(@""".\data\road.csv""")]
    public void WindowsPathsAreFoundHoweverTheyAreQuoted(string typed)
    {
        string path = folder.Write("data/road.csv", "");
        Assert.Equal(Path.GetFullPath(path), Read($"file: {typed}\n").Required("file").ExistingPath());
    }

    [Theory]
    [InlineData("utf-8", "험로 주행")]
    [InlineData("utf-16", "험로 주행")]
    [InlineData("utf-16BE", "pavé")]
    [InlineData("ks_c_5601-1987", "험로 주행")]
    [InlineData("windows-1252", "pavé")]
    public void EveryUsualEncodingIsRead(string encoding, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string path = folder.Write("a.yaml", $"# job\r\nname: {name}\r\n", Encoding.GetEncoding(encoding));
        Assert.Equal(name, YamlFile.Read(path).Required("name").Text());
    }

    [Fact]
    public void SeededMutationsOfAJobAreReadOrRefused()
    {
        const string Letters = "{}[]:,-&*!|>'\"%@#?\\ \t\n0.e<";
        var random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 600; i++)
        {
            char[] text = JobFolder.Text.ToCharArray();
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                text[random.Next(text.Length)] = Letters[random.Next(Letters.Length)];
            folder.Write("job.yaml", new string(text, 0, i % 10 == 0 ? random.Next(text.Length) : text.Length));
            var fault = Record.Exception(() => JobReader.Read(folder.Job).Resolved().ToYaml());
            Assert.True(fault is null or InputException, $"{fault} on:\n{File.ReadAllText(folder.Job)}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 400, 599);
    }

    private YamlValue Read(string text, params string[] overrides) =>
        YamlFile.Read(folder.Write("a.yaml", text), overrides);
}
