using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

/// <summary>Events of a design besides its revisions: all of them, or the one that a command has stored.</summary>
/// <param name="said">What that command says of it.</param>
internal sealed class NamesAnswer(string design, IReadOnlyList<TagEvent> events, string? said = null) : Answer
{
    public override JsonObject ToJson() => new() { ["design"] = design, ["events"] = ArrayOf(events.Select(Describe)) };

    public override void WriteTo(Terminal terminal)
    {
        if (said is not null || events.Count == 0)
        {
            terminal.Line(said ?? $"Nothing has been tagged, renamed, deleted, commented on or pushed in '{design}'.");
            return;
        }

        terminal.Table(
            [">Time", "Author", "Event"],
            events
                .Select(Describe)
                .Select(json =>
                    new[]
                    {
                        $"{json["time"]}",
                        $"{json["author"]}",
                        json["message"] is { } why ? $"{json["summary"]} ({why})" : $"{json["summary"]}",
                    }
                )
        );
    }

    public static string InWords(RevisionSpan span) =>
        span.First == span.Last
            ? $"revision {span.Last} of {span.Branch}"
            : $"revisions {span.First} to {span.Last} of {span.Branch}";

    /// <summary>What a push or a pull has moved.</summary>
    public static IEnumerable<string> InWords(
        IEnumerable<RevisionSpan> spans,
        IEnumerable<string> tags,
        int comments
    ) =>
        spans
            .Select(InWords)
            .Concat(tags.Select(tag => $"the tag {tag}"))
            .Concat(comments > 0 ? [$"{Count(comments, "change")} of comments"] : []);

    public static JsonObject Describe(TagEvent change)
    {
        var json = JsonSerializer.SerializeToNode<object>(change, EventJson.Options)!.AsObject();
        json["time"] = HistoryPoint.Format(json["time"].Deserialize<DateTimeOffset>());
        return json.With(("type", EventTypes.NameOf(change)), ("summary", SummaryOf(change)));
    }

    private static string SummaryOf(TagEvent change) =>
        change switch
        {
            TagSet tag => $"tag {TagAnswer.PointOf(tag)} of {tag.Branch} as {tag.Name}",
            TagRemoved tag => $"remove the tag {tag.Name}",
            BranchNamed { IsDeleted: true } branch => $"delete the branch {branch.Name}",
            BranchNamed branch => $"call the branch {branch.Branch} {branch.Name}",
            DesignRenamed renamed => $"{(renamed.IsArchived ? "archive" : "rename")} {renamed.From} as {renamed.To}",
            WorkPushed push => "push "
                + string.Join(", ", InWords(push.Revisions, push.Tags, push.Comments?.Count ?? 0)),
            CommentMade { At: var at } made => $"comment {made.Id} on revision {at.Revision} of {at.Branch}",
            CommentAnswered reply => $"reply to the comment {reply.Comment}",
            CommentResolved end => $"{(end.IsResolved ? "resolve" : "reopen")} the comment {end.Comment}",
            _ => throw new ArgumentOutOfRangeException(nameof(change)),
        };
}
