using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>What one database tells another that it has of a design, so that only the rest is sent.</summary>
/// <param name="Links">By the stored name of each branch: how the link of each of its own revisions starts.</param>
internal sealed record Holdings(Dictionary<string, string[]> Links)
{
    private const int Digits = 16;

    public static Holdings None => new([]);

    public static Holdings Of(IEnumerable<Timeline> branches) =>
        new(
            branches.ToDictionary(
                branch => branch.Stream.Name.Branch,
                branch => OwnOf(branch).Select(entry => entry.Link[..Digits]).ToArray()
            )
        );

    /// <summary>The revisions in a branch's own stream.</summary>
    public static ImmutableList<TimelineEntry> OwnOf(Timeline branch) =>
        branch.Entries.FindAll(entry => entry.Version > branch.Stream.Inherited);

    /// <summary>Each branch of a design after its parent; none if there is no such design.</summary>
    public static async Task<List<Timeline>> BranchesAsync(
        Database database,
        string design,
        CancellationToken cancellation
    )
    {
        var branches = new List<Timeline>();
        foreach (var name in await Streams.NamesAsync(database, design, cancellation))
            branches.Add(await Timeline.LoadAsync(database, name, cancellation));
        return [.. branches.OrderBy(branch => branch.Stream.Lineage.Count())];
    }

    /// <summary>Those own revisions of a branch that it lacks, and whether it has others in their place.</summary>
    public (List<TimelineEntry> Missing, bool HasOthers) CompareWith(Timeline branch)
    {
        var held = Links.GetValueOrDefault(branch.Stream.Name.Branch) ?? [];
        var own = OwnOf(branch);
        var common = own.Zip(held).TakeWhile(pair => pair.First.Link[..Digits] == pair.Second).Count();
        return ([.. own.Skip(common)], held.Length > common);
    }
}
