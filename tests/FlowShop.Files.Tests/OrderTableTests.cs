using System.Text;
using FlowShop.Files.Cells;

namespace FlowShop.Files.Tests;

public sealed class OrderTableTests
{
    [Theory]
    [InlineData("Order,Product,Qty,Due\n007,Ä,5,2035-01-31")]
    [InlineData(" DUE DATE ; sku ; ORDER  NO. ;Quantity\r\n31.01.2035;Ä;007;5\r\n")]
    [InlineData("sep=|\nitem|order_id|qty|dueAt\nÄ|007|5|31 Jan 2035")]
    [InlineData("Week 5\n\nOrder\tProduct\tQty\tDue\n\n007\tÄ\t5\t1/31/2035\nTotal\t\t5\t")]
    [InlineData("order,product,qty,due\n\"007\",\"Ä\",\"5.0\",49340")]
    public void Headers_and_values_are_found_as_people_write_them(string file) =>
        Assert.Equal("[{'orderId':'007','productId':'Ä','quantity':5,'dueAt':'2035-01-31'}]", Text(Orders(file)));

    [Theory]
    [InlineData("fill (h)", "0.3333333333333333", 20)]
    [InlineData("fill (s)", "90", 1.5)]
    [InlineData("fill [min]", "1:30", 90)]
    [InlineData("fill_hours", "1,5", 90)]
    [InlineData("fill (min)", "1.250,5", 1250.5)]
    [InlineData("fill (units/h)", "20", 30)]
    [InlineData("fill", "2 h", 120)]
    public void Units_are_honoured(string header, string cell, double minutes) =>
        Assert.Equal(minutes, (double)Orders($"order;product;qty;{header}\n1;A;10;{cell}")[0]!["minutes"]!["fill"]!);

    [Theory]
    [InlineData("due", "01/02/2035", "--date-order")]
    [InlineData("qty", "1,250", "--decimal")]
    public void What_could_be_read_two_ways_names_its_place_and_the_option(string header, string cell, string option)
    {
        var error = Assert.Single(Refusal(ImportKind.Orders, $"order;product;{header}\n1;A;{cell}").Errors);

        Assert.Equal($"row 2, column C ({header})", error.Path);
        Assert.Contains(option, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_option_or_another_cell_settles_it()
    {
        const string File = "order;product;qty;due\n1;A;1,250;01/02/2035";

        Assert.EndsWith("1250,'dueAt':'2035-01-02'}", Text(Orders(File, new ImportOptions { Decimal = DecimalMark.Point, DateOrder = DateOrder.Mdy })[0]!), StringComparison.Ordinal);
        Assert.EndsWith("1.25,'dueAt':'2035-02-01'}", Text(Orders($"{File}\n2;A;0,5;13/02/2035")[0]!), StringComparison.Ordinal);
    }

    [Fact]
    public void All_errors_come_at_once_and_an_id_twice_is_one_unless_the_rows_agree()
    {
        var file = Xlsx(book => book.Sheet("Week", ["order", "product", "qty"], [1, "A", 5], [1, "A", 5], [1, "A", 6], [2, null, "many"]));

        Assert.Equal(
            ["sheet Week, row 4, column C (qty)", "sheet Week, row 5, column B (product)", "sheet Week, row 5, column C (qty)"],
            Refusal(ImportKind.Orders, file).Errors.Select(error => error.Path).Order());
    }

    [Fact]
    public void Other_headers_are_named_with_an_option_and_a_file_of_several_lines_is_filtered()
    {
        const string File = "Auftrag,Ware,Line\n1,A,north\n2,B,south";
        var options = new ImportOptions { Columns = ["order=Auftrag", "product=ware"] };

        Assert.Contains("--column", Refusal(ImportKind.Orders, File).Message, StringComparison.Ordinal);
        Assert.Contains("--line", Refusal(ImportKind.Orders, File, options).Message, StringComparison.Ordinal);
        Assert.Equal("[{'orderId':'2','productId':'B'}]", Text(Orders(File, options with { LineId = "south" })));
    }

    [Fact]
    public void A_workbooks_dates_times_and_padded_numbers_are_read_as_it_shows_them()
    {
        var file = Xlsx(book =>
        {
            var sheet = book.Sheet("Sheet1", ["Order", "Product", "Fill (h)", "Release", "Due"], [42, "A", TimeSpan.FromHours(26.5), new DateTime(2035, 1, 2, 6, 30, 0), new DateTime(2035, 2, 1)]);
            (sheet.Cell("A2").Style.NumberFormat.Format, sheet.Cell("E2").Style.NumberFormat.Format) = ("00000", "dd/mm/yyyy");
        });

        Assert.Equal("[{'orderId':'00042','productId':'A','minutes':{'Fill':1590},'releaseAt':'2035-01-02T06:30:00','dueAt':'2035-02-01'}]", Text(Orders(file)));
    }

    [Fact]
    public void A_formula_gives_its_stored_value_and_is_an_error_without_one()
    {
        static byte[] Save(bool evaluate) => Xlsx(book => book.Sheet("S", ["order", "product", "qty"], [1, "A"]).Cell("C2").FormulaA1 = "6*7", evaluate);

        Assert.Contains("no stored value", Refusal(ImportKind.Orders, Save(false)).Message, StringComparison.Ordinal);
        Assert.Equal(42, (double)Orders(Save(true))[0]!["quantity"]!);
    }

    [Fact]
    public void A_code_page_that_cannot_be_told_is_asked_for()
    {
        var file = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("order,product\n1,Молоко");

        Assert.Contains("--encoding", Refusal(ImportKind.Orders, file).Message, StringComparison.Ordinal);
        Assert.Equal("Молоко", (string?)Orders(file, new ImportOptions { Encoding = "windows-1251" })[0]!["productId"]);
        Assert.Equal("row 3", Refusal(ImportKind.Orders, (byte[])[.. "order,product\n1,Crème brûlée\n2,A"u8, 0xE9]).Errors[0].Path);
    }

    [Theory]
    [InlineData("order,product,qty\n1,A,1,5", "more cells")]
    [InlineData("order,product\n1,\"A\n2,B", "quote")]
    [InlineData("", "empty")]
    public void A_broken_file_is_refused_rather_than_misread(string file, string cause) => Assert.Contains(cause, Refusal(ImportKind.Orders, file).Message, StringComparison.Ordinal);

    [Fact]
    public void Products_have_a_rate_or_a_fixed_time_for_each_machine() => Assert.Equal(
        "[{'products':[{'productId':'A','family':'F','unitsPerHour':{'mix':120,'pack':360},'fixedMinutes':{'mix':30}}]}]",
        Text(Read(ImportKind.Products, "SKU,Family,mix (units/min),mix (h),pack (s/unit)\nA,F,2,0.5,10").Bodies));
}
