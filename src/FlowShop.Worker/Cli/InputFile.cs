using FlowShop.Contracts;
using FlowShop.Planning;

namespace FlowShop.Worker.Cli;

/// <summary>Reads a file that the user named, and puts its name on whatever is wrong with it.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, int limit, Func<byte[], T> read)
    {
        try
        {
            return read(Bytes(path, limit));
        }
        catch (BadInputException error)
        {
            throw Naming(path, error.Errors);
        }
    }

    public static BadInputException Naming(string path, IEnumerable<MessageError> errors) =>
        new([.. errors.Select(fault => fault with { Path = fault.Path is "file" or "$" ? path : $"{path}, {fault.Path}" })]);

    /// <summary>A pipe has no length, so the limit is also kept while reading.</summary>
    private static byte[] Bytes(string path, int limit)
    {
        var tooLarge = new MessageError("file", $"This is larger than the limit of {limit >> 20} MiB.");
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream(!file.CanSeek ? 0 : file.Length <= limit ? (int)file.Length : throw new BadInputException([tooLarge]));
            var buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer)) > 0;)
            {
                bytes.Write(bytes.Length + count <= limit ? buffer.AsSpan(0, count) : throw new BadInputException([tooLarge]));
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException("file", Directory.Exists(path) ? "This is a folder, not a file." : File.Exists(path) ? $"It cannot be read: {error.Message}" : "There is no such file.");
        }
    }
}
