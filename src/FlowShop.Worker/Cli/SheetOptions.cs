using System.CommandLine;
using FlowShop.Files.Cells;
using FlowShop.Files.Importing;

namespace FlowShop.Worker.Cli;

/// <summary>The options that settle how a spreadsheet is read.</summary>
internal sealed class SheetOptions
{
    private readonly Option<string> sheet = new("--sheet") { Description = "Which sheet of a workbook.", HelpName = "NAME" };
    private readonly Option<string> machine = new("--machine") { Description = "The machine of a table or time column that names none.", HelpName = "NAME" };
    private readonly Option<string[]> columns = new("--column") { Description = "Which column holds a field, such as due=ETA. May be repeated.", HelpName = "FIELD=HEADER" };
    private readonly Option<string> dateOrder = new("--date-order") { Description = "Whether 01/02 is day-first or month-first.", HelpName = "dmy|mdy" };
    private readonly Option<string> decimalMark = new("--decimal") { Description = "The decimal mark.", HelpName = "point|comma" };
    private readonly Option<string> encoding = new("--encoding") { Description = "The code page of a CSV file that is not Unicode, such as windows-1251.", HelpName = "NAME" };

    private Option<string>[] Single => [sheet, machine, dateOrder, decimalMark, encoding];

    public void AddTo(Command command) => Array.ForEach<Option>([columns, .. Single], command.Add);

    public ImportOptions Read(ParseResult parsed) => new()
    {
        Sheet = parsed.GetValue(sheet),
        Machine = parsed.GetValue(machine)?.Trim(),
        Columns = parsed.GetValue(columns) ?? [],
        DateOrder = ImportOptions.Word<DateOrder>(dateOrder.Name, parsed.GetValue(dateOrder)),
        Decimal = ImportOptions.Word<DecimalMark>(decimalMark.Name, parsed.GetValue(decimalMark)),
        Encoding = parsed.GetValue(encoding),
    };

    /// <summary>The same options as the import route takes them.</summary>
    public QueryString Query(ParseResult parsed) => QueryString.Create(
        Single.Select(option => KeyValuePair.Create(option.Name[2..], parsed.GetValue(option)))
            .Concat((parsed.GetValue(columns) ?? []).Select(column => KeyValuePair.Create("column", (string?)column)))
            .Where(pair => pair.Value is not null));
}
