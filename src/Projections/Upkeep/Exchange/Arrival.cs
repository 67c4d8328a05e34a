using System.Collections.Immutable;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>Revisions from another database that have been checked, and are to go at the end of one branch.</summary>
/// <param name="Entries">All that the branch will have.</param>
/// <param name="Revisions">The events of the new ones.</param>
/// <param name="Displaced">Those that this database has in their place.</param>
/// <param name="Design">After the last.</param>
internal sealed record Arrival(
    DesignName Name,
    ImmutableList<TimelineEntry> Entries,
    List<List<object>> Revisions,
    List<TimelineEntry> Displaced,
    Design Design
)
{
    public TimelineEntry First => Entries[^Revisions.Count];

    /// <summary>How many events before these are in the branch's own stream.</summary>
    public long Kept =>
        Entries.Take(First.Revision).Where(entry => entry.Branch == Name.Branch).Sum(entry => entry.Operators + 2L);

    public static ConflictException Unrelated(string design) =>
        new($"the two designs called '{design}' have no revision in common; rename or archive one of them");

    public static ConflictException Behind(DesignName name) =>
        new($"the server has revisions of '{name}' that you lack; pull first, which merges them with yours");
}
