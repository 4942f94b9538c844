using System.CommandLine;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Storage.Auditing;

namespace FlowShop.Worker.Cli;

internal static class AuditCommand
{
    private static readonly Option<string> Line = new("--line") { Description = "Only this line.", HelpName = "ID" };
    private static readonly Option<string> Hash = new("--hash") { Description = "The hash of an event that you kept, which the line's history must still hold.", HelpName = "HASH" };
    private static readonly StoreOptions Store = new();

    public static Command Create()
    {
        var verify = new Command("verify", "Check each line's hash chain, and that every version's times follow from its stored inputs.") { Line, Hash };
        Store.AddTo(verify);
        verify.SetAction(VerifyAsync);
        return new Command("audit", "Check the record.") { verify };
    }

    private static async Task<int> VerifyAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (wanted, hash) = (parsed.GetValue(Line)?.Trim(), parsed.GetValue(Hash)?.Trim());
        if (hash is not null && wanted is null)
        {
            throw new BadInputException("--hash", "Name its line with --line.");
        }

        await using var store = await Store.VisitAsync(parsed, cancellation);
        var (lineIds, failed) = (wanted is null ? await Audit.LineIdsAsync(store, cancellation) : [wanted], false);
        foreach (var lineId in lineIds)
        {
            var finding = await Audit.VerifyAsync(store, lineId, hash, cancellation);
            failed |= finding.Failure is not null;
            Console.WriteLine(Wording.OneLine(finding.Failure is null
                ? $"Line {lineId} is intact: {finding.Versions} versions, {finding.Messages} messages, head {finding.Head}"
                : $"Line {lineId} FAILS at {finding.Failure}."));
        }

        Console.Error.WriteLine(failed ? "The record does not verify." : $"Verified {lineIds.Count} line{(lineIds.Count == 1 ? "" : "s")}.");
        return failed ? CommandLine.Failed : CommandLine.Done;
    }
}
