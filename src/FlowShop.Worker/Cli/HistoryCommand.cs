using System.CommandLine;
using FlowShop.Planning;
using FlowShop.Storage.History;

namespace FlowShop.Worker.Cli;

internal static class HistoryCommand
{
    private static readonly Option<string> Line = new("--line") { Description = "Only this line.", HelpName = "ID" };
    private static readonly Option<long?> Version = CommandLine.Count("--version", "Print this version of the line whole, as it was published.", 1, long.MaxValue);
    private static readonly Option<long?> Limit = CommandLine.Count("--limit", "How many of each line's newest versions. [default: 50]", 1, int.MaxValue);
    private static readonly Option<bool> AsJson = new("--json") { Description = "Print JSON, with each version's seed, stages and diff." };
    private static readonly StoreOptions Store = new();

    public static Command Create()
    {
        var command = new Command("history", "List the schedule versions, newest first. The worker may be running.") { Line, Version, Limit, AsJson };
        Store.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var store = await Store.VisitAsync(parsed, cancellation);
        var (history, wanted) = (new LineHistory(store), parsed.GetValue(Line)?.Trim());
        var lineIds = (await history.AllLinesAsync(cancellation)).ConvertAll(line => line.LineId).FindAll(lineId => wanted is null || lineId == wanted);
        if (wanted is not null && lineIds.Count == 0)
        {
            throw new BadInputException("--line", $"There is no line {Remarks.Quote(wanted)}.");
        }

        if (parsed.GetValue(Version) is { } version)
        {
            var lineId = lineIds is [var only] ? only : throw new BadInputException("--version", "Name its line with --line.");
            CommandLine.PrintJson(await history.ScheduleAsync(lineId, version, cancellation) ?? throw new BadInputException("--version", $"Line {lineId} has no version {version}."));
            return CommandLine.Done;
        }

        var versions = new List<VersionSummary>();
        foreach (var lineId in lineIds)
        {
            versions.AddRange(await history.VersionsAsync(lineId, long.MaxValue, (int)(parsed.GetValue(Limit) ?? 50), cancellation));
        }

        Print(versions, parsed.GetValue(AsJson));
        return CommandLine.Done;
    }

    private static void Print(List<VersionSummary> versions, bool asJson)
    {
        if (asJson)
        {
            CommandLine.PrintJson(Json.Write(versions));
            return;
        }

        TextTable.Print(versions.Select(version => (string[])
        [
            version.LineId, $"{version.Version}", Json.Text(version.CreatedAt), version.Cause, $"{version.InputRevision}", $"{version.Sequence.Count}",
            $"{version.MakespanMinutes:0.#}", $"{version.ChangeoverMinutes:0.#}", $"{version.LateOrders}", $"{version.Diff.Added.Count}/{version.Diff.Removed.Count}/{version.Diff.Moved.Count}",
        ]).Prepend(["Line", "Version", "Made", "Cause", "Input", "Orders", "Makespan min", "Changeover min", "Late", "Added/removed/moved"]));
    }
}
