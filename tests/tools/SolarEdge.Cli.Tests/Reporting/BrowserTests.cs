using System.Text;
using Microsoft.Playwright;

namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>Reports in an installed Chromium.</summary>
[TestClass]
public sealed class BrowserTests : IDisposable
{
    // What a reader would trip over, one line each.
    private const string Flaws = """
        () => {
            const flaws = [];
            const root = document.documentElement;
            if (root.scrollWidth > root.clientWidth) flaws.push('the page scrolls sideways');
            if (document.querySelector('script, img')) flaws.push('text became markup');
            const ids = [...document.querySelectorAll('[id]')].map(element => element.id);
            if (new Set(ids).size < ids.length) flaws.push('ids repeat');
            for (const figure of document.querySelectorAll('figure')) {
                const name = figure.querySelector('figcaption').textContent;
                const charts = [...figure.querySelectorAll(':scope > svg')].filter(svg => svg.checkVisibility());
                if (charts.length != 1) { flaws.push(`${name}: ${charts.length} charts show`); continue; }
                const frame = charts[0].getBoundingClientRect();
                if (!charts[0].querySelector('g[clip-path] :is(image, ellipse, polyline)')) flaws.push(`${name}: is empty`);
                const boxes = [];
                for (const text of charts[0].querySelectorAll('text')) {
                    const box = text.getBoundingClientRect();
                    if (parseFloat(getComputedStyle(text).fontSize) * frame.width / charts[0].viewBox.baseVal.width < 11) flaws.push(`${name}: small text`);
                    if (box.left < frame.left - 2 || box.right > frame.right + 2 || box.top < frame.top - 3 || box.bottom > frame.bottom + 3) flaws.push(`${name}: '${text.textContent}' is cut off`);
                    if (boxes.some(other => other.left < box.right - 1 && box.left < other.right - 1 && other.top < box.bottom - 3 && box.top < other.bottom - 3)) flaws.push(`${name}: '${text.textContent}' overlaps`);
                    boxes.push(box);
                }
            }
            return flaws;
        }
        """;

    private readonly TempFolder _folder = new();

    [TestMethod]
    public async Task AYearOfMinutesIsUnder5MegabytesAndOpensCleanly()
    {
        InventedStation station = new(FirstDay: "2023-01-01", Days: 365) { Spoil = (hour, values) => hour % 500 < 30 ? [values[0], values[1], 0] : hour % 700 < 9 ? null : values };
        Page year = Page.Of(station.Save(_folder));

        CollectionAssert.AreEqual(Page.AllSections, year.Sections.Where(section => section != "slow-faults").ToArray());
        Assert.IsLessThan(5_000_000, Encoding.UTF8.GetByteCount(year.Html));
        await Open((year, "station.csv"));
    }

    [TestMethod]
    public async Task ADayPolarNightAndANetworkWithAHostileNameOpenCleanly()
    {
        using InventedNetwork network = new();
        network.Add(InventedNetwork.HostileName, new InventedStation());
        network.Add(new string('W', 32), new InventedStation(Columns: "ghi"));

        network.Add("dusty", SlowFaultReportTests.Dusty);
        SlowFaultReportTests.LogCleanings(network, "dusty");

        await Open(
            (Page.Of(network.Path), "network.db"),
            (Page.Of(network.Path, "--station", InventedNetwork.HostileName), InventedNetwork.HostileName),
            (Page.Of(new InventedStation(80, "2024-12-15", Days: 10, StepMinutes: 60).Save(_folder)), "station.csv"));
    }

    public void Dispose() => _folder.Dispose();

    private async Task Open(params (Page Page, string Heading)[] reports)
    {
        string chromium = Needs.Program("chromium");
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IPage tab = await browser.NewPageAsync(new() { Offline = true });
        tab.SetDefaultTimeout(120_000);
        string url = new Uri(_folder.PathOf("report.html")).AbsoluteUri;
        List<string> complaints = [];
        tab.Console += (_, message) => complaints.Add(message.Text);
        tab.PageError += (_, error) => complaints.Add(error);
        tab.Request += (_, request) => complaints.AddRange(request.Url == url ? [] : [request.Url]);
        foreach ((Page page, string heading) in reports)
        {
            _folder.Write("report.html", page.Html);
            await tab.GotoAsync(url);
            Assert.AreEqual(heading, await tab.Locator("h1").First.TextContentAsync());
            Assert.IsGreaterThan(3, await tab.Locator("figure").CountAsync());
            foreach (int width in (int[])[1280, 360])
            {
                await tab.SetViewportSizeAsync(width, 800);
                complaints.AddRange((await tab.EvaluateAsync<string[]>(Flaws)).Select(flaw => $"{heading} at {width}: {flaw}"));
            }
        }

        Assert.IsEmpty(complaints, string.Join('\n', complaints));
    }
}
