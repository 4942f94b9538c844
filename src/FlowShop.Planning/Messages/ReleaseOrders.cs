using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

internal sealed record ReleaseOrders(IReadOnlyList<Order> Orders) : Message
{
    public const string Name = "orders-released";

    public static ReleaseOrders Read(Fields fields)
    {
        var orders = fields["orders"];

        // A resend of the whole book may carry orders that have closed since, but not this many.
        return orders.Length > 4 * Limits.OpenOrders
            ? orders.Fail($"This releases {orders.Length} orders; the limit is {Limits.OpenOrders:N0} open orders per line.", new ReleaseOrders([]))
            : new(orders.List(order => new Order(order["orderId"].Id()) { Terms = ReadTerms(order), Revision = order.Revision() }));
    }

    public override IEnumerable<RecordKey> Touches() => Orders.Select(order => order.Key());

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        foreach (var (place, release) in Standing(Orders, "Order", remarks).Index())
        {
            var stored = book.FindOrder(release.OrderId);
            var arrival = stored.Terms is null ? new Arrival(book.InputRevision + 1, place) : stored.Arrival;
            if (WhyIgnored(stored, release) is not { } reason)
            {
                book.PutOrder(stored with { Terms = release.Terms, Revision = release.Revision, Cancelled = false, Arrival = arrival });
                book.WarnOfUnknown(release.Terms!.RunSeconds.Keys, remarks);
                continue;
            }

            remarks.Warn($"Ignored the release of order {release.OrderId}: {reason}.");

            // The floor has run it, and the next changeover needs to know its product.
            if (stored is { Terms: null, Reports.Count: > 0 })
            {
                book.PutOrder(stored with { Terms = release.Terms, Arrival = arrival });
            }
        }
    }

    public override string Describe(string orderId) => $"{Count(Orders.Select(order => order.OrderId), orderId, "order")} came in, new or amended";

    private static OrderTerms ReadTerms(Fields order) => new(
        order["productId"].Id(),
        order.Optional("quantity")?.Quantity(),
        order["minutes"].ByMachine(minutes => minutes.Duration()),
        order.Optional("releaseAt")?.Instant(),
        order.Optional("dueAt")?.Instant(dateMeansEnd: true),
        order.Optional("priority")?.Number(1e-9, 1e9, "a priority above 0, up to 1e9") ?? 1);

    private static string? WhyIgnored(Order stored, Order release) =>
        stored.Finished ? "it is finished, and rework needs a new id"
        : stored.Cancelled && release.Revision <= stored.Revision ? $"it was cancelled at revision {stored.Revision}, and returns only with a higher one"
        : release.Revision < stored.Revision ? $"revision {release.Revision} is older than the stored revision {stored.Revision}"
        : null;
}
