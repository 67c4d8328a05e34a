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

    /// <summary>
    /// A revision with the branch that holds it now, which is another one if a pull has set it aside.
    /// </summary>
    public static async Task<SourceRevision> LocateAsync(
        Database database,
        string design,
        SourceRevision source,
        CancellationToken cancellation
    ) => source with { Branch = await HolderAsync(database, design, source, [], cancellation) };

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
        var source = first is RevisionOpened { Intent.Verb: Verb.Branch } opened ? opened.Intent.Source : null;
        var aside = Aside.Parse(name.Branch);
        if ((source is null && aside is null) || descendants.Contains(name.Branch))
            throw own.Damaged("its first event does not say where it starts");

        string[] lineage = [.. descendants, name.Branch];
        var start = source?.Version ?? aside!.Version;
        var from = source is null
            ? aside!.Original
            : await HolderAsync(database, name.Design, source, lineage, cancellation);
        var parent = await FindAsync(database, name with { Branch = from }, lineage, cancellation);
        if (parent is null || start <= parent.Inherited || start > parent.Version)
        {
            var revision = source?.Revision ?? (first as RevisionOpened)?.Revision - 1;
            throw own.Damaged($"revision {revision} of '{from}', where it starts, has been removed");
        }

        return own with
        {
            Version = start + own.Version,
            Parent = parent with { Version = start },
        };
    }

    private static async Task<string> HolderAsync(
        Database database,
        string design,
        SourceRevision source,
        string[] descendants,
        CancellationToken cancellation
    )
    {
        var naming = await Naming.ReadAsync(database, design, cancellation);
        foreach (var branch in naming.AsidesOf(source.Branch).Except(descendants))
        {
            if (Aside.Parse(branch)!.Version >= source.Version)
                continue;
            var stream = await FindAsync(database, new DesignName(design, branch), descendants, cancellation);
            if (
                stream is not null
                && await stream.StandingOfAsync(source.Version, source.Link, cancellation) != Standing.Lost
            )
                return branch;
        }

        return source.Branch;
    }

    private static async Task<NotFoundException> MissingAsync(
        Database database,
        DesignName name,
        CancellationToken cancellation
    )
    {
        var names = await NamesAsync(database, null, cancellation);
        var namings = await Naming.ReadAsync(
            database,
            [.. names.Select(one => one.Design).Append(name.Design).Distinct()],
            cancellation
        );
        var naming = namings[name.Design];
        var branches = names.FindAll(other => other.Design == name.Design && !naming.IsDeleted(other.Branch));
        if (branches.Count == 0)
        {
            var inSight = namings.Where(one => one.Key != name.Design && one.Value.ArchivedFrom is null);
            var archiveHint = namings.Values.Any(other => other.ArchivedFrom?.From == name.Design)
                ? "; it is archived, and fh archive --restore brings it back"
                : null;
            return new NoSuchDesignException(
                name.Design,
                archiveHint ?? Suggestion.For(name.Design, inSight.Select(one => one.Key))
            );
        }

        var hint = naming.Deleted(name.Label) is null
            ? Suggestion.OrList(name.Label, branches.Select(other => naming.LabelOf(other.Branch)))
            : "; it is deleted, and fh branch --restore brings it back";
        return new NotFoundException($"design '{name.Design}' has no branch '{name.Label}'{hint}");
    }
}
