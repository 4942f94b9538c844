using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using FlowShop.Files.Exporting;

namespace FlowShop.Files.Tests;

public sealed class ExportTests
{
    private static readonly string[] OrderIds = ["=1+1", "<b>\"a,b\"</b>\u0001", "007"];

    [Fact]
    public async Task The_workbook_has_a_summary_and_dispatch_lists_with_text_ids_and_real_dates_on_the_lines_clock()
    {
        using var book = new XLWorkbook(new MemoryStream(await WriteAsync(ScheduleFormat.Xlsx)));
        var list = book.Worksheet(2);

        Assert.Equal(["Summary", "mix_1", "summary (2)"], book.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(("=1+1", false, "007"), (list.Cell("B2").GetText(), list.Cell("B2").HasFormula, list.Cell("B4").GetText()));
        Assert.Equal(new DateTime(2035, 1, 1, 7, 0, 0), list.Cell("F2").Value.GetDateTime(), TimeSpan.FromMilliseconds(10));
    }

    [Fact]
    public async Task In_csv_a_formula_stays_text_and_a_held_order_is_listed()
    {
        var lines = Encoding.UTF8.GetString(await WriteAsync(ScheduleFormat.Csv)).TrimEnd().Split("\r\n");

        Assert.StartsWith("1,\"'=1+1\",A,mix/1,2035-01-01T00:00:00Z,0,", lines[1], StringComparison.Ordinal);
        Assert.StartsWith("2,\"<b>\"\"a,b\"\"</b>", lines[3], StringComparison.Ordinal);
        Assert.Contains(",held,", lines[7], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_chart_is_well_formed_and_markup_in_it_stays_text()
    {
        var chart = XElement.Load(new MemoryStream(await WriteAsync(ScheduleFormat.Svg)));

        Assert.Equal(6, chart.Descendants().Count(element => element.Name.LocalName == "title"));
        Assert.Contains("<b>\"a,b\"</b>", chart.Value, StringComparison.Ordinal);
    }

    private static Task<byte[]> WriteAsync(ScheduleFormat format)
    {
        var minutes = new Dictionary<string, int> { ["mix/1"] = 30, ["summary"] = 30 };
        var line = new PlannedLine().With(
        [
            ("line-configured", new { machines = minutes.Keys, timeZone = "Asia/Bangkok" }),
            ("orders-released", new { orders = OrderIds.Select(orderId => new { orderId, productId = "A", minutes }) }),
            ("orders-released", "{'orders': [{'orderId': 'H', 'productId': 'unknown'}]}"),
        ]);
        return ScheduleFile.WriteAsync(line.Plan(), format, line.State.Settings!.Zone(), default);
    }
}
