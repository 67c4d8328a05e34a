namespace FeatureHistory.Projections.Log;

/// <summary>A comment with all that followed it.</summary>
/// <param name="Sequels">By their times, so in one order wherever they have been pushed or pulled.</param>
internal sealed record Discussion(CommentMade Opening, List<CommentSequel> Sequels)
{
    /// <summary>By the ids of its events: who sent those that came from another database.</summary>
    public required IReadOnlyDictionary<string, string> Senders { get; init; }

    /// <summary>Null while it is open.</summary>
    public CommentResolved? Resolution =>
        Sequels.OfType<CommentResolved>().LastOrDefault() is { IsResolved: true } last ? last : null;

    /// <summary>Oldest first.</summary>
    public static List<Discussion> AllIn(IReadOnlyList<TagEvent> events)
    {
        var sequels = InOrder<CommentSequel>(events).ToLookup(sequel => sequel.Comment);
        var senders = events
            .OfType<WorkPushed>()
            .SelectMany(push => push.Comments ?? [], (push, id) => (Id: id, push.Author))
            .DistinctBy(sent => sent.Id)
            .ToDictionary();
        return
        [
            .. InOrder<CommentMade>(events)
                .Select(opening => new Discussion(opening, [.. sequels[opening.Id]]) { Senders = senders }),
        ];
    }

    /// <summary>For its next event, which must come last whatever the clocks of others have said.</summary>
    public DateTimeOffset TimeOfNext(DateTimeOffset now)
    {
        var last = Sequels.LastOrDefault()?.Time ?? Opening.Time;
        return now > last ? now : last.AddMilliseconds(1);
    }

    private static IEnumerable<T> InOrder<T>(IEnumerable<TagEvent> events)
        where T : CommentEvent =>
        events.OfType<T>().OrderBy(said => said.Time).ThenBy(said => said.Id, StringComparer.Ordinal);
}
