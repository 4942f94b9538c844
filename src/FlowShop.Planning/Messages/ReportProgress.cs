using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

internal sealed record OrderReport(string OrderId, Report Report);

internal sealed record ReportProgress(IReadOnlyList<OrderReport> Reports) : Message
{
    public const string Name = "progress-reported";

    public static ReportProgress Read(Fields fields) => new(fields["reports"].List(report => new OrderReport(
        report["orderId"].Id(),
        new Report(report["machine"].Id(), report["status"].Word<ReportStatus>(), report["at"].RealInstant(), report.Optional("doneQuantity")?.Quantity(), report.Optional("assumed")?.Flag() ?? false))));

    public override IEnumerable<RecordKey> Touches() => Reports.Select(report => RecordKey.Order(report.OrderId));

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        foreach (var reports in Reports.GroupBy(report => report.OrderId, report => report.Report))
        {
            var stored = book.FindOrder(reports.Key);
            if (stored.Terms is null)
            {
                remarks.Warn($"Order {reports.Key} has not been released. Its progress is kept for when it is.");
            }

            if (reports.Any(report => report is { Status: ReportStatus.Changeover, DoneQuantity: > 0 }))
            {
                remarks.Warn($"Ignored the doneQuantity of a changeover to order {reports.Key}: nothing is made during one.");
            }

            book.PutOrder(stored with { Reports = Report.Telling(stored.Reports.Concat(reports)) });
            book.WarnOfUnknown(reports.Select(report => report.Machine), remarks);
        }
    }

    public override string Describe(string orderId) =>
        $"{(Reports.All(report => report.Report.Assumed) ? "the clock passed work" : "the floor reported")} on {Count(Reports.Select(report => report.OrderId), orderId, "order")}";
}
