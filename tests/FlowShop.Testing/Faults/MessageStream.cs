namespace FlowShop.Testing;

/// <summary>A release or a cancellation. Without minutes it is a cancellation, and with negative ones it must be rejected.</summary>
internal sealed record Sent(string LineId, string EventId, string OrderId, int Revision, int? Minutes)
{
    public string Name => Minutes is null ? "orders-cancelled" : "orders-released";

    public bool IsValid => Minutes is not < 0;

    public object Body => Minutes is null
        ? new { LineId, EventId, orders = new[] { new { OrderId, Revision } } }
        : new { LineId, EventId, orders = new[] { new { OrderId, Revision, productId = $"p{Revision % 3}", minutes = new { a = Minutes, b = 60 - (Minutes % 50) } } } };
}

/// <summary>An endless, seeded stream of messages, repeated and out of order.</summary>
internal sealed class MessageStream(int seed, int lines)
{
    private const int OrdersPerLine = 25;

    private readonly Random random = new(seed);
    private readonly List<Sent> pending = [];
    private int count;

    public IReadOnlyList<string> LineIds { get; } = [.. Enumerable.Range(1, lines).Select(number => $"line-{number}")];

    public static IEnumerable<(string Name, object Body)> Setup(string lineId) =>
    [
        ("line-configured", new { lineId, machines = (string[])["a", "b"], planFrom = "2035-01-01T00:00:00Z" }),
        ("changeovers-changed", new { lineId, products = (string[])["p0", "p1", "p2"], minutes = (int[][])[[0, 5, 30], [20, 0, 10], [15, 40, 0]] }),
    ];

    /// <summary>What must be open after these messages, in whatever order they came: each order's highest revision, unless that cancels it.</summary>
    public static IEnumerable<Sent> Open(IEnumerable<Sent> messages) =>
        messages.Where(message => message.IsValid).GroupBy(message => message.OrderId).Select(order => order.MaxBy(message => message.Revision)!).Where(last => last.Minutes is not null);

    public Sent Next()
    {
        while (pending.Count < 12)
        {
            var minutes = random.Next(20) switch { 0 => -1, < 5 => (int?)null, _ => random.Next(1, 100) };
            pending.Add(new Sent(LineIds[random.Next(lines)], $"event-{++count}", $"order-{random.Next(OrdersPerLine)}", count, minutes));
        }

        var next = pending[random.Next(pending.Count)];
        _ = random.Next(4) > 0 && pending.Remove(next);
        return next;
    }
}
