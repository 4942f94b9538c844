using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Storage.Rows;

namespace FlowShop.Storage.Auditing;

/// <summary>
/// Each message's hash covers the one before it. Each version's covers the version before it, the last of its messages,
/// and its own bytes as published. docs/audit.md gives the format, which must never change.
/// </summary>
internal static class HashChain
{
    // How a schedule ends before its hash is known: the hash is its last field.
    private static ReadOnlySpan<byte> Unsealed => "null}"u8;

    public static string OfMessage(string previous, MessageRow message, ReadOnlySpan<byte> body)
    {
        object?[] head = [previous, message.LineId, message.Number, message.InputRevision, message.Name, message.EventId, message.Source, message.ReceivedAt.ToUnixTimeMilliseconds(), .. message.Warnings];
        return Hash(head, body);
    }

    /// <summary>The schedule's JSON with its hash filled in.</summary>
    public static (byte[] Json, string Hash) Seal(ScheduleUpdated schedule, string previous, string inputHash)
    {
        var open = Json.Write(schedule with { Hash = null }).AsSpan(..^Unsealed.Length);
        var hash = Hash([previous, inputHash], open);
        return ([.. open, .. Ending(hash)], hash);
    }

    public static bool IsSealed(ReadOnlySpan<byte> json, string hash, string previous, string inputHash) =>
        json.EndsWith(Ending(hash)) && Hash([previous, inputHash], json[..^Ending(hash).Length]) == hash;

    private static byte[] Ending(string hash) => Encoding.UTF8.GetBytes($"\"{hash}\"}}");

    /// <summary>Each field of the head goes in as its length in bytes, a colon and its text, so that none can run into the next.</summary>
    private static string Hash(object?[] head, ReadOnlySpan<byte> body)
    {
        var fields = new StringBuilder();
        foreach (var field in head.Prepend(head.Length))
        {
            var text = Convert.ToString(field, CultureInfo.InvariantCulture) ?? "";
            fields.Append(Encoding.UTF8.GetByteCount(text)).Append(':').Append(text);
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(fields.ToString()));
        hash.AppendData(body);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
