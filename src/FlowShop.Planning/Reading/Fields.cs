using System.Text.Json;
using System.Text.RegularExpressions;

namespace FlowShop.Planning.Reading;

/// <summary>A JSON object whose field names are matched in any letter case, and in snake_case too.</summary>
internal sealed partial class Fields
{
    private readonly Dictionary<string, JsonProperty> unread = [];
    private readonly string prefix;
    private readonly Remarks remarks;

    public Fields(JsonElement json, string path, Remarks remarks)
    {
        (prefix, this.remarks) = (path == "$" ? "" : path + ".", remarks);
        foreach (var property in json.EnumerateObject())
        {
            var name = Plain(property.Name);
            if (!unread.TryAdd(name, property) && !JsonElement.DeepEquals(unread[name].Value, property.Value))
            {
                remarks.Error(prefix + Remarks.Shorten(property.Name, 60), "This field is there twice, with different values.");
            }
        }
    }

    /// <summary>Each field is read once. One that is missing is an error as soon as a value is asked of it.</summary>
    public Value this[string name] => new(unread.Remove(Plain(name), out var property) ? property.Value : default, prefix + name, -1, remarks);

    public static string Plain(string name) => name.Replace("_", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();

    public Value? Optional(string name) => this[name] is { IsBlank: false } value ? value : null;

    public long Revision() => Optional("revision")?.Revision() ?? 0;

    public void WarnOfUnread()
    {
        foreach (var property in unread.Values.Take(Limits.Remarks))
        {
            // One warning for a field that every item of a list has.
            remarks.Warn($"Ignored the unknown field {Indexes().Replace(prefix, "[]")}{Remarks.Shorten(property.Name, 60)}.");
        }
    }

    [GeneratedRegex(@"\[[0-9]+\]")]
    private static partial Regex Indexes();
}
