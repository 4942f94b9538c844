using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>What the --column options say. An empty header means that the file has no such column.</summary>
internal sealed class ColumnChoices
{
    public ColumnChoices(IEnumerable<string> options)
    {
        foreach (var option in options)
        {
            switch (option.Split('=', 2, StringSplitOptions.TrimEntries))
            {
                case [var name, var header] when name.Split('.', 2) is [var measure, { Length: > 0 } machine] && Header.Plain(measure) is "minutes" or "fixedminutes" or "rate" or "unitsperhour":
                    Machines.Add((machine, Header.Plain(measure).EndsWith("minutes", StringComparison.Ordinal) ? Measure.Time : Measure.Rate, header));
                    break;
                case [var name, var header]:
                    Fields[Field.Named(name)] = header;
                    break;
                default:
                    throw new BadInputException("--column", $"Expected FIELD=HEADER, such as due=Ship date, but found {Remarks.Quote(option)}.");
            }
        }
    }

    public Dictionary<Field, string> Fields { get; } = [];

    public List<(string Machine, Measure Measure, string Header)> Machines { get; } = [];

    public static bool Names(string chosen, string header) => chosen != "" && (chosen == header || (Header.Plain(chosen) != "" && Header.Plain(chosen) == Header.Plain(header)));

    public bool Takes(string header) => Fields.Values.Concat(Machines.Select(choice => choice.Header)).Any(chosen => Names(chosen, header));
}
