using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Topology.Geometry;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>Who made a feature or a face of the result what it is, when, why, and by which operators.</summary>
/// <param name="Subject">
/// A feature's id, <c>feature/face</c>, or a sketch's entity or constraint in place of the face.
/// </param>
/// <param name="Near">In its place: a point, for the face nearest to it.</param>
internal sealed record BlameDesign(DesignName Design, string? Subject, Point? Near = null, string? At = null)
    : BranchRequest(Design),
        IRequest<Blame>;

/// <param name="Revisions">Of the feature, or of the one that made the face.</param>
/// <param name="Pieces">For a face: the operator that made each of the cells that it consists of.</param>
internal sealed record Blame(
    DesignState State,
    string Feature,
    string? Face,
    List<Contribution> Revisions,
    List<FaceBirth> Pieces
)
{
    /// <summary>The entity or constraint that was asked about.</summary>
    public string? Item { get; init; }
}

internal sealed class BlameDesignHandler(TimeTravel travel) : IRequestHandler<BlameDesign, Blame>
{
    public async Task<Blame> Handle(BlameDesign request, CancellationToken cancellationToken)
    {
        if (request.Subject is null == request.Near is null)
            throw new InvalidInputException("name a feature or a face, or else a point");
        var (point, state) = await travel.VisitAsync(request.Design, request.At, cancellationToken);
        if (ItemHistory.Find(state.Part.Design, request.Subject) is var (sketch, item))
        {
            var changes = await new Contributions(travel, cancellationToken, item).ToAsync(
                point,
                state.Part.Design,
                sketch
            );
            return new Blame(state, sketch.Id, null, changes, []) { Item = item };
        }

        var (feature, face, pieces) = Find(state.Part, request);
        var revisions = await new Contributions(travel, cancellationToken).ToAsync(point, state.Part.Design, feature);
        var births = await FaceBirth.FindAsync(
            point,
            [.. pieces.SelectMany(named => named.Pieces).Select(piece => piece.Id)],
            cancellationToken
        );
        return new Blame(state, feature.Id, face, revisions, births);
    }

    private static (Feature Feature, string? Face, List<NamedFace> Pieces) Find(Part part, BlameDesign request)
    {
        if (request is not { Subject: { } subject })
        {
            var nearest = NamedFace.AllOf(part).MinBy(face => face.DistanceTo(request.Near!))
                ?? throw new NotFoundException("the result has no face");
            return (nearest.Maker, nearest.Names[0], [nearest]);
        }

        var feature = part.Design.Named(subject.Split('/')[0]);
        if (feature.Id == subject)
            return (feature, null, []);
        var all = NamedFace.AllOf(part);
        return all.FindAll(face => face.Names.Any(name => FaceNames.Matches(subject, name))) is { Count: > 0 } faces
            ? (feature, subject, faces)
            : throw new NotFoundException(
                $"the result has no face '{subject}'{Suggestion.For(subject, all.SelectMany(face => face.Names))}"
            );
    }
}
