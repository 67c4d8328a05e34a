using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>What differs between two revisions of a design.</summary>
/// <param name="Other">
/// The branch of the second. Without it both are on one, and the first is by default the one before.
/// </param>
/// <param name="From">A point on <paramref name="Design"/>.</param>
internal sealed record CompareDesign(DesignName Design, string? Other = null, string? From = null, string? To = null)
    : IRequest<Comparison>;

/// <param name="Edits">Those that would make the first the second.</param>
internal sealed record Comparison(
    ComparedPoint From,
    ComparedPoint To,
    Part After,
    IReadOnlyList<Edit> Edits,
    MaterialChange Material
);

internal sealed record ComparedPoint(DesignName Name, int Revision, string Digest)
{
    public static ComparedPoint Of(HistoryPoint point) => new(point.Name, point.Entry.Revision, point.Entry.Digest);
}

internal sealed class CompareDesignHandler(TimeTravel travel) : IRequestHandler<CompareDesign, Comparison>
{
    public async Task<Comparison> Handle(CompareDesign request, CancellationToken cancellationToken)
    {
        var timeline = await travel.TimelineAsync(request.Design, cancellationToken);
        var other = request.Other is null
            ? timeline
            : await travel.TimelineAsync(request.Design with { Branch = request.Other }, cancellationToken);
        var to = await HistoryPoint.FindAsync(other, request.To, cancellationToken);
        var from = request is { Other: null, From: null }
            ? new HistoryPoint(to.Timeline, to.Timeline.Numbered(Math.Max(to.Entry.Revision - 1, 0)))
            : await HistoryPoint.FindAsync(timeline, request.From, cancellationToken);
        if ((from.Step ?? to.Step) is not null)
            throw new InvalidInputException("only whole revisions can be compared, not points inside one");

        var before = (await travel.ToAsync(from, null, cancellationToken)).Part;
        var after = (await travel.ToAsync(to, null, cancellationToken)).Part;
        var edits = DesignVersion.Of(after.Design).EditsOf(before.Design);
        return new Comparison(
            ComparedPoint.Of(from),
            ComparedPoint.Of(to),
            after,
            edits,
            MaterialChange.Between(before, after, cancellationToken)
        );
    }
}
