using FlowShop.Planning.Sequencing;

namespace FlowShop.Storage.Rows;

/// <summary>One solve, whether or not it made a version. Append-only.</summary>
internal sealed class RunRow
{
    public required string LineId { get; init; }

    public long Number { get; set; }

    public required DateTimeOffset StartedAt { get; init; }

    public required double ElapsedMs { get; init; }

    public required Cause Cause { get; init; }

    public required long Seed { get; init; }

    public long InputRevision { get; set; }

    public long? Version { get; set; }

    /// <summary>The host and process that ran it.</summary>
    public required string Worker { get; init; }

    public string? Error { get; init; }

    /// <summary>JSON.</summary>
    public required byte[] Stages { get; init; }
}
