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
    /// <summary>
    /// The versions of all streams at one moment. Since events never change, they fix all that the database held then.
    /// </summary>
    /// <param name="chosen">Names of designs. None means all.</param>
    /// <returns>For each design, a way to its contents, which fails if it is damaged.</returns>
    public static async Task<List<Func<Task<DesignContents>>>> ListAsync(
        Database database,
        IReadOnlyCollection<string> chosen,
        CancellationToken cancellation
    )
    {
        foreach (var design in chosen)
            await RequireAsync(database, design, cancellation);
        var versions = await Streams.VersionsAsync(database, cancellation);
        var designs = Streams.BranchesAmong(versions.Keys).GroupBy(name => name.Design);
        return [.. designs.Where(names => chosen.Count == 0 || chosen.Contains(names.Key)).Select(ReaderOf)];

        Func<Task<DesignContents>> ReaderOf(IGrouping<string, DesignName> names) =>
            async () =>
            {
                var streams = new List<EventStream>();
                foreach (var name in names)
                    streams.Add(await Streams.OpenAsync(database, name, cancellation));
                var branches =
                    from stream in streams
                    orderby stream.Lineage.Count()
                    select new BranchContents(
                        stream.Name.Branch,
                        versions[stream.Key],
                        stream.Parent?.Name.Branch,
                        stream.Parent?.Version
                    );
                return new DesignContents(
                    names.Key,
                    [.. branches],
                    versions.GetValueOrDefault(TagHistory.KeyOf(names.Key))
                );
            };
    }

    /// <summary>Refuses what is not the name of a whole design that is there.</summary>
    public static async Task RequireAsync(Database database, string design, CancellationToken cancellation)
    {
        if (design.Contains('@'))
            throw new InvalidInputException(
                $"a design goes with all its branches, so name it without one, not as '{design}'"
            );
        await Streams.OpenAsync(database, new DesignName(design), cancellation);
    }

    public DesignName NameOf(BranchContents branch) => new(Design, branch.Name);

    public IAsyncEnumerable<object> EventsOf(
        BranchContents branch,
        Database database,
        CancellationToken cancellation
    ) => new EventStream(database, NameOf(branch), branch.Events).WalkAsync(0, branch.Events, cancellation);
}
