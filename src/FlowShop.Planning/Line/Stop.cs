using FlowShop.Planning.Time;

namespace FlowShop.Planning.Line;

/// <summary>A breakdown or a planned stop. Without a machine it stops the whole line.</summary>
internal sealed record Stop(string DowntimeId, string? Machine, PlantTime From, PlantTime To, bool Cancelled) : LineRecord
{
    public override RecordKey Key() => new(RecordKind.Stop, DowntimeId);

    public override bool IsOpen() => !Cancelled;
}
