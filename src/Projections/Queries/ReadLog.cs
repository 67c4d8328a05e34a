using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>All revisions, oldest first.</summary>
internal sealed record ReadLog(DesignName Design) : IRequest<IReadOnlyList<TimelineEntry>>;

/// <summary>One revision, down to its operators.</summary>
internal sealed record ReadRevision(DesignName Design, int Revision) : IRequest<(TimelineEntry Entry, Revision Revision)>;

internal sealed class ReadLogHandler(Database database)
    : IRequestHandler<ReadLog, IReadOnlyList<TimelineEntry>>, IRequestHandler<ReadRevision, (TimelineEntry Entry, Revision Revision)>
{
    public async Task<IReadOnlyList<TimelineEntry>> Handle(ReadLog request, CancellationToken cancellationToken) =>
        (await Timeline.LoadAsync(database, request.Design, cancellationToken)).Entries;

    public async Task<(TimelineEntry Entry, Revision Revision)> Handle(ReadRevision request, CancellationToken cancellationToken)
    {
        var timeline = await Timeline.LoadAsync(database, request.Design, cancellationToken);
        var entry = timeline.Numbered(request.Revision);
        return (entry, await timeline.ReadAsync(entry, cancellationToken));
    }
}
