namespace FlowShop.Storage;

/// <summary>The store cannot be used as asked, for a reason that the operator must mend.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The database is locked, full or out of reach. Nothing was stored, and trying again may work.</summary>
internal sealed class StoreUnavailableException(Exception cause) : Exception($"The database is not available: {cause.Message}", cause)
{
    /// <summary>False for what waiting will not mend, such as a wrong password or a file that is no database.</summary>
    public bool MayPass => InnerException is not System.Data.Common.DbException { IsTransient: false } or Microsoft.Data.Sqlite.SqliteException { SqliteErrorCode: 5 or 6 };
}
