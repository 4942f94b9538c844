using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FlowShop.Worker.Tests;

/// <summary>In real Chromium, whose own time zone is not the line's. Any console error, dialog or request elsewhere fails a test.</summary>
[Collection(nameof(SharedWorker))]
public sealed class PageTests(SharedWorker shared) : IAsyncLifetime
{
    private const string Odd = "<img src=x onerror=alert(1)>\"'/\\%2F&#注文";

    private readonly WorkerProcess worker = shared.Worker;
    private readonly List<string> complaints = [];
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;
    private IPage page = null!;

    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium" });
        page = await browser.NewPageAsync(new() { TimezoneId = "America/Lima", ViewportSize = new() { Width = 1366, Height = 768 } });
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        page.PageError += (_, error) => complaints.Add(error);
        page.Dialog += (_, dialog) => complaints.Add(dialog.Message);
        page.Request += (_, request) => complaints.AddRange(new Uri(request.Url).IsLoopback ? [] : [request.Url]);
        page.SetDefaultTimeout(60_000);
        SetDefaultExpectTimeout(60_000);
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        Assert.True(complaints.Count == 0, string.Join('\n', complaints));
    }

    [Fact]
    public async Task The_plan_updates_live_and_can_be_searched_walked_by_keyboard_pinned_and_cancelled()
    {
        await OpenAsync($"live {Odd}", "first");
        await worker.SendAsync("orders-released", Order($"live {Odd}", Odd));
        await ExpectSequenceAsync("first", Odd);

        await page.GetByRole(AriaRole.Searchbox).FillAsync("注文");
        await ExpectSequenceAsync(Odd);
        await page.GetByRole(AriaRole.Searchbox).FillAsync("");
        await page.Locator("canvas").HoverAsync(new() { Position = new() { X = 200, Y = 58 } });
        await Expect(page.GetByRole(AriaRole.Tooltip)).ToContainTextAsync("Mon 1 Jan 2035 00:00 to Mon 1 Jan 2035 01:00");
        await page.GetByRole(AriaRole.Application).PressAsync("End");
        await Expect(page.GetByRole(AriaRole.Tooltip)).ToContainTextAsync(Odd);
        await page.Keyboard.PressAsync("Enter");
        await ClickAsync("Pin to run next");
        await ExpectSequenceAsync(Odd, "first");
        await ClickAsync("Cancel order", "Yes, cancel it");
        await ExpectSequenceAsync("first");
        Assert.Equal(["page"], (await worker.ItemsAsync($"{WorkerProcess.LinePath($"live {Odd}")}/schedules/4/inputs")).Texts("source"));
    }

    [Fact]
    public async Task An_upload_is_previewed_before_it_is_applied_and_the_plan_can_be_exported_and_optimised()
    {
        await OpenAsync("uploaded");
        await ClickAsync("Upload");
        var file = System.Text.Encoding.UTF8.GetBytes($"Order;Product;a (h)\n\"{Odd.Replace("\"", "\"\"", StringComparison.Ordinal)}\";A;1,5");
        await page.GetByLabel("CSV or XLSX file").SetInputFilesAsync(new FilePayload { Name = "week.csv", MimeType = "text/csv", Buffer = file });
        await ClickAsync("Preview");
        await Expect(page.Locator("dialog tbody")).ToContainTextAsync($"{Odd}Aa 90");
        Assert.Equal(1, (int)(await worker.GetAsync("/api/lines/uploaded"))["inputRevision"]!);

        await ClickAsync("Apply");
        await ExpectSequenceAsync(Odd);
        Assert.Equal("schedule-uploaded-v1.xlsx", (await page.RunAndWaitForDownloadAsync(() => page.GetByText("Export XLSX").ClickAsync())).SuggestedFilename);
        await ClickAsync("Optimise now");
        await Expect(page.Locator("#notices")).ToContainTextAsync("found no better plan");
    }

    [Fact]
    public async Task A_what_if_shows_when_it_ships_and_who_becomes_late_and_is_then_discarded_or_applied()
    {
        await OpenAsync("what-if");
        await worker.SendAsync("orders-released", Order("what-if", Odd, dueAt: "2035-01-01T01:00Z"));
        await ExpectSequenceAsync(Odd);
        await page.GetByRole(AriaRole.Link, new() { Name = "What-if" }).ClickAsync();
        await ClickAsync("Try the breakdown");
        await Expect(page.GetByLabel("Result")).ToContainTextAsync("Becomes 2 h late");
        await ClickAsync("Discard");

        await FillAsync(("Order", "rush"), ("Product", "A"), ("Due", "2035-01-01T00:30"), ("Minutes per machine, if no rates", "30"));
        await ClickAsync("Try the order");
        await Expect(page.GetByLabel("Result")).ToContainTextAsync("rush shipsMon 1 Jan 2035 00:30On time");
        await Expect(page.GetByLabel("Result").Locator("tbody")).ToContainTextAsync(Odd);
        Assert.Equal(2, (int)(await worker.GetAsync("/api/lines/what-if"))["inputRevision"]!);
        await ClickAsync("Apply");
        await ExpectSequenceAsync("rush", Odd);
    }

    [Fact]
    public async Task A_stop_shows_in_the_orders_story_and_in_a_comparison_and_a_rejection_in_its_list()
    {
        await OpenAsync("..");
        await worker.SendAsync("orders-released", Order("..", Odd, dueAt: "2035-01-01T00:00Z"));
        var version = (await worker.PlannedAsync("..")).Version;
        await ClickAsync("Report a stop", "Report");
        await page.GetByRole(AriaRole.Link, new() { Name = Odd }).ClickAsync();
        await Expect(page.Locator(".story li").First).ToContainTextAsync("Moved 2 h later, to Mon 1 Jan 2035 03:00, after stop");
        await Expect(page.GetByLabel("Order", new() { Exact = true })).ToContainTextAsync("held up most by a stop of a");

        await page.Locator(".story a").First.ClickAsync();
        await Expect(page.GetByLabel("Version", new() { Exact = true })).ToContainTextAsync("downtime-reported");
        await Expect(page.GetByLabel("To version")).ToHaveValueAsync($"{version + 1}");
        await ClickAsync("Compare");
        await Expect(page.GetByLabel("Version", new() { Exact = true })).ToContainTextAsync($"From version {version} to version {version + 1}The plan ends2 h later");
        await ClickAsync("Show");
        await Expect(page.GetByLabel("Version", new() { Exact = true })).ToContainTextAsync($"Version {version + 1}: a change");
        await worker.SendAsync("orders-released", Order("..", "later"));
        await Expect(page.GetByLabel("To version")).ToHaveValueAsync($"{version + 2}");

        await worker.PostAsync("/api/messages/orders-released", Order("..", "x", dueAt: "<b>注文</b>"));
        await page.GetByRole(AriaRole.Link, new() { Name = "Rejected", Exact = true }).ClickAsync();
        await Expect(page.Locator(".alert")).ToContainTextAsync("but found '<b>注文</b>'");
    }

    [Fact]
    public async Task A_failing_line_says_so()
    {
        await OpenAsync("shown-failing", "1");
        Sql.Run(worker.Data, "UPDATE Lines SET Failures = 1, LastError = 'It threw.' WHERE LineId = 'shown-failing'");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("It threw.");
        await worker.WithLineAsync("shown-failing", "2");
    }

    [Fact]
    public async Task After_signing_in_an_empty_install_says_how_to_begin_and_only_a_writing_key_can()
    {
        await using var guarded = await WorkerProcess.StartAsync(AccessTests.Keys);
        await page.GotoAsync(guarded.Url);
        await FillAsync(("Key", AccessTests.Reader));
        await ClickAsync("Sign in");
        await Expect(page.Locator("main")).ToContainTextAsync("flowshop serve --demo");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Add a line" })).ToBeHiddenAsync();

        await ClickAsync("Sign out");
        await FillAsync(("Key", AccessTests.Writer));
        await ClickAsync("Sign in", "Add a line");
        await FillAsync(("Name", "L"), ("Machines in route order, with commas", "mix, fill"));
        await ClickAsync("Add");
        await Expect(page.Locator("main")).ToContainTextAsync("Nothing is planned");
        Assert.Equal("page (key erp)", Sql.Run(guarded.Data, "SELECT Source FROM Messages"));
        await page.CloseAsync();
    }

    private async Task OpenAsync(string lineId, params string[] orderIds)
    {
        await worker.WithLineAsync(lineId, orderIds);
        await page.GotoAsync(worker.Url);
        await page.GetByRole(AriaRole.Link, new() { Name = lineId, Exact = true }).ClickAsync();
        await Expect(page.Locator(".tabs a").First).ToBeVisibleAsync();
    }

    private async Task ClickAsync(params string[] buttons)
    {
        foreach (var name in buttons)
        {
            await page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();
        }
    }

    private async Task FillAsync(params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await page.GetByLabel(label, new() { Exact = true }).FillAsync(text);
        }
    }

    private Task ExpectSequenceAsync(params string[] orderIds) => Expect(page.Locator("main tbody tr:visible a")).ToHaveTextAsync(orderIds);
}
