using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Messaging;

namespace FlowShop.Worker.Api;

/// <summary>A failing line or write makes the worker degraded but still ready: other lines need it, and only another write shows a recovery.</summary>
internal sealed record Health(string Status, IReadOnlyList<string> Problems);

/// <summary>The probes, which need no key.</summary>
internal static class HealthRoutes
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/health/live", () => new Health("healthy", [])).DisableRateLimiting();
        app.MapGet("/health/ready", ReadyAsync).DisableRateLimiting().Produces<Health>().Produces<Health>(503);
    }

    private static async Task<IResult> ReadyAsync(HttpContext context, Store store, DueLines due, BrokerHealth broker, WarmUp warmUp, WorkerSettings settings)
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

        if (store.LastWriteFailed)
        {
            problems.Add("The last write failed: the database is locked, full or out of reach.");
        }

        return Results.Json(new Health(!ready ? "unhealthy" : problems.Count > 0 ? "degraded" : "healthy", problems), statusCode: ready ? 200 : 503);
    }
}
