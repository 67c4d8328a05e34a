using FeatureHistory.Projections.Log;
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
) : BranchRequest(Design), IRequest<IReadOnlyList<TimelineEntry>>
{
    /// <summary>Whether to add those of other branches that merges have brought in.</summary>
    public bool WithMerged { get; init; }
}

/// <summary>All that has happened to a design besides its revisions, oldest first.</summary>
internal sealed record ReadNames(DesignName Design) : BranchRequest(Design), IRequest<IReadOnlyList<TagEvent>>;

/// <summary>One revision, down to its operators.</summary>
internal sealed record ReadRevision(DesignName Design, int Revision)
    : BranchRequest(Design),
        IRequest<(TimelineEntry Entry, Revision Revision)>;

internal sealed class ReadLogHandler(Database database, TimeTravel travel)
    : IRequestHandler<ReadLog, IReadOnlyList<TimelineEntry>>,
        IRequestHandler<ReadNames, IReadOnlyList<TagEvent>>,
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
        var entries = request.WithMerged ? await WithMergedAsync(timeline, cancellationToken) : [.. timeline.Entries];
        var pushes = await Pushes.ReadAsync(database, request.Design.Design, cancellationToken);
        return
        [
            .. entries
                .Where(entry => entry.Revision > (request.After ?? -1) && entry.Made >= since && entry.Made <= until)
                .Select(entry => entry with { PushedBy = pushes.SenderOf(entry.Branch, entry.Revision) })
                .Where(entry =>
                    request.Author is null || request.Author == entry.Author || request.Author == entry.Maker
                )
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

    public async Task<IReadOnlyList<TagEvent>> Handle(ReadNames request, CancellationToken cancellationToken)
    {
        await travel.TimelineAsync(request.Design, cancellationToken);
        return (await TagHistory.ReadAsync(database, request.Design.Design, cancellationToken)).Events;
    }

    // Each comes after all that it builds on, and the start of a branch comes straight after the revision that it is
    // at.
    private async Task<List<TimelineEntry>> WithMergedAsync(Timeline timeline, CancellationToken cancellation)
    {
        var all = new Dictionary<string, (TimelineEntry Entry, string[] Before)>();
        var pending = new Queue<(Timeline Timeline, int Last)>([(timeline, timeline.Head.Revision)]);
        while (pending.TryDequeue(out var next))
        {
            var entries = next.Timeline.Entries;
            for (var revision = next.Last; revision >= 0 && !all.ContainsKey(entries[revision].Link); revision--)
            {
                var entry = entries[revision];
                var merged = entry.Verb == Verb.Merge ? entry.Source : null;
                string?[] before = [entries.ElementAtOrDefault(revision - 1)?.Link, merged?.Link];
                all[entry.Link] = (entry, [.. before.OfType<string>().Distinct()]);
                if (merged is not null)
                    pending.Enqueue(
                        (
                            await travel.TimelineAsync(
                                await timeline.HolderOfAsync(merged, cancellation),
                                cancellation
                            ),
                            merged.Revision
                        )
                    );
            }
        }

        var followers = all
            .Values.SelectMany(one => one.Before, (one, link) => (link, one))
            .ToLookup(pair => pair.link, pair => pair.one);
        var ordered = new OrderedDictionary<string, TimelineEntry>();
        var ready = new PriorityQueue<TimelineEntry, DateTimeOffset>([(timeline.Entries[0], default)]);
        while (ready.TryDequeue(out var entry, out _))
        {
            ordered.Add(entry.Link, entry);
            foreach (var (follower, _) in followers[entry.Link].Where(one => one.Before.All(ordered.ContainsKey)))
                ready.Enqueue(follower, follower.Verb == Verb.Branch ? default : follower.Time);
        }

        return [.. ordered.Values];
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
