using System.Globalization;
using FlowShop.Contracts;

namespace FlowShop.Planning.Tests;

/// <summary>Short ways to say things to a line. Machines are a, b and c, an order's product is its first letter, and times are minutes from the start.</summary>
internal static class Shorthand
{
    public static DateTimeOffset At(double minutes) => PlannedLine.Start.AddMinutes(minutes);

    public static DateTimeOffset At(string instant) => DateTimeOffset.Parse(instant, CultureInfo.InvariantCulture);

    public static PlannedLine NewLine(string settings = "", int machines = 1) => new PlannedLine().Configure(settings, machines);

    public static PlannedLine Configure(this PlannedLine line, string settings, int machines = 1) =>
        line.With([("line-configured", $"{{'machines': [{string.Join(',', "abc"[..machines].Select(name => $"'{name}'"))}]{More(settings)}}}")]);

    public static PlannedLine Table(this PlannedLine line, string fields) => line.With([("changeovers-changed", $"{{{fields}}}")]);

    /// <summary>It takes the same minutes on every machine.</summary>
    public static PlannedLine Release(this PlannedLine line, string orderId, double minutes = 60, string fields = "") => line.With([("orders-released",
        $"{{'orders': [{{'orderId': '{orderId}', 'productId': '{orderId[0]}', 'minutes': {{'a': {minutes}, 'b': {minutes}, 'c': {minutes}}}{More(fields)}}}]}}")]);

    public static PlannedLine Cancel(this PlannedLine line, string orderId, string fields = "") => line.With([("orders-cancelled", $"{{'orders': [{{'orderId': '{orderId}'{More(fields)}}}]}}")]);

    public static PlannedLine Report(this PlannedLine line, string orderId, string machine, string status, double at, double? doneQuantity = null) =>
        line.With([("progress-reported", new { reports = new[] { new { orderId, machine, status, at = At(at), doneQuantity } } })]);

    public static PlannedLine Pin(this PlannedLine line, params string[] orderIds) => line.With([("orders-pinned", new { orderIds })]);

    public static PlannedLine Stop(this PlannedLine line, string? machine, double from, double to) => line.With([("downtime-reported", new { downtimeId = "s", machine, from = At(from), to = At(to) })]);

    public static ScheduleUpdated PlanAt(this PlannedLine line, double minutes, Sequencing.Cause cause = Sequencing.Cause.Change)
    {
        line.Now = At(minutes);
        return line.Plan(cause);
    }

    public static Operation Of(this ScheduleUpdated schedule, string orderId, string machine = "a") => schedule.Operations!.Single(operation => (operation.OrderId, operation.Machine) == (orderId, machine));

    public static (double Start, double End) Times(this ScheduleUpdated schedule, string orderId, string machine = "a") =>
        ((schedule.Of(orderId, machine).Start - PlannedLine.Start).TotalMinutes, (schedule.Of(orderId, machine).End - PlannedLine.Start).TotalMinutes);

    private static string More(string fields) => fields == "" ? "" : $", {fields}";
}
