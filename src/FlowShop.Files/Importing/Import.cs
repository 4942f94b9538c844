using System.Text.Json.Nodes;
using FlowShop.Files.Sheets;
using FlowShop.Planning;
using FlowShop.Planning.Messages;

namespace FlowShop.Files.Importing;

/// <summary>A file as ordinary messages of one name, which are then validated and audited like any other.</summary>
/// <param name="Name">Such as orders-released.</param>
/// <param name="Bodies">Without a lineId. Changeovers have one for each machine.</param>
/// <param name="LineId">The line that the file's rows name, if they do.</param>
/// <param name="Warnings">What was skipped or taken for granted.</param>
internal sealed record Import(string Name, IReadOnlyList<JsonObject> Bodies, string? LineId, IReadOnlyList<string> Warnings)
{
    /// <summary>Room for a row for each order and machine of a full line. Only a list of changeovers needs more.</summary>
    private const int MostListRows = 320_000;

    /// <summary>The texts near the top of the file, among which a chosen column must be.</summary>
    public IReadOnlyList<string> Headers { get; private init; } = [];

    public IReadOnlyList<string> Sheets { get; private init; } = [];

    /// <summary>In the order of the file's columns or sheets.</summary>
    public IEnumerable<string> Machines => Bodies.SelectMany(body => Name == ChangeChangeovers.Name
        ? body["machine"] is { } machine ? [(string)machine!] : []
        : ((JsonArray)(body["orders"] ?? body["products"])!).SelectMany(entry => entry!.AsObject()).Select(pair => pair.Value).OfType<JsonObject>().SelectMany(times => times.Select(time => time.Key))).Distinct();

    /// <exception cref="BadInputException">With all of the file's errors.</exception>
    public static Import Read(ImportKind kind, byte[] file, ImportOptions options)
    {
        var remarks = new Remarks();
        var sheets = Workbook.Read(file, options.Encoding, kind == ImportKind.Changeovers ? Sheet.MostRows : MostListRows, remarks);
        var chosen = Choose(sheets, options);
        var import = kind switch
        {
            ImportKind.Orders => ReadOne(ReleaseOrders.Name, kind, "an order and a product column", OrderTable.Find, OrderTable.Read),
            ImportKind.Products => ReadOne(ChangeProducts.Name, kind, "a product column", ProductTable.Find, ProductTable.Read),
            _ => ReadChangeovers(sheets, chosen, options, remarks),
        };
        return remarks.ErrorCount > 0 ? throw new BadInputException(remarks.Errors) : import with
        {
            Warnings = remarks.Warnings,
            Headers = [.. chosen.SelectMany(sheet => sheet.Rows.Take(Table.MostTitleRows)).SelectMany(row => row.Cells, (_, cell) => cell.Text)],
            Sheets = [.. sheets.Select(sheet => sheet.Name).OfType<string>()],
        };

        Import ReadOne(string name, ImportKind kind, string needs, Func<Sheet, ImportOptions, Remarks, Table?> find, Func<Table, ImportOptions, JsonObject> read)
        {
            var tables = chosen.Select(sheet => find(sheet, options, remarks)).OfType<Table>().ToList();
            var table = tables switch
            {
                [] => throw NoTable(chosen, $"a header row with {needs}. Name them with --column, as in --column product=HEADER"),
                [var only] => only,
                _ => tables.Find(table => $"{kind}".Equals(table.Sheet.Name, StringComparison.OrdinalIgnoreCase))
                    ?? throw new BadInputException("file", $"Several sheets could hold the {Json.Word(kind)}: {string.Join(", ", tables.Select(table => table.Sheet.Name))}. Choose one with --sheet."),
            };
            return new Import(name, [read(table, options)], table.LineId, []);
        }
    }

    public List<byte[]> For(string lineId) => [.. Bodies.Select(body => Json.Write(body.Prepend(new("lineId", lineId)).ToDictionary()))];

    /// <summary>One message as it would be sent, or a list where the file makes several.</summary>
    public byte[] Shown(string lineId) => For(lineId) is var bodies && bodies is [var only] ? only : Json.Write(bodies.ConvertAll(body => JsonNode.Parse(body)));

    private static List<Sheet> Choose(List<Sheet> sheets, ImportOptions options)
    {
        var named = sheets.FindAll(sheet => options.Sheet is null || sheet.Name is null || sheet.Name.Equals(options.Sheet.Trim(), StringComparison.OrdinalIgnoreCase));
        return named.Count > 0 || options.Sheet is null ? named
            : options.RequiresChosenColumns ? throw new BadInputException("--sheet", $"There is no sheet {Remarks.Quote(options.Sheet)}. The workbook has {string.Join(", ", sheets.Select(sheet => sheet.Name))}.")
            : sheets;
    }

    private static BadInputException NoTable(List<Sheet> sheets, string expected) => sheets.SelectMany(sheet => sheet.Rows.Take(10), (sheet, row) => (sheet, row)).ToList() is { Count: > 0 } rows
        && rows.MaxBy(entry => entry.row.Cells.Count(cell => !cell.IsBlank)) is var (widest, first)
        ? new(widest.Place, $"Expected {expected}. Row {first.Number} has: {Remarks.Shorten(string.Join(", ", first.Cells.Take(40).Select(cell => cell.Text)), 400)}.")
        : new("file", "The file is empty.");

    private static Import ReadChangeovers(List<Sheet> sheets, List<Sheet> chosen, ImportOptions options, Remarks remarks)
    {
        var found = sheets.Select(sheet => (Sheet: sheet, List: ChangeoverList.Find(sheet, options, remarks)))
            .Select(table => (table.Sheet, table.List, Grid: table.List is null ? ChangeoverGrid.Find(table.Sheet, options, remarks) : null))
            .Where(table => table.List is not null || table.Grid is not null).ToList();
        var tables = found.FindAll(table => chosen.Contains(table.Sheet) && (options.Machine is null || chosen.Count == 1 || found.Count == 1 || Header.Plain(table.Sheet.Name!) == Header.Plain(options.Machine)));
        if (tables.Count == 0)
        {
            throw NoTable(chosen, $"a grid with the same labels across and down, or from, to and time columns{(options.Machine is null || found.Count == 0 ? "" : $", on a sheet named {options.Machine}")}");
        }

        foreach (var sheet in chosen.Except(found.Select(table => table.Sheet)).Where(sheet => sheet.Rows.Count > 0))
        {
            remarks.Warn($"Skipped sheet {sheet.Name}: it holds no changeover table.");
        }

        var bodies = tables.SelectMany(table => table.Grid is { } grid ? [grid.Read(MachineOf(table.Sheet))] : ChangeoverList.Read(table.List!, MachineOf(table.Sheet), options)).ToList();
        foreach (var twice in bodies.CountBy(body => (string?)body["machine"] ?? "").Where(machine => machine.Value > 1))
        {
            remarks.Error("file", $"Several sheets have a table for {(twice.Key == "" ? "all machines" : $"machine {twice.Key}")}. Choose one with --sheet.");
        }

        return new Import(ChangeChangeovers.Name, bodies, tables.Select(table => table.List?.LineId).FirstOrDefault(lineId => lineId is not null), []);

        // A lone sheet's name is a machine only if the line has one so called: it is usually just Sheet1.
        string? MachineOf(Sheet sheet) => (options.Machine ?? sheet.Name) is not { } name ? null
            : options.KnownMachine(name) ?? (options.Machine is not null || (found.Count > 1 && Header.Plain(name) is not ("default" or "all")) ? name : null);
    }
}
