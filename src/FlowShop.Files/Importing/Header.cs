using System.Text.RegularExpressions;
using FlowShop.Files.Cells;

namespace FlowShop.Files.Importing;

internal enum Measure
{
    Unknown,

    /// <summary>The factor gives minutes.</summary>
    Time,

    /// <summary>The factor gives units an hour.</summary>
    Rate,

    /// <summary>The factor gives minutes a unit.</summary>
    TimePerUnit,
}

/// <summary>A column's heading, taken apart into what it is about and what it measures: "Fill (h)" is Fill, in hours.</summary>
internal sealed partial record Header(string Text, string Subject, Measure Measure, double Factor)
{
    private const string Unit = "h|hrs?|hours?|std|mins?|minutes?|s|secs?|seconds?|days?";
    private const string Piece = "units?|pcs|pieces?|pc|items?|u|each|ea|kg|t|l|cases?|bottles?|packs?|parts?";

    /// <summary>Letters and digits only, in lower case.</summary>
    public static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static Header Of(string text)
    {
        // Words in camelCase or snake_case come apart, and are matched like any others.
        var words = text.Length > 300 ? "" : Joints().Replace(text.Replace('（', '(').Replace('）', ')'), " ");
        var (measure, factor, match) =
            PerUnit().Match(words) is { Success: true } cycle ? (Measure.TimePerUnit, MinutesOf(cycle), cycle)
            : PerTime().Match(words) is { Success: true } rate ? (Measure.Rate, 60 / MinutesOf(rate), rate)
            : RateWord().Match(words) is { Success: true } word ? (Measure.Rate, 1, word)
            : TimeUnit().Match(words) is { Success: true } time ? (words.Contains("cycle", StringComparison.OrdinalIgnoreCase) ? Measure.TimePerUnit : Measure.Time, MinutesOf(time), time)
            : TimeWord().Match(words) is { Success: true } plain ? (Measure.Time, 1, plain)
            : (Measure.Unknown, 1.0, Match.Empty);
        if (measure == Measure.Unknown)
        {
            return new Header(text, text, measure, factor);
        }

        // The subject keeps the file's own spelling, as it may be a machine's name.
        var kept = TimeWord().Replace(RateWord().Replace(words.Remove(match.Index, match.Length).Insert(match.Index, " "), ""), "");
        var parts = kept.Split([' ', '(', ')', '[', ']', ':', ',', '/'], StringSplitOptions.RemoveEmptyEntries).Select(part => part.Trim('-', '.')).Where(part => part != "").ToList();
        parts = parts.Count > 1 && parts[0] is "on" or "per" ? parts[1..] : parts;
        var spelled = Regex.Match(text, string.Join(@"[\W_]*", parts.Select(Regex.Escape)), RegexOptions.None, TimeSpan.FromSeconds(1));
        return new Header(text, spelled.Success ? spelled.Value : string.Join(' ', parts), measure, factor);

        static double MinutesOf(Match match) => Units.Minutes(match.Groups["unit"].Value.ToLowerInvariant()) ?? 1;
    }

    [GeneratedRegex(@"_|\s|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Joints();

    [GeneratedRegex($@"\b(?<unit>{Unit})\s*(/|\sper\s)\s*({Piece})\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerUnit();

    [GeneratedRegex($@"(\b({Piece})\s*)?(/|\bper\s)\s*(?<unit>{Unit})\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerTime();

    [GeneratedRegex(@"\b(rate|speed|uph|throughput)\b", RegexOptions.IgnoreCase)]
    private static partial Regex RateWord();

    // In brackets anywhere, as the last word, or spelled out as the first. A lone capital is a name: Oven H, Press S.
    [GeneratedRegex($@"[(\[]\s*(in\s)?(?<unit>{Unit})\.?\s*[)\]]|(\bin\s)?\b(?!(?-i:[HS])$)(?<unit>{Unit})\.?$|^(?<unit>hours|minutes|seconds)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TimeUnit();

    [GeneratedRegex(@"\(?\bh+:mm(:ss)?\b\)?|\b((run|processing|process|cycle|fixed)\s*)?(time|duration)\b|\b(fixed|run)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();
}
