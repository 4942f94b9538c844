using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

internal sealed record PinOrders(Pins Pins) : Message
{
    public const string Name = "orders-pinned";

    public static PinOrders Read(Fields fields)
    {
        var orderIds = fields["orderIds"];
        var pinned = orderIds.Length > Limits.OpenOrders
            ? orderIds.Fail<List<string>>($"This pins {orderIds.Length} orders; the limit is {Limits.OpenOrders:N0}.", [])
            : orderIds.DistinctIds();
        return new(new Pins(pinned) { Revision = fields.Revision() });
    }

    public override IEnumerable<RecordKey> Touches() => [Pins.Key(), .. Pins.OrderIds.Select(RecordKey.Order)];

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        book.Replace(Pins, "the pins", remarks);
        foreach (var orderId in Pins.OrderIds.Where(orderId => !book.FindOrder(orderId).IsOpen()))
        {
            remarks.Warn($"Order {orderId} is not open. Its pin takes effect if it is released.");
        }
    }

    public override string Describe(string orderId) => Pins.OrderIds.Count == 0 ? "the pins were removed" : $"{Count(Pins.OrderIds, orderId, "order")} got pinned";
}
