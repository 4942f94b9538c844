namespace FlowShop.Planning.Tests.Simulation;

/// <summary>Times are minutes from the start.</summary>
internal sealed record PlainOrder(string Id, int Product, int[] Minutes, int Release, int Due, int Priority, int Revision);

/// <summary>A random plant in plain arrays, whose clock is walked a minute at a time. It shares no code with the timetable.</summary>
internal sealed class PlainPlant
{
    private const int Products = 4;
    private const int Forbidden = -1;
    private const string Zone = "Europe/Berlin";

    private readonly Random random;
    private readonly int[][][] tables;
    private readonly (int From, int To) shift;
    private readonly DateOnly holiday;
    private readonly List<bool> open = [];
    private readonly List<(int? Machine, int From, int To)> stops = [];

    public PlainPlant(Random random, string settings)
    {
        (this.random, Machines) = (random, random.Next(1, 4));
        (shift, holiday) = (random.GetItems<(int, int)>([(6, 22), (8, 16), (22, 6)], 1)[0], DateOnly.FromDateTime(Origin.AddDays(random.Next(1, 9)).Date));
        tables = [.. Enumerable.Range(0, Machines).Select(_ => Enumerable.Range(0, Products).Select(from => Enumerable.Range(0, Products)
            .Select(to => from == to ? 0 : random.Next(12) == 0 ? Forbidden : random.Next(1, 60)).ToArray()).ToArray())];
        Line.Configure($"'timeZone': '{Zone}', 'lastProductId': 0, 'holidays': ['{holiday:O}'], {settings}, " +
            $"'shifts': [{{'days': ['mon', 'tue', 'wed', 'thu', 'fri', 'sat'], 'from': '{shift.From}:00', 'to': '{shift.To}:00'}}]", Machines);
        foreach (var (machine, table) in tables.Index())
        {
            var rules = table.SelectMany((row, from) => row.Select((minutes, to) => new { from, to, minutes = Math.Max(minutes, 0), forbidden = minutes == Forbidden }));
            Line.Send("changeovers-changed", new { machine = Name(machine), rules });
        }
    }

    /// <summary>The Friday before the clocks go forward.</summary>
    public static DateTimeOffset Origin { get; } = new(2035, 3, 23, 6, 0, 0, TimeSpan.Zero);

    public PlannedLine Line { get; } = new() { Now = Origin };

    public int Machines { get; }

    public Dictionary<string, PlainOrder> Orders { get; } = [];

    public static string Name(int machine) => $"{"abc"[machine]}";

    public static int Minute(DateTimeOffset instant) => (int)(instant - Origin).TotalMinutes;

    public bool IsForbidden(int machine, int from, int to) => tables[machine][from][to] == Forbidden;

    public int Changeover(int machine, int from, int to) => IsForbidden(machine, from, to) ? tables[machine].Max(row => row.Max()) : tables[machine][from][to];

    public bool IsOpen(int machine, int minute)
    {
        while (open.Count <= minute)
        {
            var wall = TimeZoneInfo.ConvertTimeBySystemTimeZoneId(Origin.AddMinutes(open.Count), Zone).DateTime;
            var sinceStart = wall.AddHours(-shift.From);
            open.Add(sinceStart.DayOfWeek != DayOfWeek.Sunday && sinceStart.Hour < (shift.To - shift.From + 24) % 24 && DateOnly.FromDateTime(wall) != holiday);
        }

        return open[minute] && !stops.Exists(stop => minute >= stop.From && minute < stop.To && (stop.Machine ?? machine) == machine);
    }

    public int After(int machine, int minute, int work)
    {
        for (; work > 0; minute++)
        {
            work -= IsOpen(machine, minute) ? 1 : 0;
        }

        return minute;
    }

    /// <summary>A new order, or an amendment that keeps the product.</summary>
    public void Release(string id, int now)
    {
        var before = Orders.GetValueOrDefault(id);
        var order = Orders[id] = new PlainOrder(
            id, before?.Product ?? random.Next(Products), [.. Enumerable.Range(0, Machines).Select(_ => random.Next(10, 150))],
            now + (random.Next(3) == 0 ? random.Next(900) : 0), now + random.Next(100, 3000), random.Next(1, 4), (before?.Revision ?? 0) + 1);
        var minutes = order.Minutes.Index().ToDictionary(run => Name(run.Index), run => run.Item);
        Line.Send("orders-released", new
        {
            orders = new[] { new { orderId = id, productId = order.Product, minutes, releaseAt = Origin.AddMinutes(order.Release), dueAt = Origin.AddMinutes(order.Due), order.Priority, order.Revision } },
        });
    }

    public void BreakDown(int now)
    {
        var (machine, from) = (random.Next(3) == 0 ? null : (int?)random.Next(Machines), now + random.Next(400));
        stops.Add((machine, from, from + random.Next(10, 300)));
        Line.Send("downtime-reported", new { downtimeId = stops.Count, machine = machine is { } one ? Name(one) : null, from = Origin.AddMinutes(from), to = Origin.AddMinutes(stops[^1].To) });
    }

    public void Report(string orderId, int machine, string status, int minute) =>
        Line.Send("progress-reported", new { reports = new[] { new { orderId, machine = Name(machine), status, at = Origin.AddMinutes(minute) } } });
}
