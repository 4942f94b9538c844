using FlowShop.Planning.Line;

namespace FlowShop.Planning.Messages;

/// <summary>What a valid message asks of its line. Two bodies that mean the same serialise equally as one of these.</summary>
internal abstract record Message
{
    /// <summary>The records that applying it reads or writes, besides the settings and the trail.</summary>
    public abstract IEnumerable<RecordKey> Touches();

    public abstract void ApplyTo(LineBook book, Remarks remarks);

    /// <summary>In a few words, for an order's story. It names the order's own part in the message, if it has one.</summary>
    public abstract string Describe(string orderId);

    /// <summary>Of the records that one message has for the same thing, the highest revision and among equals the later.</summary>
    protected static IEnumerable<T> Standing<T>(IEnumerable<T> records, string noun, Remarks remarks)
        where T : LineRecord
    {
        foreach (var same in records.GroupBy(record => record.Key().Id))
        {
            if (same.Skip(1).Any())
            {
                remarks.Warn($"{noun} {same.Key} is in this message {same.Count()} times. Only the last of its highest revision counts.");
            }

            yield return same.Reverse().MaxBy(record => record.Revision)!;
        }
    }

    protected static string Count(IEnumerable<string> ids, string first, string noun)
    {
        var all = ids.Distinct().ToList();
        var named = all.Contains(first) ? first : all.FirstOrDefault();
        return all.Count switch
        {
            0 => $"no {noun}s",
            1 => $"{noun} {named}",
            _ => $"{noun} {named} and {all.Count - 1} more",
        };
    }
}
