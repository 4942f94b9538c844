using FlowShop.Planning.Time;
using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Insight;

/// <summary>What an order's end waits for, from the chain of operations that leads to it without slack.</summary>
/// <param name="Kind">The largest part: release, stop, closed-time, work-ahead or own-work.</param>
/// <param name="Machine">Where most of a stop or of the work ahead lies.</param>
/// <param name="Minutes">Every part, by kind.</param>
/// <param name="Sentence">The same in words.</param>
internal sealed record HoldUp(string Kind, string? Machine, IReadOnlyDictionary<string, double> Minutes, string Sentence)
{
    public static HoldUp Of(Timetable times, int position)
    {
        var parts = Walk(times, position).Where(part => part.Seconds > 0).ToList();
        var byKind = parts.AggregateBy(part => part.Kind, 0L, (sum, part) => sum + part.Seconds).OrderByDescending(kind => kind.Value).ToList();

        // Its own work is no hold-up, unless there is nothing else.
        var kind = byKind.Select(part => part.Key).FirstOrDefault(name => name != "own-work") ?? "own-work";
        var phrases = byKind.OrderBy(part => part.Key != kind).Select(part => $"{Phrase(part.Key)} ({Wording.Duration(part.Value)})").ToList();
        var sentence = phrases.Count == 0 ? "It was due before the plan starts."
            : $"It is held up most by {phrases[0]}{(phrases.Count > 1 ? $"; also by {string.Join(" and ", phrases.Skip(1))}" : "")}.";
        return new HoldUp(kind, MostAt(kind), byKind.ToDictionary(part => part.Key, part => Seconds.InMinutes(part.Value)), sentence);

        string? MostAt(string name) => parts.Where(part => part.Kind == name).GroupBy(part => part.Machine).MaxBy(machine => machine.Sum(part => part.Seconds))?.Key;

        string Phrase(string name) => name switch
        {
            "release" => MostAt(name) is null ? "its release" : "the release of an order ahead of it",
            "stop" => MostAt(name) is { } machine ? $"a stop of {machine}" : "a stop of the line",
            "closed-time" => "closed time",
            "work-ahead" => $"the work ahead of it, chiefly on {MostAt(name)}",
            _ => "its own run and changeover time",
        };
    }

    /// <summary>Goes back from the order's end to the plan's start, each time to whichever was later: the order's arrival or its machine.</summary>
    private static IEnumerable<(string Kind, string? Machine, long Seconds)> Walk(Timetable times, int position)
    {
        var (plant, own) = (times.Plant, position);
        for (var (machine, until) = (plant.Settings.Machines.Count - 1, times.Slots[position][^1].End); until > plant.StartsAt;)
        {
            var (slot, name, calendar) = (times.Slots[position][machine], plant.Settings.Machines[machine], plant.Calendar.Machines[machine]);
            var ahead = Enumerable.Range(0, position).Reverse().Cast<int?>().FirstOrDefault(other => times.Slots[other!.Value][machine].End <= slot.Start);
            var free = Math.Max(plant.StartsAt, ahead is { } before ? times.Slots[before][machine].End : 0);
            var waitsForOrder = times.ArrivalAt(position, machine) > calendar.After(free, slot.Changeover.Seconds);
            var since = Math.Clamp(waitsForOrder ? times.ArrivalAt(position, machine) : free, plant.StartsAt, until);
            var (worked, open) = (calendar.WorkedBy(until) - calendar.WorkedBy(since), plant.Calendar.Common.WorkedBy(until) - plant.Calendar.Common.WorkedBy(since));
            var lineStopped = plant.Calendar.LineStops.Sum(stop => Math.Max(0, Math.Min(stop.To, until) - Math.Max(stop.From, since)));
            yield return (position == own ? "own-work" : "work-ahead", position == own ? null : name, worked);
            yield return ("stop", name, open - worked);
            yield return ("stop", null, lineStopped);
            yield return ("closed-time", null, until - since - open - lineStopped);
            if (waitsForOrder && machine == 0)
            {
                yield return ("release", position == own ? null : name, since - plant.StartsAt);
                yield break;
            }

            (machine, position, until) = waitsForOrder ? (machine - 1, position, since) : (machine, ahead ?? 0, since);
        }
    }
}
