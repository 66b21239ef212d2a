using PuppeteerSharp;

namespace NodeFatigue.Cli.Tests.Report;

public class ReportInBrowserTests(Browser browser) : IClassFixture<Browser>
{
    private const string Hostile = "</script></svg><img src=x id=planted>'\"&amp;{{body}}";

    [BrowserFact]
    public async Task ChoosingAHotSpotChangesTheViewAndThePlots()
    {
        using var job = new PlateJob();
        await browser.DriveAsync(await job.RunAsync(), async page =>
        {
            Assert.InRange(await DrawnShareAsync(page), 0.25, 0.9);
            Assert.Equal("Hot spot 1: node 156", await TextAsync(page, ".panel:not([hidden]) h2"));
            string[] before = [await PictureAsync(page), await PlotsAsync(page)];

            await page.ClickAsync("#spots tbody tr:nth-child(2)");

            Assert.Equal("Hot spot 2: node 143", await TextAsync(page, ".panel:not([hidden]) h2"));
            Assert.NotEqual(before[0], await PictureAsync(page));
            Assert.NotEqual(before[1], await PlotsAsync(page));
            Assert.Equal(8, (await page.QuerySelectorAllAsync(".panel:not([hidden]) svg.chart")).Length);

            // The view has turned to the place, so a click in its middle picks that node.
            string life = await TextAsync(page, "#spots tbody tr:nth-child(2) td:nth-child(3)");
            await page.EvaluateExpressionAsync("viewer.describe(-1)");
            await page.ClickAsync("#view canvas");
            Assert.StartsWith(
                $"Node 143 at (22, 4, 0): life {life} passes",
                await TextAsync(page, ".readout"),
                StringComparison.Ordinal);
        });
    }

    [BrowserFact]
    public async Task TheMouseTurnsAndZoomsAPointCloud()
    {
        using var job = new PlateJob(mesh: "{nodes: nodes.csv}");
        await browser.DriveAsync(await job.RunAsync(), async page =>
        {
            double whole = await DrawnShareAsync(page);
            Assert.InRange(whole, 0.1, 0.9);
            var box = await (await page.QuerySelectorAsync("#view canvas")).BoundingBoxAsync();
            await page.Mouse.MoveAsync(box.X + 300, box.Y + 200);
            await page.Mouse.WheelAsync(0, 400);
            await RestAsync(page);
            Assert.InRange(await DrawnShareAsync(page), 0.01, 0.8 * whole);

            string unturned = await PictureAsync(page);
            await page.Mouse.DownAsync();
            await page.Mouse.MoveAsync(box.X + 380, box.Y + 230);
            await page.Mouse.UpAsync();
            await RestAsync(page);
            Assert.NotEqual(unturned, await PictureAsync(page));
        });
    }

    [BrowserFact]
    public async Task WithoutAMeshTheWorstNodesCanBeSortedAndChosen()
    {
        using var job = new PlateJob(mesh: "");
        await browser.DriveAsync(await job.RunAsync("output.top=12"), async page =>
        {
            Assert.Null(await page.QuerySelectorAsync("canvas"));
            await page.ClickAsync("#spots th:nth-child(4)");
            Assert.Equal(Enumerable.Range(1, 12).Reverse(), await page.EvaluateExpressionAsync<int[]>(
                "[...document.querySelectorAll('#spots tbody tr')].map(row => Number(row.cells[0].textContent))"));

            await page.ClickAsync("#spots tbody tr");
            Assert.StartsWith("Rank 12:", await TextAsync(page, ".panel:not([hidden]) h2"), StringComparison.Ordinal);
        });
    }

    [BrowserFact]
    public async Task OverloadedAndScreenedNodesAreNamedInTheLegend()
    {
        using var job = new PlateJob();
        string overloaded = await job.RunAsync("events.0.scale=25");
        await browser.DriveAsync(overloaded, async page =>
            Assert.Contains("overloaded", await TextAsync(page, ".legend .kinds"), StringComparison.Ordinal));

        string screened =
            await job.RunAsync("analysis.screen=true", "analysis.method=signed-von-mises", "output.top=3");
        await browser.DriveAsync(screened, async page =>
            Assert.Equal("screened", await TextAsync(page, ".legend .kinds")));
    }

    [BrowserFact]
    public async Task HostileNamesStayText()
    {
        using var job = new PlateJob(name: Hostile);
        string unit = System.Text.Json.JsonSerializer.Serialize(Hostile);
        await browser.DriveAsync(await job.RunAsync($"output.life_unit={{name: {unit}, per_pass: 2}}"), async page =>
        {
            await page.ClickAsync("#spots tbody tr");

            Assert.Null(await page.QuerySelectorAsync("#planted"));
            string[] places = [".headline", ".readout", "#spots thead", ".panel .grid", "main > section:last-of-type"];
            foreach (string place in places)
                Assert.Contains(Hostile, await TextAsync(page, place), StringComparison.Ordinal);
        });
    }

    private static Task<string> TextAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    private static Task<string> PictureAsync(IPage page) =>
        page.EvaluateExpressionAsync<string>("document.querySelector('canvas').toDataURL()");

    private static Task<string> PlotsAsync(IPage page) =>
        page.EvaluateExpressionAsync<string>("document.querySelector('.panel:not([hidden]) .grid').innerHTML");

    /// <summary>Waits for the view to draw a move, and then to draw it again in full.</summary>
    private static async Task RestAsync(IPage page)
    {
        await page.EvaluateExpressionAsync(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        await page.WaitForExpressionAsync("viewer.raster.pixelRatio === 2");
    }

    /// <summary>The share of the canvas that has a warm colour, as only the model does.</summary>
    private static Task<double> DrawnShareAsync(IPage page) => page.EvaluateFunctionAsync<double>("""
        () => {
          const canvas = document.querySelector("canvas");
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          let coloured = 0;
          for (let i = 0; i < data.length; i += 4) coloured += data[i] > data[i + 2];
          return 4 * coloured / data.length;
        }
        """);
}
