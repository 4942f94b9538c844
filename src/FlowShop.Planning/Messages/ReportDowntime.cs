using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

internal sealed record ReportDowntime(Stop Stop) : Message
{
    public const string Name = "downtime-reported";

    public static ReportDowntime Read(Fields fields)
    {
        var (id, machine, from, to) = (fields["downtimeId"].Id(), fields.Optional("machine")?.Id(), fields["from"], fields["to"]);
        var cancelled = fields.Optional("cancelled")?.Flag() ?? false;

        // A withdrawal needs no times.
        var stop = new Stop(id, machine, cancelled && from.IsBlank ? default : from.Instant(), cancelled && to.IsBlank ? default : to.Instant(), cancelled);

        // With only one end on the wall clock, the line's offset could still put them in order.
        var leeway = stop.From.OnWallClock == stop.To.OnWallClock ? 0 : 14 * 3600;
        if (!cancelled && stop.To != default && stop.To.Seconds + leeway <= stop.From.Seconds)
        {
            to.Fail("A stop must end after it begins.", 0);
        }

        return new(stop with { Revision = fields.Revision() });
    }

    public override IEnumerable<RecordKey> Touches() => [Stop.Key()];

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        book.Replace(Stop, $"stop {Stop.DowntimeId}", remarks);
        book.WarnOfUnknown([Stop.Machine], remarks);
    }

    public override string Describe(string orderId) =>
        Stop.Cancelled ? $"stop {Stop.DowntimeId} was withdrawn" : $"stop {Stop.DowntimeId} of {(Stop.Machine is null ? "the whole line" : $"machine {Stop.Machine}")} was reported";
}
