namespace FlowShop.Planning.Time;

/// <summary>
/// Converts between instants and working seconds since an origin, reading open stretches only as far as it is asked.
/// Past the last one it counts as always open, so every answer exists; such times lie beyond the planning horizon.
/// </summary>
internal sealed class WorkCalendar(IEnumerable<Stretch> openInOrder, long horizon)
{
    private readonly IEnumerator<Stretch> source = openInOrder.Append(new Stretch(horizon, long.MaxValue / 2)).GetEnumerator();
    private readonly List<long> starts = [];
    private readonly List<long> ends = [];

    // Working seconds at the end of each stretch.
    private readonly List<long> worked = [];

    public long WorkedBy(long instant)
    {
        var index = Find(ends, instant);
        return worked[index] - (ends[index] - Math.Max(instant, starts[index]));
    }

    /// <summary>The first working instant from this one on.</summary>
    public long NextOpen(long instant) => Math.Max(instant, starts[Find(ends, instant + 1)]);

    /// <summary>When this much work is done. It pauses in closed time, and no work takes no time even then.</summary>
    public long After(long start, long seconds)
    {
        if (seconds == 0)
        {
            return start;
        }

        var target = WorkedBy(start) + seconds;
        var index = Find(worked, target);
        return ends[index] - (worked[index] - target);
    }

    /// <summary>The closed stretches from one instant on that begin before another.</summary>
    public IEnumerable<Stretch> ClosedBetween(long instant, long until)
    {
        for (var index = Find(ends, instant + 1); instant < Math.Min(until, horizon); instant = ends[index], index = Find(ends, instant + 1))
        {
            if (instant < starts[index])
            {
                yield return new Stretch(instant, starts[index]);
            }
        }
    }

    /// <summary>The first stretch whose mark is at least the value.</summary>
    private int Find(List<long> marks, long value)
    {
        while ((marks.Count == 0 || marks[^1] < value) && source.MoveNext())
        {
            starts.Add(source.Current.From);
            ends.Add(source.Current.To);
            worked.Add((worked.Count == 0 ? 0 : worked[^1]) + source.Current.To - source.Current.From);
        }

        var index = marks.BinarySearch(value);
        return index < 0 ? ~index : index;
    }
}
