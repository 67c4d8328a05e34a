using JasperFx.Events;
using Marten;

namespace FeatureHistory.Projections.Log;

/// <summary>Finds the streams of branches.</summary>
internal static class Streams
{
    /// <summary>Marten's own; 0 if there is no such stream.</summary>
    public static async Task<long> VersionAsync(Database database, string key, CancellationToken cancellation)
    {
        await using var session = database.Store.QuerySession();
        return await VersionAsync(session, key, cancellation);
    }

    /// <inheritdoc cref="VersionAsync(Database, string, CancellationToken)"/>
    public static async Task<long> VersionAsync(IQuerySession session, string key, CancellationToken cancellation)
    {
        // PostgreSQL would refuse the question.
        if (key.Contains('\0'))
            return 0;
        return (await session.Events.FetchStreamStateAsync(key, cancellation))?.Version ?? 0;
    }

    /// <summary>Marten's own versions of all streams at one moment.</summary>
    public static async Task<Dictionary<string, long>> VersionsAsync(Database database, CancellationToken cancellation)
    {
        await using var session = database.Store.QuerySession();
        var states = ((IReadOnlyEventStore)session.Events).QueryStreamStates();
        var found = await JasperFx.Events.Documents.DocumentQueryableExtensions.ToListAsync(states, cancellation);
        return found.ToDictionary(state => state.Key!, state => state.Version);
    }

    /// <summary>The branches among some streams, in the order of their keys.</summary>
    public static List<DesignName> BranchesAmong(IEnumerable<string> keys) =>
        [.. keys.Where(key => key.Contains('@')).Order(StringComparer.Ordinal).Select(DesignName.Parse)];

    /// <param name="design">Null means all.</param>
    public static async Task<List<DesignName>> NamesAsync(
        Database database,
        string? design,
        CancellationToken cancellation
    ) =>
        BranchesAmong((await VersionsAsync(database, cancellation)).Keys)
            .FindAll(name => design is null || name.Design == design);

    /// <exception cref="NotFoundException">It suggests the nearest name.</exception>
    public static async Task<EventStream> OpenAsync(
        Database database,
        DesignName name,
        CancellationToken cancellation
    ) => await FindAsync(database, name, [], cancellation) ?? throw await MissingAsync(database, name, cancellation);

    /// <param name="descendants">The branches that led here, among which no parent can be.</param>
    private static async Task<EventStream?> FindAsync(
        Database database,
        DesignName name,
        string[] descendants,
        CancellationToken cancellation
    )
    {
        var own = new EventStream(database, name, await VersionAsync(database, EventStream.KeyOf(name), cancellation));
        if (own.Version == 0)
            return null;
        if (name.Branch == DesignName.Main)
            return own;

        var first = await own.WalkAsync(0, 1, cancellation).FirstAsync(cancellation);
        if (
            first is not RevisionOpened { Intent: { Verb: Verb.Branch, Source: { } source } }
            || descendants.Contains(name.Branch)
        )
            throw own.Damaged("its first event does not say where it starts");

        var parentName = name with { Branch = source.Branch };
        var parent = await FindAsync(database, parentName, [.. descendants, name.Branch], cancellation);
        if (parent is null || source.Version <= parent.Inherited || source.Version > parent.Version)
            throw own.Damaged($"revision {source.Revision} of '{source.Branch}', where it starts, has been removed");
        return own with { Version = source.Version + own.Version, Parent = parent with { Version = source.Version } };
    }

    private static async Task<NotFoundException> MissingAsync(
        Database database,
        DesignName name,
        CancellationToken cancellation
    )
    {
        var names = await NamesAsync(database, null, cancellation);
        var branches = names.FindAll(other => other.Design == name.Design).ConvertAll(other => other.Branch);
        if (branches.Count == 0)
            return new NoSuchDesignException(
                name.Design,
                Suggestion.For(name.Design, names.Select(other => other.Design))
            );
        var hint = Suggestion.OrList(name.Branch, branches);
        return new NotFoundException($"design '{name.Design}' has no branch '{name.Branch}'{hint}");
    }
}
