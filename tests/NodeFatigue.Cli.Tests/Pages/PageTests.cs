using System.Text;
using System.Xml.Linq;
using NodeFatigue.Cli.Pages;

namespace NodeFatigue.Cli.Tests.Pages;

public class PageTests
{
    private const string Hostile = "</title><script>alert('x')</script>\"&{{body}}a_{b}^{c}";

    [Fact]
    public void NamesStayTextInEveryBlock()
    {
        var page = new HtmlPage(
            Hostile,
            Blocks.Section(Hostile, Blocks.Paragraph(Hostile), Blocks.Note(Hostile), Blocks.Preformatted(Hostile)),
            Blocks.Warnings([Hostile]),
            Blocks.Facts((Hostile, Hostile)),
            Blocks.Table([Hostile], [[Hostile]]),
            Blocks.Figure(Hostile, Html.Empty, Hostile));
        using var stream = new MemoryStream();
        page.Write(stream);
        string markup = Encoding.UTF8.GetString(stream.ToArray());

        Assert.DoesNotContain("<script", markup, StringComparison.Ordinal);
        Assert.Equal(13, System.Net.WebUtility.HtmlDecode(markup).Split(Hostile).Length - 1);
    }

    [Fact]
    public void AChartKeepsItsLabelsAsWritten()
    {
        var svg = XElement.Parse(new Chart(new("Life (cycles)", Log: true), new(Hostile))
            .Band("band", [(1, 1), (100, 2)], [(1, 2), (100, 3)])
            .Line(Hostile, [(1, 1), (100, 3)], dashed: true)
            .ToSvg().ToString());

        string[] texts = [.. svg.Descendants("text").Select(text => text.Value)];
        Assert.Equal(2, texts.Count(text => text == Hostile));
        Assert.Superset(new HashSet<string> { "Life (cycles)", "band", "1", "10", "100" }, texts.ToHashSet());
    }

    [Fact]
    public void PointsThatAnAxisCannotShowAreLeftOut()
    {
        var svg = XElement.Parse(new Chart(new("x", Log: true), new("y"))
            .Points(null, [(1, 1), (0, 1), (10, double.NaN), (double.PositiveInfinity, 2), (10, 2)])
            .ToSvg().ToString());

        Assert.Equal(2, svg.Descendants("ellipse").Count());
    }

    [Theory]
    [InlineData(0.012345, "0.0123")]
    [InlineData(45_649, "45,600")]
    [InlineData(999_900, "1e6")]
    [InlineData(-1.234e-7, "-1.23e-7")]
    [InlineData(double.PositiveInfinity, "infinite")]
    public void NumbersHaveThreeDigits(double value, string text) => Assert.Equal(text, Numbers.Short(value));
}
