using System.Globalization;
using System.Text.Json;
using FlowShop.Planning.Time;

namespace FlowShop.Planning.Reading;

/// <summary>
/// One JSON value and its path. A read that fails notes an error and returns a stand-in, so that reading goes on and
/// the sender hears of every fault at once.
/// </summary>
internal readonly struct Value(JsonElement json, string parent, int index, Remarks remarks)
{
    /// <summary>Built only when needed: a matrix has a million cells.</summary>
    public string Path => index < 0 ? parent : $"{parent}[{index}]";

    public bool IsNull => json.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    /// <summary>Senders that have no null write an empty text for a value that they leave out.</summary>
    public bool IsBlank => IsNull || (json.ValueKind == JsonValueKind.String && string.IsNullOrWhiteSpace(json.GetString()));

    public int Length => json.ValueKind == JsonValueKind.Array ? json.GetArrayLength() : 0;

    public T Fail<T>(string problem, T standIn)
    {
        remarks.Error(Path, json.ValueKind == JsonValueKind.Undefined ? "This field is required." : problem);
        return standIn;
    }

    public string Text() => json.ValueKind switch
    {
        JsonValueKind.String => json.GetString()!.Trim(),
        JsonValueKind.Number => json.GetRawText(),
        _ => "",
    };

    public string Id() => json.ValueKind is JsonValueKind.String or JsonValueKind.Number ? CheckedId(Text()) : Expected("a text or a number", "");

    public double Number(double least, double most, string limit) =>
        (json.ValueKind == JsonValueKind.Number ? json.TryGetDouble(out var number) : double.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out number)) && !double.IsNaN(number)
            ? number >= least && number <= most ? number + 0.0 : Expected(limit, least)
            : Expected("a number", least);

    public double Quantity() => Number(0, 1e15, "a quantity from 0 to 1e15");

    /// <summary>Minutes, as whole seconds.</summary>
    public int Duration() => (int)Seconds.OfMinutes(Number(0, Limits.DurationSeconds / 60, "minutes from 0 to the limit of one year (525600)"));

    public long Revision() =>
        long.TryParse(Text(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var revision) ? revision : Expected("a whole number, 0 or more", 0L);

    public bool Flag() => json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : bool.TryParse(Text(), out var flag) ? flag : Expected("true or false", false);

    public PlantTime Instant(bool dateMeansEnd = false) =>
        (json.ValueKind == JsonValueKind.String ? PlantTime.Parse(Text(), dateMeansEnd) : null) ?? Expected("an ISO 8601 date or time, such as 2035-01-31T06:00:00Z", default(PlantTime));

    /// <summary>For an instant that work is timed from, where a placeholder year would be a mistake.</summary>
    public PlantTime RealInstant() => Instant() is { Seconds: >= 0 and < 10_413_792_000 } instant ? instant : Expected("a time in the years 1970 to 2299", default(PlantTime));

    public T Word<T>()
        where T : struct, Enum
    {
        var name = Fields.Plain(Text());
        return Enum.GetValues<T>().Cast<T?>().FirstOrDefault(word => Fields.Plain($"{word}") == name)
            ?? Expected($"one of {string.Join(", ", Enum.GetValues<T>().Select(Json.Word))}", default(T));
    }

    public IEnumerable<Value> Items()
    {
        var (path, notes) = (Path, remarks);

        // Past the errors that are listed, reading on would only delay the refusal.
        return json.ValueKind == JsonValueKind.Array
            ? json.EnumerateArray().TakeWhile(_ => notes.ErrorCount < 50 * Limits.Remarks).Select((item, place) => new Value(item, path, place, notes))
            : Expected<Value[]>("a list", []);
    }

    public List<T> List<T>(Func<Fields, T> read) => [.. Items().SelectMany(item => item.Object(fields => (T[])[read(fields)]) ?? [])];

    /// <summary>Identifiers of which none is there twice.</summary>
    public List<string> DistinctIds()
    {
        var seen = new HashSet<string>();
        return [.. Items().Select(item => item.Id() is var id && (id == "" || seen.Add(id)) ? id : item.Fail($"{Remarks.Quote(id)} is listed twice.", id))];
    }

    public T? Object<T>(Func<Fields, T> read)
        where T : class
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return Expected<T?>("an object", null);
        }

        var fields = new Fields(json, Path, remarks);
        var result = read(fields);
        fields.WarnOfUnread();
        return result;
    }

    /// <summary>An object whose keys are machines, sorted so that equal content is stored equally.</summary>
    public SortedDictionary<string, T> ByMachine<T>(Func<Value, T> read)
    {
        var byMachine = new SortedDictionary<string, T>(StringComparer.Ordinal);
        if (IsNull || json.ValueKind != JsonValueKind.Object)
        {
            return IsNull ? byMachine : Expected("an object with a number for each machine", byMachine);
        }

        if (json.GetPropertyCount() > Limits.Machines)
        {
            return Fail($"This names {json.GetPropertyCount()} machines; the limit is {Limits.Machines}.", byMachine);
        }

        foreach (var property in json.EnumerateObject())
        {
            var value = new Value(property.Value, $"{Path}.{Remarks.Shorten(property.Name, Limits.IdentifierLength)}", -1, remarks);
            if (!value.IsBlank && !byMachine.TryAdd(value.CheckedId(property.Name.Trim()), read(value)))
            {
                value.Fail("This machine is named twice.", 0);
            }
        }

        return byMachine;
    }

    public T Expected<T>(string what, T standIn) => Fail($"Expected {what}, but found {Describe()}.", standIn);

    private string CheckedId(string id) =>
        id.Length == 0 ? Fail("An identifier must not be empty.", "")
        : id.Length > Limits.IdentifierLength && id.EnumerateRunes().Count() > Limits.IdentifierLength ? Fail($"An identifier has a limit of {Limits.IdentifierLength} characters.", "")
        : id.Contains('\0', StringComparison.Ordinal) ? Fail("An identifier must not hold the NUL character.", "")
        : id;

    private string Describe() => json.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => Remarks.Quote(Text()),
        JsonValueKind.Undefined => "nothing",
        _ => Remarks.Shorten(json.GetRawText(), 60),
    };
}
