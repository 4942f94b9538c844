using System.Text.Json;
using System.Text.Json.Nodes;
using FlowShop.Contracts;

namespace FlowShop.Testing;

internal sealed record Answer(int Status, string Text)
{
    public JsonNode Json => JsonNode.Parse(Text)!;
}

/// <summary>The built program as a worker, with a data folder and a port of its own, and a client for it.</summary>
internal sealed class WorkerProcess : IAsyncDisposable
{
    private readonly Folder folder = new();
    private Child? child;
    private string earlierLog = "";

    /// <param name="settings">Such as Change__BudgetMs=50. A name whose first word is in capitals, or Kestrel, is an environment variable as it stands.</param>
    public WorkerProcess(params string[] settings)
    {
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false }) { Timeout = Wait.Limit };
        Set([$"Data={folder["data"]}", $"Urls={Url}", "Nightly__Cron=0 0 2 1 1 ? 2020", .. settings]);
    }

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "flowshop");

    public string Url { get; } = $"http://127.0.0.1:{Loopback.FreePort()}";

    public string Data => Environment["FlowShop__Data"];

    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>A command to run it under, such as taskset.</summary>
    public string[] Under { get; init; } = [];

    public HttpClient Http { get; }

    public Child Process => child ?? throw new InvalidOperationException("The worker is not running.");

    public string Log => earlierLog + child?.Log;

    public static Task<Outcome> CommandAsync(params string[] arguments) => Child.RunAsync(Program, arguments);

    public static string LinePath(string lineId) => Storage.History.Publisher.Href(lineId);

    public static Task<WorkerProcess> StartAsync(params string[] settings) => new WorkerProcess(settings).Launch().ReadyAsync();

    public void Set(params string[] settings) => settings.Select(setting => setting.Split('=', 2)).ToList()
        .ForEach(pair => Environment[pair[0].Split('_')[0].Any(char.IsLower) && !pair[0].StartsWith("Kestrel", StringComparison.Ordinal) ? $"FlowShop__{pair[0]}" : pair[0]] = pair[1]);

    public WorkerProcess Launch()
    {
        Kill();
        string[] command = [.. Under, Program, "serve"];
        child = new Child(command[0], command[1..], Environment, folder.Path);
        return this;
    }

    public async Task<WorkerProcess> ReadyAsync(string probe = "ready")
    {
        try
        {
            await Wait.UntilAsync(async () => Process.HasExited || (await CallAsync(HttpMethod.Get, $"/health/{probe}")).Status == 200);
            return Process.HasExited ? throw new InvalidOperationException("It has exited.") : this;
        }
        catch (Exception error)
        {
            Kill();
            throw new InvalidOperationException($"The worker did not become {probe}:\n{Log}", error);
        }
    }

    public void Kill()
    {
        child?.Kill();
        earlierLog = Log;
        child?.Dispose();
        child = null;
    }

    public Task<Outcome> StopAsync()
    {
        Process.Signal(Child.Terminate);
        return Process.ExitAsync();
    }

    public async Task<Answer> CallAsync(HttpMethod method, string path, object? body = null, params (string Name, string Value)[] headers)
    {
        var target = new Uri(Url + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using var request = new HttpRequestMessage(method, target) { Content = body is null ? null : new ByteArrayContent(Body.Of(body)) };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await Http.SendAsync(request);
        return new Answer((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public Task<Answer> PostAsync(string path, object? body = null, params (string Name, string Value)[] headers) => CallAsync(HttpMethod.Post, path, body, headers);

    public async Task<JsonNode> GetAsync(string path) => Expect(200, await CallAsync(HttpMethod.Get, path));

    public async Task<JsonArray> ItemsAsync(string path) => (await GetAsync(path))["items"]!.AsArray();

    public async Task<JsonNode> SendAsync(string name, object body) => Expect(202, await PostAsync($"/api/messages/{name}", body));

    public async Task SendAsync(IEnumerable<(string Name, object Body)> messages)
    {
        foreach (var (name, body) in messages)
        {
            await SendAsync(name, body);
        }
    }

    /// <summary>Once the line has at least this input revision, and is planned up to its last.</summary>
    public Task CaughtUpAsync(string lineId, long inputRevision = 1) => Wait.UntilAsync(async () =>
        await GetAsync(LinePath(lineId)) is var line && (long)line["plannedRevision"]! >= Math.Max(inputRevision, (long)line["inputRevision"]!) && line["optimizing"] is null);

    public async Task<ScheduleUpdated> PlannedAsync(string lineId, long inputRevision = 1)
    {
        await CaughtUpAsync(lineId, inputRevision);
        return (await GetAsync($"{LinePath(lineId)}/schedule")).Deserialize<ScheduleUpdated>(JsonSerializerOptions.Web)!;
    }

    public ValueTask DisposeAsync()
    {
        Kill();
        Http.Dispose();
        folder.Dispose();
        return ValueTask.CompletedTask;
    }

    private JsonNode Expect(int status, Answer answer) => answer.Status == status ? answer.Json : throw new InvalidOperationException($"Expected {status}, but got {answer.Status}: {answer.Text}\n{Log[^Math.Min(Log.Length, 3000)..]}");
}
