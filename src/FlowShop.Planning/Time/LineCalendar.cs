using FlowShop.Planning.Line;
using NodaTime;

namespace FlowShop.Planning.Time;

/// <summary>When a line works: its shifts less its holidays and line-wide stops, and for each machine less its own stops.</summary>
internal sealed class LineCalendar
{
    /// <summary>An order that would end later than this after the start is held.</summary>
    public const int HorizonYears = 100;

    private readonly LineSettings settings;
    private readonly DateTimeZone zone;
    private readonly long origin;

    /// <param name="settings">The line.</param>
    /// <param name="stops">Its stops.</param>
    /// <param name="origin">No time before this is asked for.</param>
    /// <param name="startsAt">Where the horizon counts from.</param>
    public LineCalendar(LineSettings settings, IReadOnlyList<Stop> stops, long origin, long startsAt)
    {
        (this.settings, zone, this.origin) = (settings, settings.Zone(), origin);
        Horizon = startsAt + (HorizonYears * 365L * PlantTime.Day);
        var holidays = settings.Holidays.Select(day => OnWallClock(PlantTime.StartOf(day), PlantTime.StartOf(day) + PlantTime.Day));
        LineStops = Stretch.Merge(StopsOf(null));
        var closed = Stretch.Merge(holidays.Concat(LineStops));
        Common = Without(closed);
        MachineStops = [.. settings.Machines.Select(machine => Stretch.Merge(StopsOf(machine)))];
        Machines = [.. MachineStops.Select(own => own.Count == 0 ? Common : Without(Stretch.Merge(closed.Concat(own))))];

        IEnumerable<Stretch> StopsOf(string? machine) =>
            stops.Where(stop => stop.Machine == machine).Select(stop => new Stretch(stop.From.In(zone), Math.Min(stop.To.In(zone), Horizon))).Where(stop => stop.To > origin);
    }

    public long Horizon { get; }

    /// <summary>What all machines share.</summary>
    public WorkCalendar Common { get; }

    public IReadOnlyList<WorkCalendar> Machines { get; }

    public IReadOnlyList<Stretch> LineStops { get; }

    public IReadOnlyList<List<Stretch>> MachineStops { get; }

    private Stretch OnWallClock(long from, long to) => new(PlantTime.FromWallClock(from, zone), PlantTime.FromWallClock(to, zone));

    private WorkCalendar Without(List<Stretch> closed) => new(OpenTime(closed), Horizon);

    /// <summary>The shifts in order, cut so that they overlap neither each other nor closed time.</summary>
    private IEnumerable<Stretch> OpenTime(List<Stretch> closed)
    {
        var (reached, next) = (origin, 0);
        foreach (var shift in Shifts())
        {
            var end = Math.Min(shift.To, Horizon);
            for (reached = Math.Max(reached, shift.From); reached < end;)
            {
                var stop = next < closed.Count ? closed[next] : new Stretch(long.MaxValue, long.MaxValue);
                if (reached < stop.From)
                {
                    yield return new Stretch(reached, reached = Math.Min(end, stop.From));
                }
                else
                {
                    (reached, next) = (Math.Max(reached, stop.To), next + 1);
                }
            }
        }
    }

    private IEnumerable<Stretch> Shifts()
    {
        if (settings.Shifts is null)
        {
            yield return new Stretch(origin, Horizon);
            yield break;
        }

        // A night shift that covers the origin may have begun two days earlier by the line's clock.
        var byStart = settings.Shifts.OrderBy(shift => shift.FromSecond).ToArray();
        for (var day = DateOnly.FromDateTime(Seconds.AsInstant(origin).UtcDateTime).AddDays(-2); PlantTime.StartOf(day) < Horizon; day = day.AddDays(1))
        {
            foreach (var shift in byStart.Where(shift => shift.Days.Contains(day.DayOfWeek)))
            {
                var midnight = PlantTime.StartOf(day);
                yield return OnWallClock(midnight + shift.FromSecond, midnight + shift.ToSecond + (shift.ToSecond > shift.FromSecond ? 0 : PlantTime.Day));
            }
        }
    }
}
