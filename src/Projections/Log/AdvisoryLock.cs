using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// What a transaction keeps to itself until it ends. No transaction takes more than one of these, since PostgreSQL has
/// room for only a few thousand locks.
/// </summary>
/// <param name="Name">No other transaction holds it meanwhile.</param>
/// <param name="Within">Shared with all but one that takes it as its <paramref name="Name"/>.</param>
internal sealed record AdvisoryLock(string Name, string? Within = null)
{
    // Each event's foreign key is checked by itself, and PostgreSQL would scan a table of a few hundred streams each
    // time. A restore, a rebuild and the loser of a race compute between their statements, so an idle limit is raised
    // to an hour.
    private const string Take = """
        select pg_advisory_xact_lock_shared(hashtextextended($2, 0)), pg_advisory_xact_lock(hashtextextended($1, 0)),
            set_config('enable_seqscan', 'off', true),
            case when current_setting('idle_in_transaction_session_timeout')::interval between '1ms' and '1h'
                then set_config('idle_in_transaction_session_timeout', '1h', true) end
        """;

    /// <summary>
    /// Restores and recoveries take turns, so two that add the same designs cannot wait for each other.
    /// </summary>
    public static AdvisoryLock OnRestoring { get; } = new("restore");

    /// <summary>Holds up all the design's writers.</summary>
    public static AdvisoryLock OnDesign(string design) => new($"design {design}");

    public static AdvisoryLock OnStream(string design, string key) => new(key, OnDesign(design).Name);

    public async Task TakeAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand(Take, connection);
        command.Parameters.AddWithValue(Name);
        command.Parameters.AddWithValue(NpgsqlTypes.NpgsqlDbType.Text, Within ?? (object)DBNull.Value);
        await command.ExecuteNonQueryAsync(cancellation);
    }
}
