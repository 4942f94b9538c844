using FlowShop.Contracts;
using FlowShop.Solver.Calm;

namespace FlowShop.Planning.Sequencing;

/// <summary>Compares schedules.</summary>
internal static class Schedules
{
    public static ScheduleDiff Diff(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var rankOf = before.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var moved = Moves.Moved([.. after.Select(orderId => rankOf.GetValueOrDefault(orderId, -1))]);
        return new ScheduleDiff([.. after.Except(before)], [.. before.Except(after)], [.. after.Where((_, position) => moved[position])]);
    }

    /// <summary>An operation that has only gone from planned to started, at the planned time, is the same.</summary>
    public static bool HaveTheSameTimes(ScheduleUpdated a, ScheduleUpdated b) =>
        a.Orders.SequenceEqual(b.Orders) && a.Operations!.Select(Times).SequenceEqual(b.Operations!.Select(Times));

    public static bool SayTheSame(ScheduleUpdated a, ScheduleUpdated b) => HaveTheSameTimes(a, b) && a.Held.SequenceEqual(b.Held) && a.Warnings.SequenceEqual(b.Warnings);

    private static (string, string, DateTimeOffset, double, DateTimeOffset, DateTimeOffset) Times(Operation operation) =>
        (operation.OrderId, operation.Machine, operation.ChangeoverStart, operation.ChangeoverMinutes, operation.Start, operation.End);
}
