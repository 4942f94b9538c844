using FlowShop.Files.Importing;
using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Rescheduling;

namespace FlowShop.Worker.Demo;

/// <summary>Plays the ERP of an invented drinks line, from the files in samples/demo: it releases orders, and withdraws some.</summary>
internal sealed class DemoPlant(Store store, Intake intake, TimeProvider clock, ILogger<DemoPlant> logger) : Patrol(TimeSpan.FromSeconds(4), logger)
{
    private const string LineId = "demo-drinks";
    private const int FirstOrders = 24;
    private const int MostOrders = 36;

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        if (await LineSnapshot.LoadAsync(store, LineId, stopping) is not { State.Products.Count: > 0 } line)
        {
            await SendAsync([Letter.Open(ConfigureLine.Name, Embedded.Find("demo/settings.json"), lineId: LineId), .. Load(ImportKind.Products), .. Load(ImportKind.Changeovers)], stopping);
            line = (await LineSnapshot.LoadAsync(store, LineId, stopping))!;
        }

        // The line works in real time, so without withdrawals the book would only grow. A planner's own orders are left alone.
        var state = line.State;
        var idle = state.Orders.Where(order => order.Reports.Count == 0 && order.OrderId.StartsWith("SO-", StringComparison.Ordinal) && !state.Pinned.Contains(order.OrderId)).ToList();
        var (name, orders) = idle.Count >= MostOrders
            ? (CancelOrders.Name, [new { idle[Random.Shared.Next(idle.Count)].OrderId }])
            : (ReleaseOrders.Name, Enumerable.Range(0, Math.Max(1, FirstOrders - state.Orders.Count)).Select(index => NewOrder(state, index)).ToArray());
        await SendAsync([Letter.Open(name, Json.Write(new { orders }), lineId: LineId)], stopping);
    }

    private static IEnumerable<Letter> Load(ImportKind kind)
    {
        var import = Import.Read(kind, Embedded.Find($"demo/{Json.Word(kind)}.csv")!, new ImportOptions());
        return import.For(LineId).Select(body => Letter.Open(import.Name, body));
    }

    /// <summary>The input revision makes the id new even after a restart.</summary>
    private object NewOrder(LineState state, int index) => new
    {
        orderId = $"SO-{(state.InputRevision * 100) + index}",
        productId = state.Products.Keys.ElementAt(Random.Shared.Next(state.Products.Count)),
        quantity = 500 * Random.Shared.Next(6, 24),
        dueAt = $"{clock.GetUtcNow().AddDays(Random.Shared.Next(1, 7)):yyyy-MM-dd}",
        priority = Random.Shared.Next(8) == 0 ? 3 : 1,
    };

    private Task<Receipt> SendAsync(List<Letter> letters, CancellationToken stopping) => intake.ReceiveAsync(new Delivery(letters, "demo"), stopping);
}
