using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace FlowShop.Files.Tests;

public sealed class SampleFileTests
{
    public static TheoryData<string, string> Samples => new() { { "orders", "Orders" }, { "products", "Products" }, { "changeovers", "Changeovers" }, { "changeover-rules", "Changeovers" } };

    [Theory]
    [MemberData(nameof(Samples))]
    public void Saved_in_any_common_way_a_sample_gives_the_same_message(string name, string kind)
    {
        var text = Sample(name).Replace("white", "weiß", StringComparison.Ordinal);
        var (rows, expected) = (Rows(text), Text(Read(Enum.Parse<ImportKind>(kind), text).Bodies));
        string Joined(char delimiter, Func<string, string> cell) => string.Join("\r\n", rows.Select(row => string.Join(delimiter, row.Select(cell))));
        string[] texts =
        [
            text, Joined('\t', cell => cell), Joined(';', cell => cell.Replace('.', ',')), $"sep=;\n{Joined(';', cell => cell)}", Joined(',', cell => $"\"{cell}\""), Joined(',', cell => $" {cell} "),
            $"Plant north, week 5\n\n{text.Replace("\n", "\n\n", StringComparison.Ordinal)}Total\n",
            Joined(';', cell => DateOnly.TryParseExact(cell, "yyyy-MM-dd", out var day) ? $"{day:dd.MM.yyyy}" : cell),
        ];
        Encoding[] encodings = [new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        var files = texts.SelectMany(_ => encodings, (saved, encoding) => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(saved)]).Append(AsWorkbook(rows));

        Assert.All(files, file => Assert.Equal(expected, Text(Read(Enum.Parse<ImportKind>(kind), file).Bodies)));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Any_bytes_give_a_valid_message_or_a_clear_error(string name, string kind)
    {
        var (random, csv, workbook) = (new Random(name.Length), Encoding.UTF8.GetBytes(Sample(name)), AsWorkbook(Rows(Sample(name))));
        var outcomes = Enumerable.Range(0, 1500).Select(round => (round % 10) switch
        {
            0 => Body.Mutated(random, workbook),
            1 or 2 => WithPart(workbook, "xl/worksheets/sheet1.xml", (xml, part) => part.Write(Body.Mutated(random, xml))),
            _ => Body.Mutated(random, csv),
        }).Select(file => Record.Exception(() => Read(Enum.Parse<ImportKind>(kind), file))).ToList();

        Assert.All(outcomes.OfType<Exception>(), error => Assert.True(error is BadInputException { Errors.Count: > 0 }, $"{error}"));
        Assert.InRange(outcomes.Count(error => error is null), 20, 1400);
    }

    [Fact]
    public void A_file_past_a_limit_is_refused_before_it_takes_memory()
    {
        var workbook = AsWorkbook(Rows(Sample("orders")));
        (object File, string Limit)[] cases =
        [
            (new byte[(16 << 20) + 1], "16 MiB"),
            (WithPart(workbook, "xl/sharedStrings.xml", (_, part) => Enumerable.Repeat(new byte[1 << 20], 257).ToList().ForEach(block => part.Write(block))), "256 MiB"),
            (Xlsx(book => book.Sheet("S", ["order", "product"], [1, 1]).Cell("XFD1000000").Value = 1), "cells"),
            (string.Join('\n', Enumerable.Range(0, 5001).Select(number => $"{number},A").Prepend("order,product")), "5,000"),
        ];

        Assert.All(cases, each =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains(each.Limit, Refusal(ImportKind.Orders, each.File).Message, StringComparison.Ordinal);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
        });
    }

    [Fact]
    public void A_list_of_orders_is_not_read_to_its_end_once_it_is_too_long() =>
        Assert.Contains("320,000 filled rows", Refusal(ImportKind.Orders, $"order,product\n{string.Concat(Enumerable.Repeat("1,A\n", 400_000))}\"never closed").Message, StringComparison.Ordinal);

    private static string Sample(string name) => File.ReadAllText(Folder.InRepository($"samples/files/{name}.csv"));

    private static string[][] Rows(string text) => [.. text.TrimEnd().Split('\n').Select(line => line.Split(','))];

    private static byte[] AsWorkbook(string[][] rows) => Xlsx(book => book.Sheet("Sheet1", rows.Select(row => Array.ConvertAll<string, object?>(
        row, cell => !cell.StartsWith("00", StringComparison.Ordinal) && double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : cell))));

    private static byte[] WithPart(byte[] workbook, string name, Action<byte[], Stream> write)
    {
        using var bytes = new MemoryStream();
        using (var target = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var source = new ZipArchive(new MemoryStream(workbook)))
        {
            foreach (var entry in source.Entries)
            {
                using var reader = new BinaryReader(entry.Open());
                using var part = target.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                (entry.FullName == name ? write : (content, stream) => stream.Write(content))(reader.ReadBytes((int)entry.Length), part);
            }
        }

        return bytes.ToArray();
    }
}
