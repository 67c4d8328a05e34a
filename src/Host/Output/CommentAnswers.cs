using System.Text.Json.Nodes;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Reviews;

namespace FeatureHistory.Host.Output;

/// <summary>One comment, with its replies.</summary>
internal sealed class CommentAnswer(Remark remark) : Answer
{
    private readonly Discussion discussion = remark.Discussion;
    private readonly CommentMade opening = remark.Discussion.Opening;

    private DesignName Branch => remark.Design with { Branch = opening.At.Branch };

    private string? NameNow =>
        remark.Place switch
        {
            { Feature: { } feature, Face: { } face } => $"{feature}/{face}",
            { Feature: { } feature } when opening.Pin?.Face is null => feature,
            _ => null,
        };

    public override JsonObject ToJson() =>
        Said(Heading(Branch, opening.At.Revision), opening, opening.Text)
            .With(
                ("on", opening.Pin?.ToString()),
                ("now", remark.Place is { } place ? Describe(place) : null),
                ("replies", ArrayOf(Replies().Select(reply => Said([], reply, reply.Text)))),
                ("resolved", discussion.Resolution is { } resolution ? Said([], resolution, null) : null)
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"{opening.Id}  on {Subject()}revision {opening.At.Revision} of {Branch.Label}{Fate()}");
        Write(opening, opening.Text);
        foreach (var reply in Replies())
            Write(reply, reply.Text);
        if (discussion.Resolution is { } resolution)
            terminal.Line($"  Resolved by {Signature(resolution)}");

        void Write(CommentEvent said, string text)
        {
            terminal.Line($"  {Signature(said)}");
            foreach (var line in text.ReplaceLineEndings("\n").Split('\n'))
                terminal.Line($"    {line}");
        }
    }

    private IEnumerable<CommentAnswered> Replies() => discussion.Sequels.OfType<CommentAnswered>();

    private string Subject() => opening.Pin is { } pin ? $"{pin} in " : "";

    private string Fate()
    {
        if (remark.Place is not { } place)
            return "";
        if (NameNow is not { } name)
            return "; it is gone";
        var renamed = name == $"{opening.Pin}" ? "" : $"; it is now {name}";
        return place.Point is null ? $"{renamed}; the result has no face of it" : renamed;
    }

    private string Signature(CommentEvent said)
    {
        var sender = discussion.Senders.GetValueOrDefault(said.Id, said.Author);
        var author = sender == said.Author ? sender : $"{said.Author} (pushed by {sender})";
        return $"{author}, {HistoryPoint.Format(said.Time)}";
    }

    private JsonObject Said(JsonObject json, CommentEvent said, string? text) =>
        json.With(
            ("id", said.Id),
            ("author", said.Author),
            ("time", HistoryPoint.Format(said.Time)),
            ("text", text),
            ("pushedBy", discussion.Senders.GetValueOrDefault(said.Id))
        );

    private JsonObject Describe(PinPlace place) =>
        new JsonObject().With(
            (
                "state",
                NameNow is null ? "gone"
                : place.Point is null ? "hidden"
                : "shown"
            ),
            ("feature", place.Feature),
            ("face", place.Face),
            ("point", place.Point is { } point ? ArrayOf(point.Select(value => (JsonNode)value)) : null)
        );
}

internal sealed class CommentsAnswer(Remarks remarks, bool withResolved) : Answer
{
    public override JsonObject ToJson() =>
        Heading(remarks.Design, remarks.Revision)
            .With(("comments", ArrayOf(remarks.All.Select(remark => new CommentAnswer(remark).ToJson()))));

    public override void WriteTo(Terminal terminal)
    {
        if (remarks.All.Count == 0)
            terminal.Line($"'{remarks.Design}' has no {(withResolved ? "" : "open ")}comment.");
        foreach (var (index, remark) in remarks.All.Index())
        {
            if (index > 0)
                terminal.Line();
            new CommentAnswer(remark).WriteTo(terminal);
        }
    }
}
