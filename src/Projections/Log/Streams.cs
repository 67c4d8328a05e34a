using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>Finds the streams of branches.</summary>
internal static class Streams
{
    /// <summary>Marten's own; 0 if there is no such stream.</summary>
    public static async Task<long> VersionAsync(Database database, string key, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await VersionAsync(connection, key, cancellation);
    }

    public static async Task<long> VersionAsync(NpgsqlConnection connection, string key, CancellationToken cancellation)
    {
        if (key.Contains('\0'))
            return 0;
        await using var command = new NpgsqlCommand(
            $"select version from {Schema.Name}.mt_streams where id = $1",
            connection
        );
        command.Parameters.AddWithValue(key);
        return await command.ExecuteScalarAsync(cancellation) as long? ?? 0;
    }

    /// <exception cref="NotFoundException">It suggests the nearest name.</exception>
    public static async Task<EventStream> OpenAsync(
        Database database,
        DesignName name,
        CancellationToken cancellation
    ) => await FindAsync(database, name, [], cancellation) ?? throw await MissingAsync(database, name, cancellation);

    public static async Task<List<DesignName>> NamesAsync(Database database, CancellationToken cancellation)
    {
        var sql = $"select id from {Schema.Name}.mt_streams where id like '%@%' order by id";
        return await database.QueryAsync(sql, [], row => DesignName.Parse(row.GetString(0)), cancellation);
    }

    private static async Task<EventStream?> FindAsync(
        Database database,
        DesignName name,
        string[] children,
        CancellationToken cancellation
    )
    {
        var own = new EventStream(database, name, await VersionAsync(database, EventStream.KeyOf(name), cancellation));
        if (own.Version == 0)
            return null;
        if (name.Branch == DesignName.Main)
            return own;
        if (
            await own.WalkAsync(0, 1, cancellation).FirstAsync(cancellation)
                is not RevisionOpened { Intent: { Verb: Verb.Branch, Source: { } source } }
            || children.Contains(name.Branch)
        )
        {
            throw own.Damaged("its first event does not say where it starts");
        }

        var parent = await FindAsync(
            database,
            name with
            {
                Branch = source.Branch,
            },
            [.. children, name.Branch],
            cancellation
        );
        return parent is not null && source.Version > parent.Inherited && source.Version <= parent.Version
            ? own with
            {
                Version = source.Version + own.Version,
                Parent = parent with { Version = source.Version },
            }
            : throw own.Damaged($"revision {source.Revision} of '{source.Branch}', where it starts, has been removed");
    }

    private static async Task<NotFoundException> MissingAsync(
        Database database,
        DesignName name,
        CancellationToken cancellation
    )
    {
        var names = await NamesAsync(database, cancellation);
        var branches = names.FindAll(other => other.Design == name.Design).ConvertAll(other => other.Branch);
        return branches.Count > 0
            ? new NotFoundException(
                $"design '{name.Design}' has no branch '{name.Branch}'{Suggestion.OrList(name.Branch, branches)}"
            )
            : new NoSuchDesignException(name.Design, Suggestion.For(name.Design, names.Select(other => other.Design)));
    }
}
