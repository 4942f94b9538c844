using System.CommandLine;
using System.Text.Json;
using FlowShop.Contracts;
using FlowShop.Files.Importing;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Storage.History;

namespace FlowShop.Worker.Cli;

internal static class ImportCommand
{
    private static readonly Argument<string> Kind = new Argument<string>("KIND") { Description = "What the file holds." }.AcceptOnlyFromAmong("orders", "products", "changeovers");
    private static readonly Argument<string> File = new("FILE") { Description = "A CSV or XLSX file." };
    private static readonly Option<string> Line = new("--line") { Description = "The line that it is for.", HelpName = "ID", Required = true };
    private static readonly Option<string> Url = WorkerClient.UrlOption();
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Print the message instead. It needs no worker." };
    private static readonly SheetOptions Sheets = new();

    public static Command Create()
    {
        var command = new Command("import", "Send a spreadsheet to a running worker. A key comes from FLOWSHOP_API_KEY.") { Kind, File, Line, Url, DryRun };
        Sheets.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (kind, path, lineId) = (parsed.GetRequiredValue(Kind), parsed.GetRequiredValue(File), parsed.GetRequiredValue(Line).Trim());
        var options = Sheets.Read(parsed) with { LineId = lineId };
        if (parsed.GetValue(DryRun))
        {
            CommandLine.PrintJson(InputFile.Read(path, Limits.MessageBytes, bytes => Show(Import.Read(Enum.Parse<ImportKind>(kind, ignoreCase: true), bytes, options), lineId)));
            return CommandLine.Done;
        }

        using var content = InputFile.Read(path, Limits.MessageBytes, bytes => new ByteArrayContent(bytes));
        var (status, body) = await WorkerClient.SendAsync(parsed.GetValue(Url), $"{Publisher.Href(lineId)}/import/{kind}{Sheets.Query(parsed)}", content, cancellation);
        var answer = Parse(body);
        if (status != StatusCodes.Status202Accepted)
        {
            throw answer?.Errors is { Count: > 0 } errors
                ? InputFile.Naming(path, errors)
                : new FailedException($"The worker answered {status}. {answer?.Detail}{(status is 401 or 403 ? " Set FLOWSHOP_API_KEY to a read-write key." : "")}");
        }

        CommandLine.Warn(answer?.Warnings ?? []);
        CommandLine.PrintJson(body);
        return CommandLine.Done;
    }

    private static byte[] Show(Import import, string lineId)
    {
        import.For(lineId).ForEach(body => MessageReader.Read(import.Name, body).Accepted());
        CommandLine.Warn(import.Warnings);
        return import.Shown(lineId);
    }

    private static Answer? Parse(byte[] body)
    {
        try
        {
            return Json.Read<Answer>(body);
        }
        catch (JsonException)
        {
            // A proxy's error page, say.
            return null;
        }
    }

    private sealed record Answer(string? Detail, List<string>? Warnings, List<MessageError>? Errors);
}
