using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>Finds the database's own complaint among the exceptions that Marten wraps around it.</summary>
internal static class DatabaseFault
{
    public static NpgsqlException? Within(Exception? fault) =>
        fault is null ? null : fault as NpgsqlException ?? Within(fault.InnerException);
}
