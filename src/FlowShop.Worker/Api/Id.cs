using FlowShop.Planning;

namespace FlowShop.Worker.Api;

/// <summary>An identifier in a path, still escaped when it is matched so that it may hold slashes and percent signs.</summary>
internal readonly record struct Id(string Text)
{
    public static implicit operator string(Id id) => id.Text;

    public static bool TryParse(string? escaped, out Id id)
    {
        id = new Id(Uri.UnescapeDataString(escaped ?? "").Trim());
        return id.Text.Length > 0 && id.Text.EnumerateRunes().Count() <= Limits.IdentifierLength && !id.Text.Contains('\0', StringComparison.Ordinal);
    }

    public override string ToString() => Text;
}
