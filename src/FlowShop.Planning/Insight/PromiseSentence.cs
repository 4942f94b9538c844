using NodaTime;

namespace FlowShop.Planning.Insight;

/// <param name="From">The end promised before, if any.</param>
/// <param name="To">The end promised now, if any.</param>
/// <param name="Cause">The version's.</param>
/// <param name="Moved">The order itself changed place in the sequence.</param>
/// <param name="Held">Why it is held, if it is.</param>
internal sealed record PromiseFacts(DateTimeOffset? From, DateTimeOffset? To, string Cause, bool Moved, string? Held);

/// <summary>Says in a sentence what became of an order's promised end, and why.</summary>
internal static class PromiseSentence
{
    public static string Write(PromiseFacts facts, IReadOnlyList<string> messages, DateTimeZone zone)
    {
        var change = (facts.From, facts.To) switch
        {
            (null, { } to) => $"Promised for {Wording.When(to, zone)}",
            ({ } from, { } to) => $"Moved {Wording.Duration((to - from).TotalSeconds)} {(to > from ? "later" : "earlier")}, to {Wording.When(to, zone)},",
            _ => facts.Held is null ? "Left the plan" : "Held",
        };
        var reasons = messages.Take(3).Concat(messages.Count > 3 ? [messages.Count == 4 ? messages[3] : $"{messages.Count - 3} other changes came in"] : []).Concat(facts.Cause switch
        {
            "nightly" => ["the nightly run planned the line again"],
            "manual" => ["an optimisation was run on request"],
            _ => messages.Count == 0 ? ["the line was planned again"] : [],
        });
        return $"{change} after {string.Join(", and ", reasons)}.{(facts.Moved ? " It changed place in the sequence." : "")}{(facts.Held is null ? "" : $" {facts.Held}")}";
    }
}
