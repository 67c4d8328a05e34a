using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>What differs between two revisions of a design.</summary>
/// <param name="Other">
/// The branch of the second. Without it both are on one, and the first is by default the one before. A word that names
/// no branch is the point of the first.
/// </param>
/// <param name="From">A point on <paramref name="Design"/>.</param>
internal sealed record CompareDesign(DesignName Design, string? Other = null, string? From = null, string? To = null)
    : BranchRequest(Design),
        IRequest<Comparison>
{
    /// <summary>A branch or a point for the second. With it, <see cref="Other"/> is one for the first.</summary>
    public string? Second { get; init; }
}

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

internal sealed class CompareDesignHandler(Database database, TimeTravel travel)
    : IRequestHandler<CompareDesign, Comparison>
{
    public async Task<Comparison> Handle(CompareDesign request, CancellationToken cancellationToken)
    {
        var (from, to) = await PointsAsync(request, cancellationToken);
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

    private async Task<(HistoryPoint From, HistoryPoint To)> PointsAsync(
        CompareDesign request,
        CancellationToken cancellation
    )
    {
        var own = await travel.TimelineAsync(request.Design, cancellation);
        if (request.Other is null)
        {
            var to = await PointAsync(own, request.To);
            var before = to.Timeline.Numbered(Math.Max(to.Entry.Revision - 1, 0));
            return (
                request.From is null ? new HistoryPoint(to.Timeline, before) : await PointAsync(own, request.From),
                to
            );
        }

        if (request.Second is { } second)
            return (await EitherAsync(request.Other, request.From), await EitherAsync(second, request.To));
        return await BranchAsync(request.Other) is { } other
            ? (await PointAsync(own, request.From), await PointAsync(other, request.To))
            : (await EitherAsync(request.Other, request.From), await PointAsync(own, request.To));

        Task<HistoryPoint> PointAsync(Timeline timeline, string? text) =>
            HistoryPoint.FindAsync(timeline, text, cancellation);

        async Task<Timeline?> BranchAsync(string word)
        {
            var naming = await Naming.ReadAsync(database, request.Design.Design, cancellation);
            var name = request.Design with { Branch = naming.Stored(word) };
            var exists = await Streams.VersionAsync(database, EventStream.KeyOf(name), cancellation) > 0;
            return exists ? await travel.TimelineAsync(name, cancellation) : null;
        }

        async Task<HistoryPoint> EitherAsync(string word, string? point)
        {
            if (await BranchAsync(word) is { } branch)
                return await PointAsync(branch, point);
            try
            {
                var found = await PointAsync(own, word);
                return point is null
                    ? found
                    : throw new ConflictException($"'{word}' and '{point}' are two points for one side");
            }
            catch (InvalidInputException fault)
            {
                throw new NotFoundException(
                    $"design '{request.Design.Design}' has no branch '{word}', and {fault.Message}"
                );
            }
        }
    }
}
