using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>Finds the database's own complaint among the exceptions that Marten wraps around it.</summary>
internal static class DatabaseFault
{
    public static NpgsqlException? Within(Exception? fault) =>
        fault is null ? null : fault as NpgsqlException ?? Within(fault.InnerException);

    /// <summary>The complaint, with what it means for the user.</summary>
    public static string Explain(NpgsqlException fault) =>
        $"the database failed: {fault.Message}{(fault.InnerException is { } inner ? $" ({inner.Message})" : "")}\n"
        + fault switch
        {
            InDoubtException =>
                "The change is either stored whole or not at all; fh log shows which once the database is back.",
            { SqlState: PostgresErrorCodes.DiskFull } =>
                "Nothing was stored. Free some space on the database's disk, and try again.",
            { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction or PostgresErrorCodes.InsufficientPrivilege } =>
                "Nothing was stored. This needs a database that you may write to.",
            _ => "Nothing was stored. Check that the database runs and has room on its disk, and try again.",
        };
}

/// <summary>A commit was sent, and the database could not be asked what came of it.</summary>
internal sealed class InDoubtException(Exception cause) : NpgsqlException("it was lost during the commit", cause);
