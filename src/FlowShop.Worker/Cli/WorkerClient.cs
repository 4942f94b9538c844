using System.CommandLine;
using System.Net.Http.Headers;
using FlowShop.Planning;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Cli;

/// <summary>How a command reaches a running worker.</summary>
internal static class WorkerClient
{
    public static Option<string> UrlOption() => new("--url") { Description = $"The worker. [default: {WorkerSettings.DefaultUrl}]", HelpName = "URL" };

    /// <summary>The key comes from the environment, so that it stays out of the process list.</summary>
    public static async Task<(int Status, byte[] Body)> SendAsync(string? url, string path, HttpContent? content, CancellationToken cancellation)
    {
        url ??= WorkerSettings.DefaultUrl;
        if (!Uri.TryCreate(url.TrimEnd('/') + path, UriKind.Absolute, out var target) || target.Scheme is not ("http" or "https"))
        {
            throw new BadInputException("--url", $"Expected an address such as {WorkerSettings.DefaultUrl}.");
        }

        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !target.IsLoopback });
        using var request = new HttpRequestMessage(content is null ? HttpMethod.Get : HttpMethod.Post, target) { Content = content };
        if (Environment.GetEnvironmentVariable("FLOWSHOP_API_KEY")?.Trim() is { Length: > 0 } key)
        {
            request.Headers.Authorization = key.All(letter => letter is > ' ' and <= '~')
                ? new AuthenticationHeaderValue("Bearer", key)
                : throw new BadInputException("FLOWSHOP_API_KEY", "A key has only printable ASCII characters, and no spaces.");
        }

        try
        {
            using var response = await client.SendAsync(request, cancellation);
            return ((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(cancellation));
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            throw new FailedException($"No worker answers at {Secrets.Hide(url)}: {error.GetBaseException().Message}. Start one with flowshop serve, or name it with --url.");
        }
    }
}
