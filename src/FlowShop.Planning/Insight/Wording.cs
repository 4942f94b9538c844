using System.Globalization;
using FlowShop.Planning.Time;
using NodaTime;

namespace FlowShop.Planning.Insight;

/// <summary>Times as a planner says them.</summary>
internal static class Wording
{
    /// <summary>Such as 45 min, 2 h 5 min or 3 d 4 h.</summary>
    public static string Duration(double seconds) => (long)Math.Round(Math.Abs(seconds) / 60) switch
    {
        0 when seconds != 0 => $"{Math.Ceiling(Math.Abs(seconds))} s",
        < 60 and var minutes => $"{minutes} min",
        < 48 * 60 and var minutes => minutes % 60 == 0 ? $"{minutes / 60} h" : $"{minutes / 60} h {minutes % 60} min",
        var minutes => $"{minutes / (24 * 60)} d {minutes / 60 % 24} h",
    };

    public static string When(DateTimeOffset instant, DateTimeZone zone) => PlantTime.OnWallClockOf(instant, zone).ToString("ddd d MMM yyyy HH:mm", CultureInfo.InvariantCulture);

    /// <summary>Makes a sender's text safe for one line of a log or a terminal.</summary>
    public static string OneLine(string text) => text.Any(IsControl) ? string.Concat(text.Select(letter => IsControl(letter) ? $"\\u{(int)letter:x4}" : $"{letter}")) : text;

    private static bool IsControl(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';
}
