using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>The revisions that meet all the conditions given, oldest first.</summary>
/// <param name="Feature">Any id that it has had, or the name of a parameter.</param>
/// <param name="Since">A time. Both ends count.</param>
/// <param name="After">A revision.</param>
internal sealed record ReadLog(
    DesignName Design,
    string? Author = null,
    string? Feature = null,
    string? Since = null,
    string? Until = null,
    int? After = null
) : IRequest<IReadOnlyList<TimelineEntry>>;

/// <summary>One revision, down to its operators.</summary>
internal sealed record ReadRevision(DesignName Design, int Revision)
    : IRequest<(TimelineEntry Entry, Revision Revision)>;

internal sealed class ReadLogHandler(TimeTravel travel)
    : IRequestHandler<ReadLog, IReadOnlyList<TimelineEntry>>,
        IRequestHandler<ReadRevision, (TimelineEntry Entry, Revision Revision)>
{
    public async Task<IReadOnlyList<TimelineEntry>> Handle(ReadLog request, CancellationToken cancellationToken)
    {
        var since = TimeOf(request.Since) ?? DateTimeOffset.MinValue;
        var until = TimeOf(request.Until) ?? DateTimeOffset.MaxValue;
        var timeline = await travel.TimelineAsync(request.Design, cancellationToken);
        var subjects = request.Feature is null
            ? null
            : await SubjectsAsync(timeline, request.Feature, cancellationToken);
        return
        [
            .. timeline
                .Entries.Where(entry =>
                    entry.Revision > (request.After ?? -1) && entry.Time >= since && entry.Time <= until
                )
                .Where(entry => (request.Author ?? entry.Author) == entry.Author)
                .Where(entry => subjects is null || entry.Touches.Any(touch => subjects.Exists(touch.HasSubjectOf))),
        ];
    }

    public async Task<(TimelineEntry Entry, Revision Revision)> Handle(
        ReadRevision request,
        CancellationToken cancellationToken
    )
    {
        var timeline = await travel.TimelineAsync(request.Design, cancellationToken);
        return (timeline.Numbered(request.Revision), await timeline.ReadAsync(request.Revision, cancellationToken));
    }

    private static DateTimeOffset? TimeOf(string? text) =>
        text is null
            ? null
            : HistoryPoint.TimeOf(text)
                ?? throw new InvalidInputException(
                    $"'{text}' is not a time; expected one such as 2026-03-01T14:30:00Z"
                );

    // A touch has the id from before its edit, so the one that a feature got last may be in none.
    private static async Task<List<Touch>> SubjectsAsync(Timeline timeline, string id, CancellationToken cancellation)
    {
        List<Touch> all = [.. timeline.Entries.SelectMany(entry => entry.Touches)];
        if (all.Exists(touch => touch.Field == "id"))
        {
            var design = await timeline.ReadDesignAsync(timeline.Head.Revision, cancellation);
            all.AddRange(design.Features.Select(feature => new Touch(feature.Key, feature.Id, "id")));
        }

        return all.Where(touch => touch.Id == id).DistinctBy(touch => touch.Key).ToList() is { Count: > 0 } subjects
            ? subjects
            : throw new NotFoundException(
                $"there has been no feature '{id}'{Suggestion.For(id, all.Select(touch => touch.Id).Distinct())}"
            );
    }
}
