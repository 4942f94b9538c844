using FlowShop.Files.Cells;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

internal enum ImportKind
{
    Orders,
    Products,
    Changeovers,
}

/// <summary>What settles a file that cannot speak for itself. The same for the commands and the route.</summary>
internal sealed record ImportOptions
{
    public string? LineId { get; init; }

    public string? Sheet { get; init; }

    public string? Machine { get; init; }

    /// <summary>Each FIELD=HEADER.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The line's machines, as far as they are known. A column or sheet named for one is that machine's.</summary>
    public IReadOnlyList<string> KnownMachines { get; init; } = [];

    /// <summary>False where one set of options serves several files, and a column need only be in one of them.</summary>
    public bool RequiresChosenColumns { get; init; } = true;

    public static T? Word<T>(string option, string? text)
        where T : struct, Enum => text is null ? null
        : Enum.GetValues<T>().Cast<T?>().FirstOrDefault(word => $"{word}".Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(option, $"Expected {string.Join(" or ", Enum.GetValues<T>().Select(Json.Word))}, but found {Remarks.Quote(text)}.");

    public string? KnownMachine(string name) =>
        KnownMachines.FirstOrDefault(known => known == name) ?? KnownMachines.FirstOrDefault(known => Header.Plain(known) == Header.Plain(name) && Header.Plain(name) != "");
}
