using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Upkeep.Rebuilding;

/// <summary>A request that goes through whole designs, and so takes as long as they need.</summary>
internal interface IMaintenance;

/// <param name="Events">Of its own stream.</param>
/// <param name="Version">How many events of its parent lead up to where it starts.</param>
internal sealed record BranchContents(string Name, long Events, string? Parent = null, long? Version = null);

/// <summary>The streams of a design at one moment. Backups have this form.</summary>
/// <param name="Branches">Each after its parent.</param>
internal sealed record DesignContents(string Design, List<BranchContents> Branches, long TagEvents)
{
    /// <summary>The versions of all streams at one moment. Since events never change, they fix all that the database held then.</summary>
    /// <param name="chosen">Names of designs. None means all.</param>
    /// <returns>For each design, a way to its contents, which fails if it is damaged.</returns>
    public static async Task<List<Func<Task<DesignContents>>>> ListAsync(
        Database database,
        IReadOnlyCollection<string> chosen,
        CancellationToken cancellation
    )
    {
        foreach (var name in chosen.Where(name => name.Contains('@')))
            throw new InvalidInputException(
                $"a design goes with all its branches, so name it without one, not as '{name}'"
            );
        foreach (var name in chosen)
            await Streams.OpenAsync(database, new DesignName(name), cancellation);
        var versions = (
            await database.QueryAsync(
                $"select id, version from {Schema.Name}.mt_streams",
                [],
                row => (row.GetString(0), row.GetInt64(1)),
                cancellation
            )
        ).ToDictionary();
        return
        [
            .. versions
                .Keys.Where(key => key.Contains('@'))
                .Order(StringComparer.Ordinal)
                .Select(DesignName.Parse)
                .GroupBy(name => name.Design)
                .Where(branches => chosen.Count == 0 || chosen.Contains(branches.Key))
                .Select(branches => (Func<Task<DesignContents>>)(() => ReadAsync(branches))),
        ];

        async Task<DesignContents> ReadAsync(IGrouping<string, DesignName> names)
        {
            var streams = new List<EventStream>();
            foreach (var name in names)
                streams.Add(await Streams.OpenAsync(database, name, cancellation));
            var branches = streams
                .OrderBy(stream => stream.Lineage.Count())
                .Select(stream => new BranchContents(
                    stream.Name.Branch,
                    versions[stream.Key],
                    stream.Parent?.Name.Branch,
                    stream.Parent?.Version
                ));
            return new DesignContents(names.Key, [.. branches], versions.GetValueOrDefault(TagStream.KeyOf(names.Key)));
        }
    }

    public DesignName NameOf(BranchContents branch) => new(Design, branch.Name);

    public IAsyncEnumerable<object> EventsOf(
        BranchContents branch,
        Database database,
        CancellationToken cancellation
    ) => new EventStream(database, NameOf(branch), branch.Events).WalkAsync(0, branch.Events, cancellation);
}
