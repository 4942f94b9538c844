using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Access;

/// <summary>The configured keys. A user is a key's name, its right to write, and proof of having known its secret.</summary>
internal sealed class Keys(WorkerSettings settings)
{
    public const string Writer = "read-write";

    private const string Proof = "proof";

    public ClaimsPrincipal? Find(string secret, string scheme) => Match(Fingerprint(secret), scheme);

    /// <summary>The user of a cookie as the keys now stand, or null.</summary>
    public ClaimsPrincipal? Renew(ClaimsPrincipal user) => Match(user.FindFirstValue(Proof) ?? "", user.Identity!.AuthenticationType!);

    private static string Fingerprint(string secret) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private ClaimsPrincipal? Match(string fingerprint, string scheme) =>
        settings.Keys.Where(key => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(Fingerprint(key.Value.Secret)), Encoding.UTF8.GetBytes(fingerprint))).ToList() is [var (name, key)]
            ? new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, name), new Claim(ClaimTypes.Role, key.Access), new Claim(Proof, fingerprint)], scheme))
            : null;
}
