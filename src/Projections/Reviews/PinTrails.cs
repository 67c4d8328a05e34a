using FeatureHistory.Features.Commands;
using FeatureHistory.Features.References;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Projections.Reviews;

/// <summary>
/// Carries the faces of comments up to a point, one revision at a time, as references are carried. A comment from
/// another branch goes along that branch as far as it was merged, and on from the merge.
/// </summary>
internal sealed class PinTrails(
    HistoryPoint point,
    Ancestry ancestry,
    TimeTravel travel,
    CancellationToken cancellation
)
{
    private readonly Dictionary<string, FaceTrail> trails = [];

    /// <param name="comments">With their revisions, each of which has gone into the point.</param>
    /// <returns>By their ids. A face with a plain name needs none.</returns>
    public async Task<Dictionary<string, FaceTrail>> FollowAsync(
        IEnumerable<(CommentMade Comment, SourceRevision At)> comments
    )
    {
        var own = new List<Leg>();
        var merged = new List<(string Branch, Leg Leg)>();
        foreach (var (comment, at) in comments)
        {
            if (comment.Pin is not { Face: not null } pin || !FaceTrail.IsNeededFor($"{pin}"))
                continue;
            if (point.Timeline.Has(at.Revision, at.Link))
            {
                own.Add(new Leg(comment, at.Revision, point.Entry.Revision));
                continue;
            }

            var (merge, last) = await ArrivalAsync(at);
            merged.Add((at.Branch, new Leg(comment, at.Revision, last)));
            own.Add(new Leg(comment, merge, point.Entry.Revision));
        }

        foreach (var legs in merged.GroupBy(one => one.Branch, one => one.Leg))
            await WalkAsync(await travel.TimelineAsync(point.Name with { Branch = legs.Key }, cancellation), [.. legs]);
        if (own.Count > 0)
            await WalkAsync(point.Timeline, own);
        return trails;
    }

    private static bool MayRenumber(TimelineEntry entry) =>
        entry.Touches.Any(touch => touch.Key == Expression.Root || Numbering.IsListField(touch.Field));

    // The merge that first brought a revision in, and how far it took that revision's branch.
    private async Task<(int Merge, int Last)> ArrivalAsync(SourceRevision at)
    {
        foreach (var merge in point.Timeline.Entries.Where(entry => entry.Verb == Verb.Merge))
        {
            var last = (await ancestry.ReachAsync([merge])).GetValueOrDefault(at.Branch, -1);
            if (last >= at.Revision)
                return (merge.Revision, last);
        }

        return (point.Entry.Revision, at.Revision);
    }

    private Task<Design> WalkAsync(Timeline timeline, List<Leg> legs)
    {
        return timeline.ReadDesignAsync(legs.Max(leg => leg.Last), Visit, cancellation);

        void Visit(TimelineEntry entry, Design design)
        {
            var mayRenumber = MayRenumber(entry);
            foreach (var (comment, first, _) in legs.Where(leg => leg.Covers(entry.Revision)))
            {
                if (!trails.TryGetValue(comment.Id, out var trail))
                    trails[comment.Id] = new FaceTrail(design, $"{comment.Pin}");
                else if (mayRenumber || entry.Revision == first)
                    trail.Pass(design);
            }
        }
    }

    /// <summary>The revisions of one branch that a comment goes through.</summary>
    private sealed record Leg(CommentMade Comment, int First, int Last)
    {
        public bool Covers(int revision) => First <= revision && revision <= Last;
    }
}
