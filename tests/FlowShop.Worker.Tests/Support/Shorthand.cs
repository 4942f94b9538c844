using System.Threading.Channels;
using FlowShop.Planning;

namespace FlowShop.Worker.Tests;

/// <summary>Short ways to say things to a worker. A line has one machine, a, and starts in 2035.</summary>
internal static class Shorthand
{
    public static object Line(string lineId) => new { lineId, machines = (string[])["a"], planFrom = "2035-01-01T00:00:00Z" };

    public static object Order(string lineId, string orderId, int minutes = 60, string? eventId = null, string? dueAt = null) =>
        new { lineId, eventId, orders = new[] { new { orderId, productId = "A", minutes = new { a = minutes }, dueAt } } };

    /// <summary>A version for each order.</summary>
    public static async Task<ScheduleUpdated> WithLineAsync(this WorkerProcess worker, string lineId, params string[] orderIds)
    {
        await worker.SendAsync("line-configured", Line(lineId));
        foreach (var orderId in orderIds)
        {
            await worker.SendAsync("orders-released", Order(lineId, orderId));
            await worker.CaughtUpAsync(lineId);
        }

        return await worker.PlannedAsync(lineId);
    }

    public static async Task<T> NextAsync<T>(this ChannelReader<Received> events, Func<T, bool>? wanted = null) =>
        await events.ReadAllAsync().Select(received => Json.Read<T>(received.Body)).FirstAsync(wanted ?? (_ => true)).AsTask().WaitAsync(Wait.Limit);

    public static string[] Texts(this JsonNode? list, string? field = null) => [.. list!.AsArray().Select(item => $"{(field is null ? item : item![field])}")];

    public static void Says(string expected, string? text) => Assert.Contains(expected, text, StringComparison.Ordinal);
}
