using FlowShop.Contracts;

namespace FlowShop.Planning;

/// <summary>The errors and warnings about one input, gathered so that the sender hears them all at once.</summary>
internal sealed class Remarks
{
    private readonly List<MessageError> errors = [];
    private readonly List<string> warnings = [];
    private readonly HashSet<string> warned = [];

    public int ErrorCount { get; private set; }

    public IReadOnlyList<MessageError> Errors =>
        ErrorCount > errors.Count ? [.. errors, new MessageError("$", $"There are {ErrorCount - errors.Count} more errors.")] : errors;

    public IReadOnlyList<string> Warnings => warned.Count > warnings.Count ? [.. warnings, $"There are {warned.Count - warnings.Count} more warnings."] : warnings;

    /// <summary>A sender's value, cut short enough to quote.</summary>
    public static string Quote(string text) => $"'{Shorten(text, 60)}'";

    public static string Shorten(string text, int length) => text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";

    public void Error(string path, string message)
    {
        if (++ErrorCount <= Limits.Remarks)
        {
            errors.Add(new MessageError(path, message));
        }
    }

    public void Warn(string warning)
    {
        if (warned.Add(warning) && warnings.Count < Limits.Remarks)
        {
            warnings.Add(warning);
        }
    }
}

/// <summary>An input that was refused whole.</summary>
internal sealed class BadInputException(IReadOnlyList<MessageError> errors) : Exception(string.Join('\n', errors.Select(error => $"{error.Path}: {error.Message}")))
{
    public BadInputException(string path, string message)
        : this([new MessageError(path, message)])
    {
    }

    public IReadOnlyList<MessageError> Errors => errors;
}
