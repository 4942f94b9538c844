using FlowShop.Planning.Time;

namespace FlowShop.Planning.Line;

internal enum ReportStatus
{
    Changeover,
    Started,
    Finished,
}

/// <summary>One fact from the floor or, if <paramref name="Assumed"/>, from the published plan and the clock.</summary>
internal sealed record Report(string Machine, ReportStatus Status, PlantTime At, double? DoneQuantity, bool Assumed)
{
    /// <summary>
    /// The reports that can matter: of each kind the first, the last, and the last count. It depends on the set alone,
    /// so repeats and disorder converge, and a floor that reports every minute does not grow the order.
    /// </summary>
    public static IReadOnlyList<Report> Telling(IEnumerable<Report> reports) =>
    [
        .. reports.OrderBy(report => report.Machine, StringComparer.Ordinal)
            .ThenBy(report => (report.Status, report.Assumed, report.At.OnWallClock, report.At.Seconds, report.DoneQuantity))
            .GroupBy(report => (report.Machine, report.Status, report.Assumed, report.At.OnWallClock))
            .SelectMany(kind => new[] { kind.Key.Assumed ? null : kind.First(), kind.LastOrDefault(report => report.DoneQuantity is not null), kind.Last() }.OfType<Report>().Distinct()),
    ];
}
