using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace FlowShop.Planning.Time;

/// <summary>
/// An instant as a sender wrote it, in seconds since 1970. One without an offset stays on the wall clock until it is
/// planned with, because it may arrive before its line's time zone does.
/// </summary>
internal readonly partial record struct PlantTime(long Seconds, bool OnWallClock)
{
    public const int Day = 24 * 3600;

    // A day inside what DateTimeOffset holds, so that no offset leads out of it. ERPs do write 9999-12-31 for "never".
    private static readonly long Earliest = DateTimeOffset.MinValue.ToUnixTimeSeconds() + Day;
    private static readonly long Latest = DateTimeOffset.MaxValue.ToUnixTimeSeconds() - Day;

    public static PlantTime Of(DateTimeOffset instant) => new(instant.ToUnixTimeSeconds(), false);

    /// <summary>A time that daylight saving skips moves forward by the gap, and one that it repeats is the first.</summary>
    public static long FromWallClock(long seconds, DateTimeZone zone) =>
        zone.AtLeniently(Instant.FromUnixTimeSeconds(seconds).InUtc().LocalDateTime).ToInstant().ToUnixTimeSeconds();

    public static DateTime OnWallClockOf(DateTimeOffset instant, DateTimeZone zone) => Instant.FromDateTimeOffset(instant).InZone(zone).ToDateTimeUnspecified();

    public static long StartOf(DateOnly day) => (day.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber) * (long)Day;

    /// <summary>Reads ISO 8601. A date alone is that day's start, or its end if <paramref name="dateMeansEnd"/>.</summary>
    public static PlantTime? Parse(string text, bool dateMeansEnd = false)
    {
        var match = Iso8601().Match(text);
        if (!match.Success || !DateOnly.TryParseExact(match.Groups["date"].Value, ["yyyy-MM-dd", "yyyyMMdd"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return null;
        }

        var time = match.Groups["h"].Success ? (Part("h") * 3600) + (Part("m") * 60) + Part("s") : dateMeansEnd ? Day : 0;
        var offset = ((Part("oh") * 3600) + (Part("om") * 60)) * (match.Groups["zone"].ValueSpan.StartsWith('-') ? -1 : 1);
        return time > Day || Math.Abs(offset) > 18 * 3600 ? null : new PlantTime(Math.Clamp(StartOf(day) + time - offset, Earliest, Latest), !match.Groups["zone"].Success);

        int Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    public long In(DateTimeZone zone) => OnWallClock ? FromWallClock(Seconds, zone) : Seconds;

    [GeneratedRegex("^(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{8})([Tt ](?<h>[0-9]{2})(:?(?<m>[0-5][0-9])(:?(?<s>[0-5][0-9])([.,][0-9]+)?)?)? ?(?<zone>[Zz]|[+-](?<oh>[0-9]{2})(:?(?<om>[0-5][0-9]))?)?)?$")]
    private static partial Regex Iso8601();
}
