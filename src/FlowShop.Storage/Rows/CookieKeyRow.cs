namespace FlowShop.Storage.Rows;

/// <summary>A key that protects sign-in cookies, kept here so that every worker accepts the cookies of the others.</summary>
internal sealed class CookieKeyRow
{
    public long Id { get; init; }

    public required string Xml { get; init; }
}
