using System.Text.Json.Nodes;
using FlowShop.Contracts;
using FlowShop.Files.Cells;
using FlowShop.Files.Importing;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Storage.History;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Access;
using FlowShop.Worker.Rescheduling;

namespace FlowShop.Worker.Api;

/// <summary>A spreadsheet in, as ordinary messages in one transaction.</summary>
internal static class ImportRoute
{
    public static void Map(RouteGroupBuilder api) => api.MapPost("/lines/{id}/import/{kind}", ImportAsync).RequireRateLimiting(Gate.Heavy).Produces<Accepted>(202).ProducesProblem(413).ProducesProblem(422)
        .WithDescription("The body is a CSV or XLSX file of orders, products or changeovers. Takes sheet, machine, column, dateOrder, decimal and encoding. "
            + "dryRun answers the message instead; preview answers {messages: [{name, body}], warnings}.");

    private static async Task<IResult> ImportAsync(Id id, string kind, bool? dryRun, bool? preview, HttpRequest request, LineHistory history, Intake intake, CancellationToken cancellation)
    {
        var what = Enum.GetValues<ImportKind>().Cast<ImportKind?>().FirstOrDefault(known => Json.Word(known!.Value) == kind) ?? throw Problems.NotFound("The kinds of import are orders, products and changeovers.");
        var options = Requests.Query(() => Options(request.Query)) with { LineId = id, KnownMachines = (await history.OverviewAsync(id, cancellation))?.Settings?.Machines ?? [] };
        var (file, onlyShows) = (await request.BodyAsync(), dryRun == true || preview == true);
        try
        {
            var import = Import.Read(what, file ?? throw new BadInputException("file", Limits.TooLarge), options);
            var letters = import.For(id).ConvertAll(body => Letter.Open(import.Name, body));
            if (!onlyShows)
            {
                return Problems.Of(await intake.ReceiveAsync(request.Delivery(letters, "file"), cancellation), import.Warnings);
            }

            letters.ForEach(letter => letter.Read.Accepted());
            return preview == true
                ? Results.Ok(new { messages = letters.Select(letter => new { import.Name, body = JsonNode.Parse(letter.Body.Span) }), import.Warnings })
                : Results.Bytes(import.Shown(id), "application/json");
        }
        catch (BadInputException error)
        {
            return await RefuseAsync(error.Errors, file is null ? Fault.TooLarge : Fault.Invalid);
        }

        async Task<IResult> RefuseAsync(IReadOnlyList<MessageError> errors, Fault fault) => onlyShows
            ? Problems.Of(fault == Fault.TooLarge ? 413 : 422, errors)
            : Problems.Of(await intake.ReceiveAsync(request.Delivery([Letter.Refused($"import/{kind}", id, fault, errors)], "file"), cancellation));
    }

    /// <summary>A misspelt dryRun must not apply the file, so an unknown parameter is refused.</summary>
    private static ImportOptions Options(IQueryCollection query)
    {
        var values = query.SelectMany(pair => pair.Value, (pair, value) => (pair.Key, value)).ToLookup(pair => Header.Plain(pair.Key), pair => pair.value ?? "");
        string[] known = ["sheet", "machine", "column", "dateorder", "decimal", "encoding"];
        return query.Keys.FirstOrDefault(key => !known.Contains(Header.Plain(key)) && key.ToUpperInvariant() is not ("DRYRUN" or "PREVIEW")) is { } unknown
            ? throw new BadInputException(Remarks.Shorten(unknown, 60), "There is no such parameter. The route takes dryRun, preview, sheet, machine, column, dateOrder, decimal and encoding.")
            : new ImportOptions
            {
                Sheet = One("sheet"),
                Machine = One("machine"),
                Columns = [.. values["column"]],
                DateOrder = ImportOptions.Word<DateOrder>("dateOrder", One("dateorder")),
                Decimal = ImportOptions.Word<DecimalMark>("decimal", One("decimal")),
                Encoding = One("encoding"),
            };

        string? One(string name) => values[name].LastOrDefault(value => !string.IsNullOrWhiteSpace(value))?.Trim();
    }
}
