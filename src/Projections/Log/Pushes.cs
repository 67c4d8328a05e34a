namespace FeatureHistory.Projections.Log;

/// <summary>Who sent which revisions of a design to a server.</summary>
internal sealed class Pushes(IEnumerable<TagEvent> events)
{
    private readonly ILookup<string, (RevisionSpan Span, string Author)> byBranch = events
        .OfType<WorkPushed>()
        .SelectMany(push => push.Revisions, (push, span) => (Span: span, push.Author))
        .ToLookup(sent => sent.Span.Branch);

    /// <summary>Of a damaged history of tags, the part before the damage serves. fh verify names the rest.</summary>
    public static async Task<Pushes> ReadAsync(Database database, string design, CancellationToken cancellation)
    {
        var history = new TagHistory(design);
        try
        {
            await using var session = database.Store.QuerySession();
            await history.ReadAsync(session, cancellation);
        }
        catch (DamagedLogException)
        {
            // The revisions can still be listed.
        }

        return new Pushes(history.Events);
    }

    public string? SenderOf(string branch, int revision) =>
        byBranch[branch].LastOrDefault(sent => sent.Span.First <= revision && revision <= sent.Span.Last).Author;
}
