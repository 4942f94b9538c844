using System.Reflection;
using System.Text.RegularExpressions;

namespace FlowShop.Worker.Tests;

public sealed partial class DesignTests
{
    [Theory]
    [InlineData("Contracts", "")]
    [InlineData("Solver", "")]
    [InlineData("Planning", "FlowShop.Contracts FlowShop.Solver NodaTime")]
    [InlineData("Files", "FlowShop.Contracts FlowShop.Solver FlowShop.Planning NodaTime CsvHelper ExcelDataReader SpreadCheetah")]
    [InlineData("Storage", "FlowShop.Contracts FlowShop.Solver FlowShop.Planning NodaTime Microsoft.EntityFrameworkCore Microsoft.Data.Sqlite Npgsql DistributedLock")]
    public void References_point_one_way(string project, string allowed) => Assert.DoesNotContain(
        Assembly.Load($"FlowShop.{project}").GetReferencedAssemblies(),
        reference => !$"System {allowed}".TrimEnd().Split(' ').Any(prefix => reference.Name!.StartsWith(prefix, StringComparison.Ordinal)));

    [Theory]
    [InlineData("MassTransit", "Messaging")]
    [InlineData("Quartz", "Nightly")]
    public void A_library_appears_in_one_folder(string library, string folder) => Assert.Equal(
        [folder],
        Directory.GetFiles(Folder.InRepository("src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => Regex.IsMatch(File.ReadAllText(file), $@"using {library}\b|\b{library}\.[A-Z]")).Select(file => Directory.GetParent(file)!.Name).Distinct());

    [Fact]
    public void Only_the_two_libraries_have_public_types() =>
        Assert.Empty(((string[])["FlowShop.Planning", "FlowShop.Files", "FlowShop.Storage", "flowshop"]).SelectMany(name => Assembly.Load(name).GetExportedTypes()));

    [Fact]
    public void Every_link_in_the_docs_leads_somewhere() => Assert.All(
        Directory.GetFiles(Folder.InRepository("docs"), "*.md").Append(Folder.InRepository("README.md"))
            .SelectMany(page => Link().Matches(File.ReadAllText(page)), (page, link) => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)).DefaultIfEmpty(),
        target => Assert.True(Path.Exists(target), target));

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex Link();
}
