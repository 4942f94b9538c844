using System.Globalization;
using System.Text;
using System.Xml.Linq;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Planning.Time;
using NodaTime;

namespace FlowShop.Files.Exporting;

/// <summary>A Gantt chart: a row for each machine, a colour for each product, grey changeovers, and late orders outlined.</summary>
internal sealed class GanttSvg(ScheduleUpdated schedule, DateTimeZone zone)
{
    private const int Left = 130, Top = 64, Width = 1240, RowHeight = 40;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly DateTimeOffset from = schedule.Operations!.Select(operation => operation.ChangeoverStart).Append(schedule.StartsAt).Min();
    private readonly List<string> machines = [.. schedule.Operations!.Select(operation => operation.Machine).Distinct()];

    private double Hours => Math.Max((schedule.EndsAt - from).TotalHours, 0.1);

    private int Bottom => Top + (machines.Count * RowHeight);

    public static byte[] Write(ScheduleUpdated schedule, DateTimeZone zone) => Encoding.UTF8.GetBytes(new GanttSvg(schedule, zone).Chart().ToString());

    private static XElement Shape(string name, object attributes, params object?[] content) => new(
        Svg + name,
        attributes.GetType().GetProperties().Select(property => new XAttribute(property.Name.Replace('_', '-'), property.GetValue(attributes) is double number ? Math.Round(number, 1) : property.GetValue(attributes)!)),
        content);

    // XML cannot hold control characters at all.
    private static string Safe(string text) => Wording.OneLine(text).Replace('\uFFFE', '?').Replace('\uFFFF', '?');

    private static XElement Text(double x, double y, string text, int size = 11) => Shape("text", new { x, y, font_size = size }, Safe(text));

    private double X(DateTimeOffset instant) => Left + (Width * (instant - from).TotalHours / Hours);

    private XElement Chart()
    {
        var (width, height) = (Left + Width + 60, Bottom + 36);
        return Shape(
            "svg",
            new { width, height, viewBox = $"0 0 {width} {height}", font_family = "sans-serif", fill = "#1c2430" },
            Shape("rect", new { width, height, fill = "white" }),
            Text(12, 24, $"{schedule.LineId}: ends {Wording.When(schedule.EndsAt, zone)} ({zone.Id}), with {Wording.Duration(schedule.ChangeoverMinutes * 60)} of changeovers", 15),
            Ticks(),
            machines.Select((machine, row) => Text(12, Top + (row * RowHeight) + 24, Remarks.Shorten(machine, 16), 13)),
            Bars(),
            Text(Left, Bottom + 22, "A colour is a product. Grey is a changeover. A red outline is a late order. A bar spans any closed time within it."));
    }

    private IEnumerable<XElement> Ticks()
    {
        var step = ((double[])[0.25, 0.5, 1, 2, 3, 6, 12, 24]).Cast<double?>().FirstOrDefault(hours => Hours / hours <= 12) ?? (24 * Math.Ceiling(Hours / 24 / 12));
        for (var wall = PlantTime.OnWallClockOf(from, zone).Date; ; wall = wall.AddHours(step))
        {
            var tick = Seconds.AsInstant(PlantTime.FromWallClock((long)(wall - DateTime.UnixEpoch).TotalSeconds, zone));
            if (tick > schedule.EndsAt)
            {
                yield break;
            }

            if (tick >= from)
            {
                yield return Shape("line", new { x1 = X(tick), x2 = X(tick), y1 = Top - 18, y2 = Bottom, stroke = "#d5dae1" });
                yield return Text(X(tick) + 3, Top - 8, wall.ToString("d MMM HH:mm", CultureInfo.InvariantCulture));
            }
        }
    }

    private IEnumerable<XElement> Bars()
    {
        var orders = schedule.Orders.ToDictionary(order => order.OrderId);
        var hues = schedule.Orders.Select(order => order.ProductId).Distinct().Index().ToDictionary(product => product.Item, product => product.Index * 137 % 360);
        foreach (var operation in schedule.Operations!)
        {
            var (order, y, x) = (orders[operation.OrderId], Top + (machines.IndexOf(operation.Machine) * RowHeight) + 5, X(operation.Start));
            if (operation.ChangeoverMinutes > 0)
            {
                var end = Math.Min(x, X(operation.ChangeoverStart.AddMinutes(operation.ChangeoverMinutes)));
                yield return Shape("rect", new { x = X(operation.ChangeoverStart), y = y + 8, width = end - X(operation.ChangeoverStart), height = 14, fill = "#8b94a1" });
            }

            var width = Math.Max(X(operation.End) - x, 0.5);
            var title = Shape("title", new { }, Safe($"{order.OrderId} ({order.ProductId}): {Wording.When(operation.Start, zone)} to {Wording.When(operation.End, zone)}"));
            yield return Shape("rect", new { x, y, width, height = 30, fill = $"hsl({hues[order.ProductId]}, 60%, 78%)", stroke = order.LateMinutes > 0 ? "#c21f1f" : "white" }, title);
            if (width > (order.OrderId.Length * 6.5) + 4)
            {
                yield return Text(x + 3, y + 19, order.OrderId);
            }
        }
    }
}
