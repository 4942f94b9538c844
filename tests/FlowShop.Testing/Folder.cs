using System.Reflection;

namespace FlowShop.Testing;

/// <summary>A scratch folder that is deleted afterwards.</summary>
internal sealed class Folder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("flowshop-test-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public static string InRepository(string path) =>
        System.IO.Path.Combine(typeof(Folder).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Repository").Value!, path);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
