using System.CommandLine;
using FlowShop.Contracts;
using FlowShop.Files.Exporting;
using FlowShop.Files.Importing;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Planning.Line;
using FlowShop.Planning.Sequencing;
using NodaTime;

namespace FlowShop.Worker.Cli;

internal static class PlanCommand
{
    private static readonly Option<string> Orders = new("--orders") { Description = "A CSV or XLSX list of orders.", HelpName = "FILE", Required = true };
    private static readonly Option<string> Products = new("--products") { Description = "Products with their families and rates.", HelpName = "FILE" };
    private static readonly Option<string[]> Changeovers = new("--changeovers") { Description = "A changeover grid or list. May be repeated.", HelpName = "FILE" };
    private static readonly Option<string> Settings = new("--settings") { Description = "The JSON body of line-configured, for shifts and a time zone.", HelpName = "FILE" };
    private static readonly Option<string> Line = new("--line") { Description = "The line, in files that cover several.", HelpName = "ID" };
    private static readonly Option<string> Out = new("--out") { Description = "Also write the schedule as .xlsx, .csv, .json or an .svg Gantt chart.", HelpName = "FILE" };
    private static readonly Option<bool> AsJson = new("--json") { Description = "Print the schedule as JSON." };
    private static readonly SheetOptions Sheets = new();
    private static readonly SearchOptions Search = new(defaultMilliseconds: 1000);

    public static Command Create()
    {
        var command = new Command("plan", "Make a schedule from spreadsheets, with no server.") { Orders, Products, Changeovers, Settings, Line, Out, AsJson };
        Sheets.AddTo(command);
        Search.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var warm = Task.Run(Planner.WarmUp, cancellation);
        var files = new LineFiles(parsed.GetRequiredValue(Orders), parsed.GetValue(Products), parsed.GetValue(Changeovers) ?? [], parsed.GetValue(Settings));
        var (target, search) = (parsed.GetValue(Out), Search.Read(parsed));
        var format = target is null ? null : ImportOptions.Word<ScheduleFormat>("--out", Path.GetExtension(target).TrimStart('.'));
        if (target is not null && files.Paths.Any(path => path != "" && Path.GetFullPath(path) == Path.GetFullPath(target)))
        {
            throw new BadInputException("--out", $"{target} is one of the inputs, and would be overwritten.");
        }

        var state = files.Read(Sheets.Read(parsed) with { LineId = parsed.GetValue(Line)?.Trim() });
        await warm;
        var schedule = Planner.Plan(new PlanRequest(state, DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()), search), cancellation).Schedule;
        CommandLine.Warn([.. schedule.Warnings, .. schedule.Held.Select(held => $"Order {held.OrderId} is held. {held.Reason}")]);
        if (target is not null)
        {
            await File.WriteAllBytesAsync(target, await ScheduleFile.WriteAsync(schedule, format!.Value, state.Settings!.Zone(), cancellation), cancellation);
        }

        if (parsed.GetValue(AsJson))
        {
            CommandLine.PrintJson(Json.Write(schedule));
        }
        else
        {
            Print(schedule, state, state.Settings!.Zone());
        }

        return CommandLine.Done;
    }

    private static void Print(ScheduleUpdated schedule, LineState state, DateTimeZone zone)
    {
        TextTable.Print(schedule.Orders.Select((order, position) => (string[])
        [
            $"{position + 1}", order.OrderId, order.ProductId, Wording.When(order.Start, zone), Wording.When(order.End, zone), order.LateMinutes > 0 ? Wording.Duration(order.LateMinutes * 60) : "",
        ]).Prepend(["#", "Order", "Product", "Start", "End", "Late"]));
        Console.WriteLine();
        var listed = Board.Of(state, schedule).FirstCome;
        TextTable.Print(
            ["", "This plan", "As listed"],
            [$"End ({zone.Id})", Wording.When(schedule.EndsAt, zone), Wording.When(listed.EndsAt, zone)],
            ["Makespan", $"{schedule.MakespanMinutes:0.#} min", $"{listed.MakespanMinutes:0.#} min"],
            ["Changeovers", $"{schedule.ChangeoverMinutes:0.#} min", $"{listed.ChangeoverMinutes:0.#} min"],
            ["Forbidden changeovers", $"{schedule.ForbiddenChangeovers}", $"{listed.ForbiddenChangeovers}"],
            ["Late orders", $"{schedule.Orders.Count(order => order.LateMinutes > 0)}", $"{listed.LateOrders}"],
            ["Held orders", $"{schedule.Held.Count}", $"{schedule.Held.Count}"]);
    }
}
