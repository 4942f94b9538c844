using FlowShop.Planning.Line;
using FlowShop.Planning.Time;
using NodaTime;

namespace FlowShop.Planning.Timing;

/// <summary>An order that can be timed: its seconds on each machine, and its dates as instants.</summary>
internal sealed class Job
{
    private readonly int[] fixedSeconds;

    private Job(Order order, int[] runSeconds, int[] fixedSeconds, DateTimeZone zone)
    {
        (Order, Terms, RunSeconds, this.fixedSeconds) = (order, order.Terms!, runSeconds, fixedSeconds);
        (ReleaseAt, DueAt) = (Terms.ReleaseAt?.In(zone), Terms.DueAt?.In(zone));
    }

    public Order Order { get; }

    public OrderTerms Terms { get; }

    public string OrderId => Order.OrderId;

    public string ProductId => Terms.ProductId;

    public int[] RunSeconds { get; }

    public long? ReleaseAt { get; }

    public long? DueAt { get; }

    /// <summary>The job, or why the order is held.</summary>
    public static (Job? Job, string? Held) From(Order order, Product? product, IReadOnlyList<string> machines, DateTimeZone zone)
    {
        var (terms, run, fixedPart) = (order.Terms!, new int[machines.Count], new int[machines.Count]);
        foreach (var (index, machine) in machines.Index())
        {
            if (terms.RunSeconds.TryGetValue(machine, out run[index]))
            {
                continue;
            }

            if (product is null)
            {
                return (null, $"Product {terms.ProductId} is not known, and the order has no minutes for machine {machine}.");
            }

            var (hasFixed, hasRate) = (product.FixedSeconds.TryGetValue(machine, out fixedPart[index]), product.UnitsPerHour.TryGetValue(machine, out var rate));
            var seconds = fixedPart[index] + (hasRate ? 3600 * terms.Quantity / rate : 0);
            var held = !hasFixed && !hasRate ? $"Product {terms.ProductId} has no rate for machine {machine}."
                : seconds is null ? $"The order has no quantity, and no minutes for machine {machine}."
                : seconds > Limits.DurationSeconds ? $"The order would run on machine {machine} for longer than the limit of one year."
                : null;
            if (held is not null)
            {
                return (null, held);
            }

            run[index] = (int)Seconds.OfMinutes(seconds!.Value / 60);
        }

        return (new Job(order, run, fixedPart, zone), null);
    }

    /// <summary>What is left once some units are made, by when the fixed part is over. Null if the count says nothing.</summary>
    public long? SecondsLeft(int machine, double doneQuantity) => doneQuantity > 0 && Terms.Quantity is > 0 and var quantity
        ? Seconds.OfMinutes((RunSeconds[machine] - fixedSeconds[machine]) * Math.Max(0, 1 - (doneQuantity / quantity)) / 60)
        : null;

    public long SecondsLate(long end) => Math.Max(0, end - DueAt ?? 0);
}
