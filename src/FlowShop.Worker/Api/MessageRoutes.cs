using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Storage;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Messaging;
using FlowShop.Worker.Rescheduling;
using Microsoft.AspNetCore.Http.Metadata;

namespace FlowShop.Worker.Api;

/// <summary>Messages in, and those that were refused.</summary>
internal static class MessageRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        foreach (var name in MessageReader.Names)
        {
            // The contract's type is for the API description only: the body is read whatever its content type.
            var contract = typeof(LineMessage).Assembly.GetType($"{typeof(LineMessage).Namespace}.{Bus.TypeName(name)}", throwOnError: true);
            api.MapPost($"/messages/{name}", (HttpRequest request, Intake intake) => ReceiveAsync(name, request, intake))
                .WithMetadata(new AcceptsMetadata(["application/json", "*/*"], contract)).Produces<Accepted>(202).ProducesProblem(400).ProducesProblem(413).ProducesProblem(422);
        }

        api.MapPost("/messages/{name}", (Id name, HttpRequest request, Intake intake) => ReceiveAsync(name, request, intake)).ExcludeFromDescription();
        api.MapGet("/rejections", async (Id? lineId, [AsParameters] Paging paging, Rejections rejections, CancellationToken cancellation) =>
            paging.Of(await rejections.ListAsync(paging.Request.Query["lineId"].FirstOrDefault(_ => lineId is not null)?.Trim(), paging.Start, paging.Fetch, cancellation), rejection => rejection.Id));
        api.MapGet("/rejections/{id:long}", async (long id, Rejections rejections, CancellationToken cancellation) =>
            Rejections.Describe(await rejections.FindAsync(id, cancellation) ?? throw NoRejection(id), int.MaxValue));
        api.MapPost("/rejections/{id:long}/resubmit", ResubmitAsync).Produces<Accepted>(202).ProducesProblem(410).ProducesProblem(422)
            .WithDescription("Sends a rejected message again: the request's body if it has one, else the stored body.");
    }

    private static BadHttpRequestException NoRejection(long id) => Problems.NotFound($"There is no rejection {id}.");

    private static Letter Open(string name, byte[]? body, string? eventId = null) =>
        body is null ? Letter.Refused(name, null, Fault.TooLarge, [new MessageError("$", Limits.TooLarge)]) : Letter.Open(name, body, eventId);

    private static async Task<IResult> ReceiveAsync(string name, HttpRequest request, Intake intake) =>
        Problems.Of(await intake.ReceiveAsync(request.Delivery([Open(name, await request.BodyAsync())]), request.HttpContext.RequestAborted));

    private static async Task<IResult> ResubmitAsync(long id, HttpRequest request, Rejections rejections, Intake intake, CancellationToken cancellation)
    {
        var rejection = await rejections.FindAsync(id, cancellation) ?? throw NoRejection(id);
        var body = await request.BodyAsync();
        if (body is [] && rejection.Body is null)
        {
            return Problems.Of(410, $"The body of rejection {id} has expired. Send the message as this request's body.");
        }

        var letter = Open(rejection.Name, body is [] ? Packed.Unpack(rejection.Body!) : body, rejection.EventId);
        return Problems.Of(await intake.ReceiveAsync(request.Delivery([letter], $"resubmitting rejection {id}"), cancellation));
    }
}
