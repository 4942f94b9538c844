using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using FlowShop.Planning.Reading;

namespace FlowShop.Files.Tests;

/// <summary>Short ways to make and import a file.</summary>
internal static class Imports
{
    /// <summary>A text is a CSV file.</summary>
    public static Import Read(ImportKind kind, object file, ImportOptions? options = null)
    {
        var import = Import.Read(kind, file as byte[] ?? Encoding.UTF8.GetBytes((string)file), options ?? new ImportOptions());
        Assert.All(import.For("L"), body => Assert.Empty(MessageReader.Read(import.Name, body).Remarks.Errors));
        return import;
    }

    public static JsonArray Orders(object file, ImportOptions? options = null) => Read(ImportKind.Orders, file, options).Bodies[0]["orders"]!.AsArray();

    public static BadInputException Refusal(ImportKind kind, object file, ImportOptions? options = null) => Assert.Throws<BadInputException>(() => Read(kind, file, options));

    /// <summary>With ' for ", so that expected values read easily.</summary>
    public static string Text(object value) => Encoding.UTF8.GetString(Json.Write(value)).Replace('"', '\'');

    public static byte[] Xlsx(Action<XLWorkbook> fill, bool evaluate = false)
    {
        using var book = new XLWorkbook();
        using var bytes = new MemoryStream();
        fill(book);
        book.SaveAs(bytes, validate: false, evaluate);
        return bytes.ToArray();
    }

    public static IXLWorksheet Sheet(this XLWorkbook book, string name, params IEnumerable<object?[]> rows)
    {
        var sheet = book.AddWorksheet(name);
        sheet.FirstCell().InsertData(rows);
        return sheet;
    }
}
