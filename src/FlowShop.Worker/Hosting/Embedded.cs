namespace FlowShop.Worker.Hosting;

/// <summary>The files that are built into the program, so that it runs from any folder.</summary>
internal static class Embedded
{
    public static byte[]? Find(string name)
    {
        using var stream = typeof(Embedded).Assembly.GetManifestResourceStream(name);
        var bytes = stream is null ? null : new byte[stream.Length];
        stream?.ReadExactly(bytes);
        return bytes;
    }
}
