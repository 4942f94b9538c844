namespace FlowShop.Planning.Time;

/// <summary>Planning counts in whole seconds, instants from 1970. The contract speaks in minutes and ISO instants.</summary>
internal static class Seconds
{
    public static long OfMinutes(double minutes) => (long)Math.Round(minutes * 60, MidpointRounding.AwayFromZero);

    public static double InMinutes(double seconds) => seconds / 60;

    public static DateTimeOffset AsInstant(long seconds) => DateTimeOffset.FromUnixTimeSeconds(seconds);

    /// <summary>Rounded up, so that nothing is planned even a moment in the past.</summary>
    public static long NotBefore(DateTimeOffset instant) => (instant.ToUnixTimeMilliseconds() + 999) / 1000;
}

/// <summary>From an instant up to, but not including, another.</summary>
internal readonly record struct Stretch(long From, long To)
{
    /// <summary>The same time, as stretches in order that neither touch nor overlap.</summary>
    public static List<Stretch> Merge(IEnumerable<Stretch> stretches)
    {
        var merged = new List<Stretch>();
        foreach (var stretch in stretches.Where(stretch => stretch.From < stretch.To).OrderBy(stretch => stretch.From))
        {
            if (merged.Count > 0 && stretch.From <= merged[^1].To)
            {
                merged[^1] = merged[^1] with { To = Math.Max(merged[^1].To, stretch.To) };
            }
            else
            {
                merged.Add(stretch);
            }
        }

        return merged;
    }
}
