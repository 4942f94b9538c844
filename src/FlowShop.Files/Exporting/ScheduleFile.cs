using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using FlowShop.Contracts;
using FlowShop.Planning;
using NodaTime;

namespace FlowShop.Files.Exporting;

internal enum ScheduleFormat
{
    Json,
    Csv,
    Xlsx,
    Svg,
}

/// <summary>A schedule as a file.</summary>
internal static class ScheduleFile
{
    public static string MediaType(ScheduleFormat format) => format switch
    {
        ScheduleFormat.Csv => "text/csv; charset=utf-8",
        ScheduleFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        ScheduleFormat.Svg => "image/svg+xml",
        _ => "application/json; charset=utf-8",
    };

    public static async Task<byte[]> WriteAsync(ScheduleUpdated schedule, ScheduleFormat format, DateTimeZone zone, CancellationToken cancellation) => format switch
    {
        ScheduleFormat.Csv => Csv(schedule),
        ScheduleFormat.Xlsx => await ScheduleWorkbook.WriteAsync(schedule, zone, cancellation),
        ScheduleFormat.Svg => GanttSvg.Write(schedule, zone),
        _ => Json.Write(schedule),
    };

    /// <summary>A row for each operation and each held order. The mark tells Excel that it is UTF-8.</summary>
    private static byte[] Csv(ScheduleUpdated schedule)
    {
        var bytes = new MemoryStream();

        // An apostrophe goes before an id that a spreadsheet would run as a formula.
        using (var csv = new CsvWriter(new StreamWriter(bytes, new UTF8Encoding(true)), new CsvConfiguration(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape }))
        {
            Row("position", "orderId", "productId", "machine", "changeoverStart", "changeoverMinutes", "start", "end", "dueAt", "lateMinutes", "status", "reason");
            var orders = schedule.Orders.Index().ToDictionary(order => order.Item.OrderId);
            foreach (var operation in schedule.Operations!)
            {
                var (position, order) = orders[operation.OrderId];
                Row($"{position + 1}", order.OrderId, order.ProductId, operation.Machine, Json.Text(operation.ChangeoverStart), $"{operation.ChangeoverMinutes:0.###}",
                    Json.Text(operation.Start), Json.Text(operation.End), order.DueAt is { } due ? Json.Text(due) : "", $"{order.LateMinutes:0.###}", operation.Status, "");
            }

            foreach (var held in schedule.Held)
            {
                Row("", held.OrderId, "", "", "", "", "", "", "", "", "held", held.Reason);
            }

            void Row(params string[] fields)
            {
                Array.ForEach(fields, csv.WriteField);
                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }
}
