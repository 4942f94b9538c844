using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

/// <summary>Without a revision it cancels whatever is stored.</summary>
internal sealed record Cancellation(string OrderId, long? Revision);

internal sealed record CancelOrders(IReadOnlyList<Cancellation> Orders) : Message
{
    public const string Name = "orders-cancelled";

    public static CancelOrders Read(Fields fields) => new(fields["orders"].List(order => new Cancellation(order["orderId"].Id(), order.Optional("revision")?.Revision())));

    public override IEnumerable<RecordKey> Touches() => Orders.Select(order => RecordKey.Order(order.OrderId));

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        foreach (var (orderId, revision) in Orders)
        {
            var stored = book.FindOrder(orderId);
            if (stored.Finished || revision < stored.Revision)
            {
                var reason = stored.Finished ? "it is finished" : $"revision {revision} is older than the stored revision {stored.Revision}";
                remarks.Warn($"Ignored the cancellation of order {orderId}: {reason}.");
                continue;
            }

            if (stored.Terms is null)
            {
                remarks.Warn($"Order {orderId} has not been released. Its cancellation is kept for when it is.");
            }

            book.PutOrder(stored with { Cancelled = true, Revision = revision ?? stored.Revision });
        }
    }

    public override string Describe(string orderId) => $"{Count(Orders.Select(order => order.OrderId), orderId, "order")} got cancelled";
}
