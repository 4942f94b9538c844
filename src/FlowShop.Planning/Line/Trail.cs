namespace FlowShop.Planning.Line;

/// <summary>The finished and cancelled orders that some machine ran last: the next changeover starts from their product.</summary>
internal sealed record Trail(IReadOnlyList<Order> Orders) : LineRecord
{
    public override RecordKey Key() => RecordKey.Trail;

    public Trail With(Order closed) => new(
    [
        .. Orders.Where(order => order.OrderId != closed.OrderId).Append(closed)
            .OrderBy(order => order.OrderId, StringComparer.Ordinal)
            .SelectMany(order => order.Reports.Where(report => report.Status != ReportStatus.Changeover), (order, report) => (order, report))
            .GroupBy(pair => (pair.report.Machine, pair.report.At.OnWallClock))
            .Select(machine => machine.MaxBy(pair => (pair.report.At.Seconds, pair.report.Status == ReportStatus.Started)).order)
            .DistinctBy(order => order.OrderId),
    ]);
}
