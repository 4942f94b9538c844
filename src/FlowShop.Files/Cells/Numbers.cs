using System.Globalization;
using System.Text.RegularExpressions;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Cells;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Reads the numbers of one file. Whether 1,250 is a fraction is settled by an option or by the file's other numbers.</summary>
internal sealed partial class Numbers(DecimalMark? said, IEnumerable<Cell> evidence)
{
    private readonly Lazy<DecimalMark?> shown = new(() =>
        evidence.Where(cell => cell.Value is null && cell.Text.AsSpan().ContainsAny('.', ',')).Select(cell => Readings(WithoutUnit(cell.Text).Number))
            .Where(readings => readings.Point is null != readings.Comma is null).Select(readings => readings.Point is null ? DecimalMark.Comma : DecimalMark.Point)
            .Distinct().Take(2).ToList() is [var only] ? only : null);

    /// <exception cref="FormatException">With the message for the user.</exception>
    public double Read(Cell cell) => cell.Value switch
    {
        double number => number,
        null => Read(cell.Text),
        _ => throw new FormatException($"Expected a number, but the cell is formatted as a date or time ({cell.Text})."),
    };

    /// <summary>A plain number counts in the column's unit. A cell may have its own, or be h:mm or h:mm:ss.</summary>
    public double ReadMinutes(Cell cell, double minutesPerUnit)
    {
        if (cell.Value is TimeSpan time)
        {
            return time.TotalMinutes;
        }

        if (cell.Value is null && Clock().Match(cell.Text) is { Success: true, Groups: var clock })
        {
            return (Part(clock["h"]) * 60) + Part(clock["m"]) + (Part(clock["s"]) / 60);
        }

        var (number, unit) = cell.Value is null ? WithoutUnit(cell.Text) : (cell.Text, null);
        return Read(cell with { Text = number }) * (unit ?? minutesPerUnit);

        static double Part(Group group) => group.Success ? double.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    public static bool IsNumberOrTime(Cell cell) =>
        cell.Value is double or TimeSpan || (cell.Value is null && (Clock().IsMatch(cell.Text) || Readings(WithoutUnit(cell.Text).Number) != default));

    private static (string Number, double? MinutesPerUnit) WithoutUnit(string text)
    {
        var digits = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return digits > 0 && digits < text.Length && Units.Minutes(text[digits..].Trim(' ', '.', '\u00A0').ToLowerInvariant()) is { } unit ? (text[..digits], unit) : (text, null);
    }

    /// <summary>Its value if the point is the decimal mark, and if the comma is; null where it would be no number.</summary>
    private static (double? Point, double? Comma) Readings(string text)
    {
        if (text.Length is > 0 and < 10 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return (int.Parse(text, CultureInfo.InvariantCulture), int.Parse(text, CultureInfo.InvariantCulture));
        }

        return text.Length > 60 ? default : (WithPoint(text), WithPoint(string.Concat(text.Select(letter => letter switch { '.' => ',', ',' => '.', _ => letter }))));

        static double? WithPoint(string text) =>
            PointNumber().IsMatch(text) ? double.Parse(string.Concat(text.Replace('−', '-').Where(letter => char.IsAsciiDigit(letter) || letter is '.' or '-' or 'e' or 'E')), CultureInfo.InvariantCulture) : null;
    }

    // Groups are of three, or in India of two before the last.
    [GeneratedRegex(@"^[+\-−]?(([0-9]+|[1-9][0-9]{0,2}([, '’\u00A0\u202F\u2009][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]{1,3})?$")]
    private static partial Regex PointNumber();

    [GeneratedRegex("^(?<h>[0-9]{1,5}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]))?$")]
    private static partial Regex Clock();

    private double Read(string text) => Readings(text) switch
    {
        (null, null) => throw new FormatException($"Expected a number, but found {Remarks.Quote(text)}."),
        var (point, comma) when said is not null => (said == DecimalMark.Point ? point : comma)
            ?? throw new FormatException($"{Remarks.Quote(text)} is no number with --decimal {Json.Word(said.Value)}."),
        ({ } point, { } comma) when point != comma => shown.Value switch
        {
            DecimalMark.Point => point,
            DecimalMark.Comma => comma,
            _ => throw new FormatException($"{Remarks.Quote(text)} could be {Math.Min(point, comma)} or {Math.Max(point, comma)}, and nothing else in the file settles it. Name the decimal mark with --decimal point or --decimal comma."),
        },
        var (point, comma) => (point ?? comma)!.Value,
    };
}
