using FlowShop.Storage;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Messaging;

namespace FlowShop.Worker.Api;

/// <summary>A line that cannot be planned makes the worker degraded but still ready: the other lines need it.</summary>
internal sealed record Health(string Status, IReadOnlyList<string> Problems);

/// <summary>The probes, which need no key.</summary>
internal static class HealthRoutes
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/health/live", () => new Health("healthy", [])).DisableRateLimiting();
        app.MapGet("/health/ready", ReadyAsync).DisableRateLimiting().Produces<Health>().Produces<Health>(503);
    }

    private static async Task<IResult> ReadyAsync(HttpContext context, DueLines due, BrokerHealth broker, WarmUp warmUp, WorkerSettings settings)
    {
        List<string> problems = [.. warmUp.IsDone ? [] : (string[])["The worker is warming up."], .. broker.IsReady ? [] : (string[])["The broker is not connected."]];
        List<string> failing = [];
        try
        {
            failing = await due.FailingAsync(context.RequestAborted);
        }
        catch (StoreUnavailableException)
        {
            problems.Add("The database is not available.");
        }

        var (ready, mayName) = (problems.Count == 0, settings.Keys.Count == 0 || context.User.Identity?.IsAuthenticated == true);
        if (failing.Count > 0)
        {
            problems.Add($"Planning fails on {failing.Count} line(s){(mayName ? $": {string.Join(", ", failing.Take(20))}" : "")}.");
        }

        return Results.Json(new Health(!ready ? "unhealthy" : failing.Count > 0 ? "degraded" : "healthy", problems), statusCode: ready ? 200 : 503);
    }
}
