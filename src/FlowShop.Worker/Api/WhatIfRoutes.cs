using System.Runtime.InteropServices;
using System.Text.Json;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Access;
using FlowShop.Worker.Rescheduling;

namespace FlowShop.Worker.Api;

/// <summary>Tries messages without storing them, and applies them with the sequence that the trial showed.</summary>
internal static class WhatIfRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/lines/{id}/what-if", TryAsync).WithMetadata(new OnlyReads()).RequireRateLimiting(Gate.Heavy).ProducesProblem(422)
            .WithDescription("The body is [{name, body}]. Answers the schedule that would result, and stores nothing.");
        api.MapPost("/lines/{id}/what-if/apply", ApplyAsync).Produces<Accepted>(202).ProducesProblem(422)
            .WithDescription("The body is {messages: [{name, body}], sequence}. Applies the messages in one transaction, and hands the sequence to the solve.");
    }

    private static async Task<ScheduleUpdated> TryAsync(Id id, HttpRequest request, Store store, LineHistory history, SolverThreads threads, TimeProvider clock, CancellationToken cancellation)
    {
        using var document = await ParseAsync(request);
        var messages = Letters(id, document.RootElement).ConvertAll(letter => letter.Read);
        var snapshot = await LineSnapshot.LoadAsync(store, id, cancellation) ?? throw Problems.NoLine(id);
        var touched = await history.RecordsAsync(id, messages.SelectMany(read => read.Message!.Touches()), cancellation);
        using var slot = await threads.EnterAsync(cancellation);
        var schedule = (await SolverThreads.PlanAsync(snapshot.Preview(messages, clock.GetUtcNow(), threads.ForChange(), touched), cancellation)).Schedule;
        return schedule with { Warnings = [.. messages.SelectMany(read => read.Remarks.Warnings).Union(schedule.Warnings)] };
    }

    private static async Task<IResult> ApplyAsync(Id id, HttpRequest request, Intake intake, CancellationToken cancellation)
    {
        using var document = await ParseAsync(request);
        var remarks = new Remarks();
        var sequence = new Value(document.RootElement, "$", -1, remarks).Object(fields => fields.Optional("sequence")?.DistinctIds() ?? []);
        var letters = remarks.ErrorCount > 0 ? throw new BadInputException(remarks.Errors) : Letters(id, Field(document.RootElement, "messages"));
        return letters.Count == 0
            ? throw new BadInputException("messages", "Expected one message or more.")
            : Problems.Of(await intake.ReceiveAsync(request.Delivery(letters, "what-if") with { Proposal = sequence is [] ? null : sequence }, cancellation));
    }

    private static async Task<JsonDocument> ParseAsync(HttpRequest request)
    {
        var body = await request.BodyAsync() ?? throw new BadHttpRequestException(Limits.TooLarge, StatusCodes.Status413PayloadTooLarge);
        return Requests.Query(() => JsonBody.Parse(body));
    }

    private static JsonElement Field(JsonElement json, string name) => json.ValueKind != JsonValueKind.Object ? default
        : json.EnumerateObject().Where(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(field => field.Value).FirstOrDefault();

    /// <summary>A body may leave out its line, but not name another.</summary>
    private static List<Letter> Letters(string lineId, JsonElement list)
    {
        const int MostMessages = 1000;
        if (list.ValueKind != JsonValueKind.Array || list.GetArrayLength() > MostMessages)
        {
            throw new BadInputException("$", $"Expected a list of {{name, body}}, up to the limit of {MostMessages}.");
        }

        var (letters, remarks) = (new List<Letter>(), new Remarks());
        foreach (var (index, item) in list.EnumerateArray().Index())
        {
            if (Field(item, "name") is not { ValueKind: JsonValueKind.String } name || Field(item, "body") is not { ValueKind: JsonValueKind.Object } body)
            {
                remarks.Error($"[{index}]", "Expected {name, body}.");
                continue;
            }

            letters.Add(Letter.Open(name.GetString()!, JsonMarshal.GetRawUtf8Value(body).ToArray(), lineId: lineId));
            var read = letters[^1].Read;
            read.Remarks.Errors.ToList().ForEach(error => remarks.Error(error.Path == "$" ? $"[{index}]" : $"[{index}].body.{error.Path}", error.Message));
            if (read.Message is not null && read.LineId != lineId)
            {
                remarks.Error($"[{index}].body.lineId", $"This is a what-if for line {lineId}, not {read.LineId}.");
            }
        }

        return remarks.ErrorCount == 0 ? letters : throw new BadInputException(remarks.Errors);
    }
}
