using System.Globalization;
using System.Text.RegularExpressions;
using FlowShop.Files.Sheets;
using FlowShop.Planning;
using FlowShop.Planning.Time;

namespace FlowShop.Files.Cells;

internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>Reads the dates of one file into ISO 8601. Whether 01/02 is January is settled by an option or by the file's other dates.</summary>
internal sealed partial class Dates(DateOrder? said, IEnumerable<Cell> evidence, Numbers numbers)
{
    private readonly Lazy<DateOrder[]> shown = new(() =>
    [
        .. evidence.Where(cell => cell.Value is null).Select(cell => Numeric().Match(Split(cell.Text).Day)).Where(match => match.Success)
            .SelectMany(match => (Part(match, "a"), Part(match, "b")) switch { ( > 12, <= 12) => [DateOrder.Dmy], ( <= 12, > 12) => [DateOrder.Mdy], _ => (DateOrder[])[] })
            .Distinct(),
    ]);

    /// <summary>A date alone stays one, as a due date means the end of its day.</summary>
    /// <exception cref="FormatException">With the message for the user.</exception>
    public string Read(Cell cell)
    {
        if (cell.Value is DateOnly or DateTime)
        {
            return cell.Text;
        }

        if (cell.Value is not TimeSpan && PlantTime.Parse(cell.Text) is not null)
        {
            return cell.Text is { Length: 8 } compact ? $"{compact[..4]}-{compact[4..6]}-{compact[6..]}" : Normalised(cell.Text);
        }

        if (cell.Value is double || (cell.Value is null && Serial().IsMatch(cell.Text)))
        {
            return FromSerial(numbers.Read(cell));
        }

        var (dayText, time) = Split(cell.Text);
        var day = ReadDay(dayText) ?? throw new FormatException($"Expected a date, such as 2035-01-31, but found {Remarks.Quote(cell.Text)}.");
        return time is null ? $"{day:O}" : $"{day:O}T{ReadTime(time, cell.Text):HH:mm:ss}";
    }

    private static string Normalised(string iso) => iso.Length switch
    {
        16 when iso[13] == ':' => $"{iso[..10]}T{iso[11..]}:00",
        > 10 when iso[10] == ' ' => $"{iso[..10]}T{iso[11..]}",
        _ => iso,
    };

    /// <summary>Days since 1900, as a spreadsheet shows a date whose format was lost. Outside 1954 to 2173 it is some other number.</summary>
    private static string FromSerial(double serial) => serial is < 20_000 or > 100_000
        ? throw new FormatException($"Expected a date, such as 2035-01-31, but found the number {serial}.")
        : DateTime.FromOADate(serial).AddSeconds(0.5).ToString(double.IsInteger(serial) ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    private static (string Day, string? Time) Split(string text) =>
        text.Length < 80 && WithTime().Match(text) is { Success: true } match ? (match.Groups["day"].Value, match.Groups["time"].Value) : (text, null);

    private static int Part(Match match, string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    private static TimeOnly ReadTime(string time, string whole) =>
        TimeOnly.TryParse(time.Replace('\u202F', ' ').Replace(".m.", "m", StringComparison.OrdinalIgnoreCase), CultureInfo.InvariantCulture, out var clock)
            ? clock
            : throw new FormatException($"{Remarks.Quote(whole)} has no valid time of day.");

    [GeneratedRegex(@"^(?<day>.+?)[,T\s]+(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?(\s?[ap]\.?m\.?)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex WithTime();

    [GeneratedRegex(@"^(?<a>[0-9]{1,2})(?<mark>[./-]) ?(?<b>[0-9]{1,2})\k<mark> ?(?<year>[0-9]{4}|[0-9]{2})$")]
    private static partial Regex Numeric();

    [GeneratedRegex("^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(st|nd|rd|th)\b|(?<=\bsep)t\b", RegexOptions.IgnoreCase)]
    private static partial Regex Trimmings();

    [GeneratedRegex("^([0-9]{1,2} [A-Za-z]+ |[A-Za-z]+ [0-9]{1,2} )([0-9]{2})$")]
    private static partial Regex ShortYear();

    private DateOnly? ReadDay(string text)
    {
        if (Numeric().Match(text) is { Success: true } match)
        {
            var (a, b, year) = (Part(match, "a"), Part(match, "b"), Part(match, "year"));
            var (day, month) = a == b || Order(match.Groups["mark"].Value, text) == DateOrder.Dmy ? (a, b) : (b, a);
            text = $"{(match.Groups["year"].Length == 2 ? 2000 + year : year)} {month} {day}";
        }

        var words = string.Join(' ', Trimmings().Replace(Remarks.Shorten(text, 80), "").Split([' ', ',', '.', '-', '/', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));
        words = ShortYear().Replace(words, "${1}20$2");
        string[] formats = ["yyyy M d", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "yyyy MMM d"];
        return DateOnly.TryParseExact(words, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
    }

    /// <summary>Nobody writes the month first with dots.</summary>
    private DateOrder Order(string mark, string text) => said ?? shown.Value switch
    {
        [var only] => only,
        [] when mark == "." => DateOrder.Dmy,
        [] => throw new FormatException($"{Remarks.Quote(text)} could be day-first or month-first, and no other date in the file settles it. Say which with --date-order dmy or --date-order mdy."),
        _ => throw new FormatException($"The file has both day-first and month-first dates, so {Remarks.Quote(text)} cannot be trusted. Correct them, or say which is right with --date-order."),
    };
}
