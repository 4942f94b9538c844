using System.Text.RegularExpressions;

namespace FlowShop.Worker.Hosting;

/// <summary>Keeps passwords out of what is printed.</summary>
internal static partial class Secrets
{
    /// <summary>Blanks the user and password of a URL, and the password of a connection string.</summary>
    public static string Hide(string text) => Credentials().Replace(text, "***");

    [GeneratedRegex(@"(?<=://)\S*(?=@)|(?<=\b(password|pwd)\s*=)[^;]*", RegexOptions.IgnoreCase)]
    private static partial Regex Credentials();
}
