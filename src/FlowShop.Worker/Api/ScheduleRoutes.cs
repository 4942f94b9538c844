using System.Text.Json;
using FlowShop.Contracts;
using FlowShop.Files.Exporting;
using FlowShop.Files.Importing;
using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;
using FlowShop.Planning.Sequencing;
using FlowShop.Planning.Time;
using FlowShop.Storage;
using FlowShop.Storage.History;
using NodaTime;

namespace FlowShop.Worker.Api;

/// <summary>A message that led to a version.</summary>
internal sealed record InputView(long Number, long InputRevision, string Name, string? EventId, string Source, DateTimeOffset ReceivedAt, IReadOnlyList<string> Warnings, string Hash, JsonElement Body);

/// <summary>An order whose end is not the same in two versions.</summary>
internal sealed record EndChange(string OrderId, DateTimeOffset PreviousEnd, DateTimeOffset End, double Minutes);

/// <summary>What changed from one version to another. The changes in minutes are the later less the earlier.</summary>
internal sealed record DiffView(
    long From, long To, IReadOnlyList<string> Added, IReadOnlyList<string> Removed, IReadOnlyList<string> Moved, IReadOnlyList<EndChange> Ends, double EndsAtChangeMinutes, double ChangeoverChangeMinutes, double LateChangeMinutes);

/// <summary>The current schedule and its history.</summary>
internal static class ScheduleRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/lines/{id}/schedule", CurrentAsync).Produces<ScheduleUpdated>();
        api.MapGet("/lines/{id}/schedules", async (Id id, [AsParameters] Paging paging, LineHistory history, CancellationToken cancellation) =>
        {
            await history.RequireLineAsync(id, cancellation);
            return paging.Of(await history.VersionsAsync(id, paging.Start, paging.Fetch, cancellation), version => version.Version);
        });
        api.MapGet("/lines/{id}/schedules/{version:long}", async (Id id, long version, string? format, LineHistory history, CancellationToken cancellation) =>
            await ServeAsync(await history.ScheduleAsync(id, version, cancellation) ?? throw NoVersion(id, version), format, async () => (await history.OverviewAsync(id, cancellation))?.Settings, cancellation))
            .Produces<ScheduleUpdated>();
        api.MapGet("/lines/{id}/schedules/{version:long}/diff", DiffAsync);
        api.MapGet("/lines/{id}/schedules/{version:long}/inputs", async (Id id, long version, [AsParameters] Paging paging, LineHistory history, CancellationToken cancellation) => paging.Of(
            (await history.InputsAsync(id, version, paging.Start, paging.Fetch, cancellation) ?? throw NoVersion(id, version))
                .Select(row => new InputView(row.Number, row.InputRevision, row.Name, row.EventId, row.Source, row.ReceivedAt, row.Warnings, row.Hash, Parse(row.Body))),
            input => input.Number));
    }

    private static BadHttpRequestException NoVersion(string lineId, long version) => Problems.NotFound($"Line {Remarks.Quote(lineId)} has no version {version}.");

    private static JsonElement Parse(byte[] packed)
    {
        using var document = JsonBody.Parse(Packed.Unpack(packed));
        return document.RootElement.Clone();
    }

    private static async Task<IResult> CurrentAsync(Id id, string? at, string? format, LineHistory history, TimeProvider clock, CancellationToken cancellation)
    {
        var overview = await history.OverviewAsync(id, cancellation) ?? throw Problems.NoLine(id);
        var json = at is not null
            ? await history.ScheduleAtAsync(id, Instant(at, LineSettings.ZoneOf(overview.Settings)), cancellation) ?? throw Problems.NotFound($"Line {Remarks.Quote(id)} had no schedule yet at that time.")
            : await history.LatestScheduleAsync(id, cancellation) ?? (overview is { Settings: { } settings, Line.OpenOrders: 0 }
                ? Json.Write(ScheduleWriter.Nothing(new LineState(id, overview.Line.InputRevision, [settings]), clock.GetUtcNow()))
                : throw Problems.NotFound($"Line {Remarks.Quote(id)} has no schedule yet."));
        return await ServeAsync(json, format, () => Task.FromResult(overview.Settings), cancellation);
    }

    /// <summary>To the millisecond, as versions are. An offset's + arrives as a space unless it was escaped.</summary>
    private static DateTimeOffset Instant(string text, DateTimeZone zone)
    {
        text = text.Length > 16 && text[11..].LastIndexOf(' ') is >= 0 and var space && char.IsAsciiDigit(text[^1]) ? text.Remove(11 + space, 1).Insert(11 + space, "+") : text;
        var time = PlantTime.Parse(text) ?? throw new BadHttpRequestException($"at: Expected an ISO 8601 time, such as 2035-01-31T06:00:00Z, but found {Remarks.Quote(text)}.");
        var fraction = text.Split('.', ',') is [_, var rest] ? string.Concat(rest.TakeWhile(char.IsAsciiDigit)).PadRight(3, '0')[..3] : "0";
        return Seconds.AsInstant(time.In(zone)).AddMilliseconds(int.Parse(fraction, System.Globalization.CultureInfo.InvariantCulture));
    }

    /// <summary>Only a file needs the settings, for its time zone.</summary>
    private static async Task<IResult> ServeAsync(byte[] json, string? formatName, Func<Task<LineSettings?>> settings, CancellationToken cancellation)
    {
        var format = Requests.Query(() => ImportOptions.Word<ScheduleFormat>("format", formatName)) ?? ScheduleFormat.Json;
        if (format == ScheduleFormat.Json)
        {
            return Results.Bytes(json, ScheduleFile.MediaType(format));
        }

        var schedule = Json.Read<ScheduleUpdated>(json);
        var name = string.Concat(schedule.LineId.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
        var file = await ScheduleFile.WriteAsync(schedule, format, LineSettings.ZoneOf(await settings()), cancellation);
        return Results.File(file, ScheduleFile.MediaType(format), $"schedule-{name}-v{schedule.Version}.{Json.Word(format)}");
    }

    private static async Task<DiffView> DiffAsync(Id id, long version, long? from, LineHistory history, CancellationToken cancellation)
    {
        var (after, before) = (await ReadAsync(version), (from ?? version - 1) is not 0 and var earlier ? await ReadAsync(earlier) : null);
        var diff = Schedules.Diff(before?.Sequence ?? [], after.Sequence);
        var ends = after.Orders.Join(before?.Orders ?? [], order => order.OrderId, order => order.OrderId, (now, then) => new EndChange(now.OrderId, then.End, now.End, (now.End - then.End).TotalMinutes));
        return new DiffView(
            before?.Version ?? 0, version, diff.Added, diff.Removed, diff.Moved, [.. ends.Where(end => end.Minutes != 0)],
            (after.EndsAt - (before?.EndsAt ?? after.StartsAt)).TotalMinutes, after.ChangeoverMinutes - (before?.ChangeoverMinutes ?? 0), after.LateMinutes - (before?.LateMinutes ?? 0));

        async Task<ScheduleUpdated> ReadAsync(long number) => Json.Read<ScheduleUpdated>(await history.ScheduleAsync(id, number, cancellation) ?? throw NoVersion(id, number));
    }
}
