using FlowShop.Contracts;
using FlowShop.Planning.Time;
using NodaTime;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShop.Files.Exporting;

/// <summary>A summary and a dispatch list for each machine. Times are date cells on the line's clock, and ids are text cells.</summary>
internal sealed class ScheduleWorkbook(Spreadsheet book, DateTimeZone zone, CancellationToken cancellation)
{
    private readonly StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId date = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm") });
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase) { "History" };

    public static async Task<byte[]> WriteAsync(ScheduleUpdated schedule, DateTimeZone zone, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(bytes, cancellationToken: cancellation))
        {
            var writer = new ScheduleWorkbook(book, zone, cancellation);
            await writer.SummaryAsync(schedule);
            var orders = schedule.Orders.ToDictionary(order => order.OrderId);
            foreach (var machine in schedule.Operations!.GroupBy(operation => operation.Machine))
            {
                await writer.DispatchListAsync(machine, orders);
            }

            await book.FinishAsync(cancellation);
        }

        return bytes.ToArray();
    }

    private async Task SummaryAsync(ScheduleUpdated schedule)
    {
        await StartAsync("Summary", frozenRows: null, 22, 22, 22, 18, 18, 18, 14);
        (string, object)[] figures =
        [
            ("Line", schedule.LineId), ("Version", (double)schedule.Version), ("Time zone", zone.Id), ("Made", schedule.CreatedAt), ("Starts", schedule.StartsAt), ("Ends", schedule.EndsAt),
            ("Makespan (min)", schedule.MakespanMinutes), ("Changeovers (min)", schedule.ChangeoverMinutes), ("Late (min)", schedule.LateMinutes),
        ];
        foreach (var (name, value) in figures.Concat(schedule.Warnings.Select(warning => ("Warning", (object)warning))))
        {
            await book.AddRowAsync((Cell[])[new Cell(name, bold), CellOf(value)], cancellation);
        }

        await RowAsync();
        await HeadAsync("Position", "Order", "Product", "Start", "End", "Due", "Late (min)");
        foreach (var (position, order) in schedule.Orders.Index())
        {
            await RowAsync(position + 1.0, order.OrderId, order.ProductId, order.Start, order.End, order.DueAt, order.LateMinutes);
        }

        foreach (var held in schedule.Held)
        {
            await RowAsync("Held", held.OrderId, held.Reason);
        }
    }

    private async Task DispatchListAsync(IGrouping<string, Operation> machine, Dictionary<string, ScheduledOrder> orders)
    {
        await StartAsync(machine.Key, frozenRows: 1, 10, 22, 22, 18, 18, 18, 18, 18, 12);
        await HeadAsync("Position", "Order", "Product", "Changeover start", "Changeover (min)", "Start", "End", "Due", "Status");
        foreach (var (position, operation) in machine.OrderBy(operation => operation.Start).Index())
        {
            var order = orders[operation.OrderId];
            await RowAsync(position + 1.0, order.OrderId, order.ProductId, operation.ChangeoverMinutes > 0 ? operation.ChangeoverStart : null, operation.ChangeoverMinutes, operation.Start, operation.End, order.DueAt, operation.Status);
        }
    }

    /// <summary>Excel wants a sheet's name short, unique, and without some signs.</summary>
    private ValueTask StartAsync(string wanted, int? frozenRows, params double[] widths)
    {
        var safe = string.Concat(wanted.Take(31).Select(letter => char.IsControl(letter) || char.IsSurrogate(letter) || @"\/?*[]:'".Contains(letter, StringComparison.Ordinal) ? '_' : letter));
        var name = Enumerable.Range(1, 100).Select(number => number == 1 ? safe : $"{safe[..Math.Min(safe.Length, 26)]} ({number})").First(names.Add);
        var options = new WorksheetOptions { FrozenRows = frozenRows };
        foreach (var (index, width) in widths.Index())
        {
            options.Column(index + 1).Width = width;
        }

        return book.StartWorksheetAsync(name, options, cancellation);
    }

    private ValueTask HeadAsync(params string[] titles) => book.AddRowAsync(Array.ConvertAll(titles, title => new Cell(title, bold)), cancellation);

    private ValueTask RowAsync(params object?[] values) => book.AddRowAsync(Array.ConvertAll(values, CellOf), cancellation);

    private Cell CellOf(object? value) => value switch
    {
        DateTimeOffset { Year: >= 1900 } instant => new Cell(PlantTime.OnWallClockOf(instant, zone), date),
        double number => new Cell(Math.Round(number, 3)),
        _ => new Cell(value?.ToString()),
    };
}
