namespace FlowShop.Planning.Line;

/// <summary>Stored by number: add at the end.</summary>
internal enum RecordKind
{
    Settings,
    Product,
    Changeovers,
    Order,
    Stop,
    Pins,
    Trail,
}

/// <summary>Names one record of a line. The id is empty where a line has only one of the kind.</summary>
internal readonly record struct RecordKey(RecordKind Kind, string Id = "")
{
    public static RecordKey Settings => new(RecordKind.Settings);

    public static RecordKey Trail => new(RecordKind.Trail);

    public static RecordKey Order(string orderId) => new(RecordKind.Order, orderId);
}

/// <summary>One thing that is known about a line. Its properties are its stored form, so they may be added to but not renamed.</summary>
internal abstract record LineRecord
{
    /// <summary>The sender's count: the highest stands.</summary>
    public long Revision { get; init; }

    public static LineRecord Read(RecordKind kind, ReadOnlySpan<byte> json) => kind switch
    {
        RecordKind.Settings => Json.Read<LineSettings>(json),
        RecordKind.Product => Json.Read<Product>(json),
        RecordKind.Changeovers => Json.Read<ChangeoverTable>(json),
        RecordKind.Order => Json.Read<Order>(json),
        RecordKind.Stop => Json.Read<Stop>(json),
        RecordKind.Pins => Json.Read<Pins>(json),
        RecordKind.Trail => Json.Read<Trail>(json),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public abstract RecordKey Key();

    /// <summary>False for what is kept only so that a late or repeated message meets it.</summary>
    public virtual bool IsOpen() => true;
}
