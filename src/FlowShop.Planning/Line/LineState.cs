namespace FlowShop.Planning.Line;

/// <summary>A line's open records at one input revision, sorted so that a plan does not depend on how they were read.</summary>
internal sealed class LineState
{
    public LineState(string lineId, long inputRevision, IEnumerable<LineRecord> records)
    {
        (LineId, InputRevision) = (lineId, inputRevision);
        Records = [.. records.Where(record => record.IsOpen())];
        Settings = Records.OfType<LineSettings>().SingleOrDefault();
        Products = Records.OfType<Product>().ToDictionary(product => product.ProductId);
        Tables = [.. Records.OfType<ChangeoverTable>().OrderBy(table => table.Machine, StringComparer.Ordinal)];
        Orders = [.. Records.OfType<Order>().OrderBy(order => (order.Arrival.InputRevision, order.Arrival.Place))];
        Stops = [.. Records.OfType<Stop>().OrderBy(stop => stop.DowntimeId, StringComparer.Ordinal)];
        Pinned = Records.OfType<Pins>().SingleOrDefault()?.OrderIds ?? [];

        // An order that has returned from a cancellation speaks for itself again.
        Trail = [.. Records.OfType<Trail>().SelectMany(trail => trail.Orders).ExceptBy(Orders.Select(order => order.OrderId), order => order.OrderId)];
    }

    public string LineId { get; }

    public long InputRevision { get; }

    public IReadOnlyList<LineRecord> Records { get; }

    public LineSettings? Settings { get; }

    public IReadOnlyDictionary<string, Product> Products { get; }

    public IReadOnlyList<ChangeoverTable> Tables { get; }

    /// <summary>First come first.</summary>
    public IReadOnlyList<Order> Orders { get; }

    public IReadOnlyList<Stop> Stops { get; }

    public IReadOnlyList<string> Pinned { get; }

    public IReadOnlyList<Order> Trail { get; }
}
