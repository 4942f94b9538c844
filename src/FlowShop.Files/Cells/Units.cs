namespace FlowShop.Files.Cells;

/// <summary>The words for units of time.</summary>
internal static class Units
{
    /// <summary>The minutes in one unit, for a word in lower case.</summary>
    public static double? Minutes(string word) => word switch
    {
        "h" or "hr" or "hrs" or "hour" or "hours" or "std" => 60,
        "min" or "mins" or "minute" or "minutes" => 1,
        "s" or "sec" or "secs" or "second" or "seconds" => 1 / 60.0,
        "day" or "days" => 24 * 60,
        _ => null,
    };
}
