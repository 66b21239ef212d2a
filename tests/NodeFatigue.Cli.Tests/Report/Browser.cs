using System.Collections.Concurrent;
using PuppeteerSharp;

namespace NodeFatigue.Cli.Tests.Report;

/// <summary>One headless Chromium, with no GPU, for all the tests of a class.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IBrowser? chromium;

    internal static string? Program { get; } =
        Programs.OnPath("chromium").Concat(Programs.OnPath("chromium-browser")).FirstOrDefault();

    public async Task InitializeAsync()
    {
        if (Program is null)
            return;
        chromium = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Program,
            Headless = true,
            DefaultViewport = new ViewPortOptions { Width = 1400, Height = 1000 },
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync",

                // Chromium refuses to start its sandbox as root.
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            ],
        });
    }

    public async Task DisposeAsync()
    {
        if (chromium is not null)
            await chromium.DisposeAsync();
    }

    /// <summary>Opens the file and drives it. Fails on any script error, console error or request.</summary>
    internal async Task DriveAsync(string path, Func<IPage, Task> drive)
    {
        string address = new Uri(path).AbsoluteUri;
        var faults = new ConcurrentQueue<string>();
        await using var page = await chromium!.NewPageAsync();
        page.PageError += (_, fault) => faults.Enqueue(fault.Message);
        page.Console += (_, said) =>
        {
            if (said.Message.Type == ConsoleType.Error)
                faults.Enqueue(said.Message.Text);
        };
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
                faults.Enqueue($"requested {sent.Request.Url}");
        };
        await page.GoToAsync(address);
        Assert.Empty(faults);
        await drive(page);
        Assert.Empty(faults);
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.Program is null ? "Needs chromium on the PATH." : null;
}
