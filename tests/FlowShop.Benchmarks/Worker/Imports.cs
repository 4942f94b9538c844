using System.Diagnostics;
using System.IO.Compression;
using ClosedXML.Excel;

namespace FlowShop.Benchmarks.Worker;

/// <summary>The import command from start to exit, against a worker that has imported nothing yet. Both have a heap of 256 MiB.</summary>
internal static class Imports
{
    public static async Task RunAsync()
    {
        const string Cap = "DOTNET_GCHeapHardLimit", Bytes = "10000000";
        using var folder = new Folder();
        using (var book = new XLWorkbook())
        {
            var orders = Enumerable.Range(0, 5000).Select(number => (object[])[$"SO-{number}", $"P{number % 80}", number, new DateTime(2035, 1, 1).AddHours(number), .. Enumerable.Range(number % 50, 10).Cast<object>()]);
            book.AddWorksheet().FirstCell().InsertData(orders.Prepend(["Order", "Product", "Qty", "Due", .. Enumerable.Range(1, 10).Select(machine => $"m{machine} (min)")]));
            book.SaveAs(folder["orders.xlsx"]);
        }

        Bomb(folder["orders.xlsx"], folder["unpacks-to-1-GiB.xlsx"], "<row/>", 1024);
        Bomb(folder["orders.xlsx"], folder["10-million-cells.xlsx"], $"<row>{string.Concat(Enumerable.Repeat("<c><v>1</v></c>", 100))}</row>", 150);
        await File.WriteAllBytesAsync(folder["17-MiB.csv"], new byte[17 << 20]);
        folder.Write("a-million-orders.csv", string.Join('\n', Enumerable.Range(0, 1_000_000).Select(number => $"{number},A,1").Prepend("order,product,qty")));
        await using var worker = await WorkerProcess.StartAsync($"{Cap}={Bytes}");
        Table.Head("File", "Seconds", "Exit code", "Answer");
        foreach (var name in (string[])["orders.xlsx", "unpacks-to-1-GiB.xlsx", "10-million-cells.xlsx", "17-MiB.csv", "a-million-orders.csv"])
        {
            var watch = Stopwatch.StartNew();
            var outcome = await Child.RunAsync(WorkerProcess.Program, ["import", "orders", folder[name], "--line", "L", "--url", worker.Url], [new(Cap, Bytes)]);
            Table.Row(name, $"{watch.Elapsed.TotalSeconds:F2}", outcome.ExitCode, (outcome.Output + outcome.Errors).Replace(folder[name], "", StringComparison.Ordinal).Trim(':', ' ', '\n'));
            await Task.Delay(2000);
        }
    }

    private static void Bomb(string source, string target, string row, int mebibytes)
    {
        File.Copy(source, target);
        using var zip = ZipFile.Open(target, ZipArchiveMode.Update);
        zip.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
        using var sheet = new StreamWriter(zip.CreateEntry("xl/worksheets/sheet1.xml").Open());
        sheet.Write("""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>""");
        Enumerable.Repeat(string.Concat(Enumerable.Repeat(row, (1 << 20) / row.Length)), mebibytes).ToList().ForEach(sheet.Write);
        sheet.Write("</sheetData></worksheet>");
    }
}
