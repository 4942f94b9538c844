using Microsoft.Data.Sqlite;

namespace FlowShop.Testing;

/// <summary>Reaches into a data folder behind the worker's back.</summary>
internal static class Sql
{
    public static SqliteConnection Open(string data)
    {
        var connection = new SqliteConnection($"Data Source={Path.Combine(data, "flowshop.db")};Pooling=False;Mode=ReadWrite");
        connection.Open();
        return connection;
    }

    public static object? Run(this SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public static object? Run(string data, string sql)
    {
        using var connection = Open(data);
        return connection.Run(sql);
    }
}
