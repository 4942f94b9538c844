namespace FlowShop.Planning;

/// <summary>What every door refuses to go past.</summary>
internal static class Limits
{
    public const int OpenOrders = 5_000;
    public const int Machines = 60;
    public const int MatrixProducts = 1_000;
    public const int MessageBytes = 16 << 20;
    public const int UnpackedBytes = 256 << 20;
    public const int JsonDepth = 32;
    public const int IdentifierLength = 200;
    public const int DurationSeconds = 365 * 24 * 3600;

    /// <summary>More errors or warnings than this are counted, not listed.</summary>
    public const int Remarks = 200;

    public const string TooLarge = "This is larger than the limit of 16 MiB for a message or file.";
}
