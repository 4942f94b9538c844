using FlowShop.Planning.Messages;

namespace FlowShop.Planning.Line;

/// <summary>
/// Applies messages to a line's records, whole or not at all. It needs only the records that the messages touch, so
/// the cost of a message does not grow with the line.
/// </summary>
internal sealed class LineBook(string lineId, long inputRevision, int openOrders, IEnumerable<LineRecord> known)
{
    private readonly Dictionary<RecordKey, LineRecord> records = known.ToDictionary(record => record.Key());
    private readonly List<(RecordKey Key, LineRecord? Before)> undo = [];

    public LineBook(string lineId)
        : this(lineId, 0, 0, [])
    {
    }

    public long InputRevision { get; private set; } = inputRevision;

    public int OpenOrders { get; private set; } = openOrders;

    /// <summary>What differs from the records that the book began with.</summary>
    public IEnumerable<LineRecord> Changed => undo.Select(entry => entry.Key).Distinct().Select(key => records[key]);

    public LineSettings? Settings => Find<LineSettings>(RecordKey.Settings);

    /// <summary>The whole line, if the book began with all its open records.</summary>
    public LineState State() => new(lineId, InputRevision, records.Values);

    /// <summary>Returns the input revision after each message.</summary>
    /// <exception cref="BadInputException">Together they pass a limit, and none was applied.</exception>
    public long[] Apply(params IReadOnlyList<(Message Message, Remarks Remarks)> messages)
    {
        var (mark, revision, open) = (undo.Count, InputRevision, OpenOrders);
        var revisions = new long[messages.Count];
        for (var index = 0; index < messages.Count; index++)
        {
            revisions[index] = Take(messages[index].Message, messages[index].Remarks);
        }

        if (OpenOrders <= Limits.OpenOrders)
        {
            return revisions;
        }

        var refusal = new BadInputException("orders", $"This would give line {lineId} {OpenOrders} open orders; the limit is {Limits.OpenOrders:N0} per line.");
        Undo(mark);
        (InputRevision, OpenOrders) = (revision, open);
        throw refusal;
    }

    /// <summary>Applies a message that was accepted once, and returns the input revision after it. Nothing is kept to undo it with.</summary>
    public long Replay(Message message)
    {
        Take(message, new Remarks());
        undo.Clear();
        return InputRevision;
    }

    public T? Find<T>(RecordKey key)
        where T : LineRecord => (T?)records.GetValueOrDefault(key);

    public Order FindOrder(string orderId) => Find<Order>(RecordKey.Order(orderId)) ?? new Order(orderId);

    /// <summary>Stores a record unless one of a higher revision stands.</summary>
    public void Replace(LineRecord record, string what, Remarks remarks)
    {
        if (records.GetValueOrDefault(record.Key()) is { } stored && stored.Revision > record.Revision)
        {
            remarks.Warn($"Ignored {what}: revision {record.Revision} is older than the stored revision {stored.Revision}.");
            return;
        }

        Put(record);
    }

    /// <summary>Stores an order, finishing it if the last machine has, and leaving a closed one in the trail.</summary>
    public void PutOrder(Order order)
    {
        var last = Settings?.Machines[^1];
        order = order with { Finished = order.Finished || order.Reports.Any(report => report.Status == ReportStatus.Finished && report.Machine == last) };
        OpenOrders += (order.IsOpen() ? 1 : 0) - (FindOrder(order.OrderId).IsOpen() ? 1 : 0);
        if (Put(order) && !order.IsOpen() && order is { Terms: not null, Reports.Count: > 0 })
        {
            Put((Find<Trail>(RecordKey.Trail) ?? new Trail([])).With(order));
        }
    }

    /// <summary>After a change of route, which may have made another machine the last.</summary>
    public void FinishOrders() => records.Values.OfType<Order>().Where(order => order.IsOpen() && order.Reports.Count > 0).ToList().ForEach(PutOrder);

    public void WarnOfUnknown(IEnumerable<string?> machines, Remarks remarks)
    {
        foreach (var machine in machines.Where(machine => machine is not null && Settings?.Machines.Contains(machine) == false))
        {
            remarks.Warn($"Line {lineId} has no machine {machine}. What was sent for it is kept, and takes effect when it has.");
        }
    }

    private long Take(Message message, Remarks remarks)
    {
        var before = undo.Count;
        message.ApplyTo(this, remarks);
        return InputRevision += undo.Count > before ? 1 : 0;
    }

    private bool Put(LineRecord record)
    {
        var before = records.GetValueOrDefault(record.Key());
        if (before is not null && Json.Write(before).AsSpan().SequenceEqual(Json.Write(record)))
        {
            return false;
        }

        undo.Add((record.Key(), before));
        records[record.Key()] = record;
        return true;
    }

    private void Undo(int mark)
    {
        for (; undo.Count > mark; undo.RemoveAt(undo.Count - 1))
        {
            var (key, before) = undo[^1];
            records.Remove(key);
            if (before is not null)
            {
                records[key] = before;
            }
        }
    }
}
