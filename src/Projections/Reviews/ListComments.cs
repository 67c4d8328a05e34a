using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.References;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Reviews;

/// <summary>The comments on a revision and on all that led to it, merged branches included. Oldest first.</summary>
internal sealed record ListComments(DesignName Design, string? At = null, bool WithResolved = false)
    : BranchRequest(Design),
        IRequest<Remarks>;

internal sealed record Remarks(DesignName Design, int Revision, List<Remark> All);

/// <param name="Design">As it was asked for, with the labels of its branches.</param>
/// <param name="Place">In a list, for a comment with a pin.</param>
internal sealed record Remark(DesignName Design, Discussion Discussion, PinPlace? Place = null);

/// <summary>Where a pin is in some version of a part.</summary>
/// <param name="Feature">Its id there. Null if the design no longer has the feature.</param>
/// <param name="Face">Its name within that feature. Null for a pin on a feature, or on a side that is gone.</param>
/// <param name="Point">Null if the result shows nothing of it.</param>
internal sealed record PinPlace(string? Feature, string? Face = null, Sequence<double>? Point = null);

internal sealed class ListCommentsHandler(Database database, TimeTravel travel, IDesignStore store)
    : IRequestHandler<ListComments, Remarks>
{
    public async Task<Remarks> Handle(ListComments request, CancellationToken cancellationToken)
    {
        var history = await TagHistory.ReadAsync(database, request.Design.Design, cancellationToken);
        var wanted = Discussion.AllIn(history.Events).FindAll(one => request.WithResolved || one.Resolution is null);
        var asked = await travel.TimelineAsync(request.Design, cancellationToken);
        var point = await HistoryPoint.FindAsync(asked, request.At, cancellationToken);
        var ancestry = new Ancestry(store, request.Design.Design, cancellationToken);
        var reach = wanted.Count == 0 ? [] : await ancestry.ReachAsync([point.Entry]);
        var shown = new List<(Discussion Discussion, SourceRevision At)>();
        foreach (var discussion in wanted)
        {
            var at = discussion.Opening.At;
            at = point.Timeline.Has(at.Revision, at.Link)
                ? point.Timeline.Entries[at.Revision].ToSource()
                : await store.LocateAsync(request.Design.Design, at, cancellationToken);
            if (reach.GetValueOrDefault(at.Branch, -1) >= at.Revision)
                shown.Add((discussion, at));
        }

        var pinned = shown.FindAll(one => one.Discussion.Opening.Pin is not null);
        var trails = await new PinTrails(point, ancestry, travel, cancellationToken).FollowAsync(
            pinned.Select(one => (one.Discussion.Opening, one.At))
        );

        // Inside a revision, a pin is where that revision leaves it.
        var whole = request.At is null ? null : $"{point.Entry.Revision}";
        var part = pinned.Count == 0 ? null : (await travel.ToAsync(point.Name, whole, cancellationToken)).Part;
        var faces = new Lazy<FaceIndex>(() => new FaceIndex(part!));
        var remarks = shown.ConvertAll(one => new Remark(
            request.Design,
            one.Discussion,
            Locate(one.Discussion.Opening)
        ));
        return new Remarks(point.Name, point.Entry.Revision, remarks);

        PinPlace? Locate(CommentMade comment) =>
            comment.Pin is { } pin
                ? PlaceOf(pin, trails.GetValueOrDefault(comment.Id), part!.Design, faces.Value)
                : null;
    }

    private static PinPlace PlaceOf(CommentPin pin, FaceTrail? trail, Design design, FaceIndex faces)
    {
        if (design.WithIdentity(pin.Identity) is not { } feature)
            return new PinPlace(Feature: null);
        if (pin.Face is null)
            return new PinPlace(feature.Id, null, PointOn(faces.LargestOf(feature)));
        var name = trail is null ? $"{feature.Id}/{pin.Face}" : trail.NameIn(design);
        return new PinPlace(feature.Id, name?.Split('/', 2)[1], PointOn(name));

        Sequence<double>? PointOn(string? face) =>
            face is not null && faces[face].Any()
                ? new FaceSpot(faces[face]).PointAt(pin.Spot ?? FaceSpot.Middle)
                : null;
    }
}
