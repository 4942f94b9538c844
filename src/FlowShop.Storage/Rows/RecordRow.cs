using FlowShop.Planning;
using FlowShop.Planning.Line;

namespace FlowShop.Storage.Rows;

/// <summary>
/// An order, product, changeover table, stop or setting, valid from one input revision until another. A superseded row
/// stays until the line is planned past it, so a solve can see the line both as it is and as it was last planned.
/// </summary>
internal sealed class RecordRow
{
    public required string LineId { get; init; }

    /// <summary>Such as order/A-1.</summary>
    public required string Key { get; init; }

    public required long FromRevision { get; init; }

    public long? UntilRevision { get; set; }

    public required RecordKind Kind { get; init; }

    public required bool IsOpen { get; init; }

    public required byte[] Content { get; init; }

    public static string KeyOf(RecordKey key) => $"{key.Kind.ToString().ToLowerInvariant()}/{key.Id}";

    public static RecordRow Of(string lineId, long revision, LineRecord record) =>
        new() { LineId = lineId, Key = KeyOf(record.Key()), FromRevision = revision, Kind = record.Key().Kind, IsOpen = record.IsOpen(), Content = Json.Write(record) };

    public LineRecord Read() => LineRecord.Read(Kind, Content);
}
