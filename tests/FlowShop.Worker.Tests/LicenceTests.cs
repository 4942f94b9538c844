using System.Xml.Linq;

namespace FlowShop.Worker.Tests;

public sealed class LicenceTests
{
    private static readonly string[] Permissive = ["MIT", "Apache-2.0", "PostgreSQL", "BSD-3-Clause"];

    [Fact]
    public void Every_package_that_ships_has_a_permissive_licence_and_is_in_the_notices()
    {
        var assets = JsonNode.Parse(File.ReadAllText(Folder.InRepository("artifacts/obj/FlowShop.Worker/project.assets.json")))!;
        var (cache, notices) = (assets["packageFolders"]!.AsObject().First().Key, File.ReadAllText(Folder.InRepository("THIRD-PARTY-NOTICES.md")));
        var packages = assets["libraries"]!.AsObject().Where(library => $"{library.Value!["type"]}" == "package").ToList();

        Assert.NotEmpty(packages);
        Assert.All(packages, package =>
        {
            var (name, folder) = (package.Key.Split('/')[0], Path.Combine(cache, $"{package.Value!["path"]}"));
            var licence = XElement.Load(Directory.GetFiles(folder, "*.nuspec")[0]).Descendants().SingleOrDefault(element => element.Name.LocalName == "license");
            var permissive = (string?)licence?.Attribute("type") == "file"
                ? File.ReadAllText(Path.Combine(folder, licence!.Value)).Contains("public domain", StringComparison.OrdinalIgnoreCase)
                : licence?.Value.Split(" OR ").Any(Permissive.Contains) == true;
            Assert.True(permissive, $"{name} has the licence {licence}.");
            Says($"| {name.Split('.')[0]}", notices);
        });
    }
}
