using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Storage.Intake;

namespace FlowShop.Worker.Api;

/// <summary>The answer to a message that was stored.</summary>
internal sealed record Accepted(long InputRevision, bool Duplicate, IReadOnlyList<string> Warnings);

/// <summary>RFC 9457 problem details.</summary>
internal static class Problems
{
    public static IResult Of(int status, string? detail) => Results.Problem(detail, statusCode: status);

    public static IResult Of(int status, IReadOnlyList<MessageError> errors, long? rejectionId = null) => Results.Problem(
        $"{(errors[0].Path is "$" or "file" ? "" : $"{errors[0].Path}: ")}{errors[0].Message}{(errors.Count > 1 ? $" There {(errors.Count == 2 ? "is 1 more error" : $"are {errors.Count - 1} more errors")}." : "")}",
        statusCode: status,
        extensions: new Dictionary<string, object?> { ["errors"] = errors, ["rejectionId"] = rejectionId });

    public static IResult Of(Receipt receipt, IEnumerable<string>? moreWarnings = null) => receipt.Errors.Count == 0
        ? Results.Accepted(value: new Accepted(receipt.InputRevision, receipt.Duplicate, [.. moreWarnings ?? [], .. receipt.Warnings]))
        : Of(receipt.Fault switch { Fault.UnknownName => 404, Fault.NotJson => 400, Fault.TooLarge => 413, _ => 422 }, receipt.Errors, receipt.RejectionId);

    public static BadHttpRequestException NotFound(string detail) => new(detail, StatusCodes.Status404NotFound);

    public static BadHttpRequestException NoLine(string lineId) => NotFound($"There is no line {Remarks.Quote(lineId)}. /api/lines lists them.");
}
