using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Planning.Reading;
using FlowShop.Storage.Auditing;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.Intake;

/// <summary>One line's part of an inbox transaction. It reads only the records and ids that its messages name.</summary>
internal sealed class LineIntake(FlowShopDb db, LineRow line, Dictionary<string, RecordRow> rows, Dictionary<(string Name, string? EventId), MessageRow> seen, DateTimeOffset now)
{
    private readonly LineBook book = new(line.LineId, line.InputRevision, line.OpenOrders, rows.Values.Select(row => row.Read()));
    private readonly bool isNew = line.LastMessage == 0;

    /// <summary>Those that were applied, to be stored.</summary>
    public List<MessageRow> Messages { get; } = [];

    public static async Task<LineIntake> LoadAsync(FlowShopDb db, LineRow line, IReadOnlyList<Letter> letters, DateTimeOffset now, CancellationToken cancellation)
    {
        var lineId = line.LineId;
        var keys = letters.SelectMany(letter => letter.Read.Message!.Touches()).Append(RecordKey.Settings).Append(RecordKey.Trail);
        var rows = await db.CurrentRecords(lineId, keys).ToListAsync(cancellation);
        if (letters.Any(letter => letter.Read.Message is ConfigureLine))
        {
            rows.AddRange(await db.Records.Where(row => row.LineId == lineId && row.IsOpen && row.Kind == RecordKind.Order && row.UntilRevision == null).ToListAsync(cancellation));
        }

        List<string> eventIds = [.. letters.Select(letter => letter.Read.EventId).OfType<string>()];
        var seen = eventIds.Count == 0 ? [] : await db.Messages.AsNoTracking().Where(row => row.LineId == lineId && eventIds.Contains(row.EventId!)).ToListAsync(cancellation);
        return new LineIntake(db, line, rows.Distinct().ToDictionary(row => row.Key), seen.ToDictionary(row => (row.Name, row.EventId)), now);
    }

    /// <exception cref="BadInputException">The delivery is refused, and has changed nothing.</exception>
    public Receipt Apply(Delivery delivery)
    {
        var fresh = Fresh(delivery.Letters);
        var (before, wasDue) = (book.InputRevision, line.DueSince is not null);
        var revisions = book.Apply([.. fresh.Select(letter => letter.Read.Accepted())]);
        foreach (var (letter, revision) in fresh.Zip(revisions))
        {
            Append(letter, revision, delivery.Source);
        }

        if (book.InputRevision > before)
        {
            (line.DueSince, line.Trace) = (line.DueSince ?? now, delivery.Trace);
            (line.Proposal, line.ProposalRevision) = delivery.Proposal is null ? (line.Proposal, line.ProposalRevision) : (Json.Write(delivery.Proposal), book.InputRevision);
        }

        return new Receipt(book.InputRevision, fresh.Count == 0, [.. delivery.Letters.SelectMany(letter => letter.Read.Remarks.Warnings).Distinct()], []) { MadeDue = !wasDue && line.DueSince is not null };
    }

    /// <summary>Brings the line's row up to date, ends the records that changed, and returns their successors, to be stored.</summary>
    public List<RecordRow> Close()
    {
        (line.InputRevision, line.OpenOrders) = (book.InputRevision, book.OpenOrders);
        List<RecordRow> successors = [.. book.Changed.Select(record => RecordRow.Of(line.LineId, book.InputRevision, record))];
        successors.ForEach(row => rows.GetValueOrDefault(row.Key)?.UntilRevision = book.InputRevision);

        // A line whose only message was refused does not come to exist.
        if (isNew && line.LastMessage > 0)
        {
            db.Lines.Add(line);
        }

        return successors;
    }

    /// <summary>The letters that are no repeats. Bodies are compared by meaning, so spacing and envelopes do not count.</summary>
    private List<Letter> Fresh(IReadOnlyList<Letter> letters)
    {
        var fresh = new List<Letter>();
        foreach (var letter in letters)
        {
            var (name, eventId) = (letter.Read.Name, letter.Read.EventId);
            var earlier = eventId is null ? null
                : seen.TryGetValue((name, eventId), out var row) ? MessageReader.Read(name, Packed.Unpack(row.Body), line.LineId)
                : fresh.Find(other => (other.Read.Name, other.Read.EventId) == (name, eventId))?.Read;
            if (earlier is null)
            {
                fresh.Add(letter);
            }
            else if (!Json.Write(earlier.Message!).AsSpan().SequenceEqual(Json.Write(letter.Read.Message!)))
            {
                throw new BadInputException("eventId", $"The id {Remarks.Quote(eventId!)} was already used for a different {name} message on this line. Send a change under a new id.");
            }
        }

        return fresh;
    }

    private void Append(Letter letter, long revision, string source)
    {
        var row = new MessageRow
        {
            LineId = line.LineId,
            Number = ++line.LastMessage,
            InputRevision = revision,
            Name = letter.Read.Name,
            EventId = letter.Read.EventId,
            Source = source,
            ReceivedAt = now,
            Warnings = [.. letter.Read.Remarks.Warnings.Select(warning => warning.Replace('\0', '\uFFFD'))],
            Body = Packed.Pack(letter.Body.Span),
        };
        line.InputHash = row.Hash = HashChain.OfMessage(line.InputHash, row, letter.Body.Span);
        seen[(row.Name, row.EventId)] = row;
        Messages.Add(row);
    }
}
