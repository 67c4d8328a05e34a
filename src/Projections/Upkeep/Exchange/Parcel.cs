using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Upkeep.Backups;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <param name="Name">As it is stored.</param>
/// <param name="Events">How many are sent: those of whole revisions, up to its newest.</param>
/// <param name="Named">The last event about what it is called, if there is any.</param>
internal sealed record ParcelBranch(string Name, long Events, BranchNamed? Named = null);

/// <summary>
/// The first line of what one database sends another of a design. It is JSON lines in gzip, as a backup is, and the
/// events of each branch follow it, and then those of the comments.
/// </summary>
/// <param name="Branches">All that the sender has, each after its parent.</param>
/// <param name="Pushes">A server's record of who sent it what.</param>
/// <param name="Comments">How many events those are.</param>
internal sealed record Parcel(
    int Version,
    List<ParcelBranch> Branches,
    List<TagSet> Tags,
    List<WorkPushed> Pushes,
    int Comments = 0
)
{
    public const int CurrentVersion = 1;

    private const long MostUnpacked = 4L * Limits.MostBytes;

    /// <returns>With the events of each branch, cut into revisions.</returns>
    public static (Parcel Parcel, List<List<object>>[] Revisions, List<CommentEvent> Comments) Read(byte[] content) =>
        InvalidInputException.Within("what was sent is damaged", () =>
        {
            using var reader = new BackupReader(new MemoryStream(content), MostUnpacked);
            var parcel = reader.Read<Parcel>();
            if (parcel.Version > CurrentVersion)
                throw new NewerFormatException("what was sent", parcel.Version, CurrentVersion);
            if (parcel.Branches.Contains(null!) || parcel.Tags.Contains(null!) || parcel.Pushes.Contains(null!))
                throw new InvalidInputException("a list in it has a null");
            if (parcel.Branches.DistinctBy(branch => branch.Name).Count() < parcel.Branches.Count)
                throw new InvalidInputException("it has a branch twice");
            var revisions = parcel.Branches.Select(branch => Cut(reader.ReadEvents(branch.Events))).ToArray();
            var comments = reader.ReadEvents(parcel.Comments).Select(AsComment).ToList();
            reader.RequireEnd();
            return (parcel, revisions, comments);
        });

    private static CommentEvent AsComment(object recorded) =>
        recorded as CommentEvent ?? throw new InvalidInputException("an event among its comments is of another kind");

    private static List<List<object>> Cut(IEnumerable<object> events)
    {
        var revisions = new List<List<object>>();
        foreach (var recorded in events)
        {
            if (revisions is [] or [.., [.., RevisionClosed]])
                revisions.Add([]);
            revisions[^1].Add(recorded);
        }

        return revisions.TrueForAll(revision => revision is [RevisionOpened, .., RevisionClosed])
            ? revisions
            : throw new InvalidInputException("a revision in it is not whole");
    }
}
