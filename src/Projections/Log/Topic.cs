using Marten;

namespace FeatureHistory.Projections.Log;

/// <summary>What a notification is about. It carries no data: whoever it wakes reads the tables.</summary>
internal static class Topic
{
    public const string Channel = Schema.Name;
    public const string All = "*";

    public static string RevisionsOf(DesignName name) => $"revisions {EventStream.KeyOf(name)}";

    /// <summary>All that happens to a design besides its revisions.</summary>
    public static string NamesOf(string design) => $"names {design}";

    public static string PresenceOn(DesignName name) => $"presence {EventStream.KeyOf(name)}";

    /// <summary>PostgreSQL delivers it when the session's transaction commits, and only then.</summary>
    public static void Announce(this IDocumentSession session, string topic) =>
        session.QueueSqlCommand($"select pg_notify('{Channel}', ?)", topic);
}
