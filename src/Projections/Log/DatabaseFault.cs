using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>Finds the database's own complaint among the exceptions that Marten wraps around it.</summary>
internal static class DatabaseFault
{
    public static NpgsqlException? Within(Exception? fault) =>
        fault is null ? null : fault as NpgsqlException ?? Within(fault.InnerException);

    /// <summary>Whether the server takes no writes at all, as a hot standby does.</summary>
    public static bool IsReadOnly(Exception fault) =>
        Within(fault)?.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction;

    /// <summary>Whether this server, or this user of it, may only read.</summary>
    public static bool ForbidsWriting(Exception fault) =>
        IsReadOnly(fault) || Within(fault)?.SqlState == PostgresErrorCodes.InsufficientPrivilege;

    /// <summary>The complaint, with what it means for the user.</summary>
    public static string Explain(NpgsqlException fault)
    {
        var cause = fault.InnerException is { } inner ? $"{fault.Message} ({inner.Message})" : fault.Message;
        var outcome =
            fault is InDoubtException
                ? "The change is either stored whole or not at all; fh log shows which once the database is back."
                : $"Nothing was stored. {AdviceFor(fault)}";
        return $"the database failed: {cause}\n{outcome}";
    }

    private static string AdviceFor(NpgsqlException fault) =>
        fault.SqlState switch
        {
            _ when ForbidsWriting(fault) => "This needs a database that you may write to.",
            PostgresErrorCodes.DiskFull => "Free some space on the database's disk, and try again.",
            PostgresErrorCodes.OutOfMemory =>
                "The database has run out of memory, or of room for locks (max_locks_per_transaction).",
            PostgresErrorCodes.TooManyConnections =>
                "The database has no connection left. Lower the hosts' Maximum Pool Size, or raise max_connections.",
            PostgresErrorCodes.QueryCanceled or PostgresErrorCodes.LockNotAvailable or "25P03" or "25P04" =>
                "The database's administrator, or a time limit set there, ended the work.",
            PostgresErrorCodes.UndefinedFunction
            or PostgresErrorCodes.UndefinedTable
            or PostgresErrorCodes.UndefinedColumn =>
                "The tables are not those of this fh. Start the newest fh that uses them, as a user who may alter them.",

            // A server that cannot write its log stops, and so shows as a lost connection or an internal error.
            _ => "Check that the database runs and has room on its disk, and try again.",
        };
}

/// <summary>A commit was sent, and the database could not be asked what came of it.</summary>
internal sealed class InDoubtException(Exception cause) : NpgsqlException("it was lost during the commit", cause);
