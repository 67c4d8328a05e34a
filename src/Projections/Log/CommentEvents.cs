namespace FeatureHistory.Projections.Log;

/// <summary>A step in the discussion of a design. These are in the chain of its tags, and make no revision.</summary>
/// <param name="Id">The same in every database that has the event.</param>
internal abstract record CommentEvent(string Id, string Author, DateTimeOffset Time, string? Message) : TagEvent;

/// <summary>What a comment is about, as its revision has it.</summary>
/// <param name="Identity">See <see cref="Feature.Identity"/>.</param>
/// <param name="Face">Its name within the feature.</param>
/// <param name="Spot">Where on that face: a share of its bounds along x, y and z.</param>
internal sealed record CommentPin(string Feature, string Identity, string? Face = null, Sequence<double>? Spot = null)
{
    public override string ToString() => Face is null ? Feature : $"{Feature}/{Face}";
}

/// <param name="Pin">Null for a comment on the part as a whole.</param>
internal sealed record CommentMade(
    string Id,
    SourceRevision At,
    string Text,
    string Author,
    DateTimeOffset Time,
    CommentPin? Pin = null,
    string? Message = null
) : CommentEvent(Id, Author, Time, Message);

/// <param name="Comment">The id of the comment that it belongs to.</param>
internal abstract record CommentSequel(string Id, string Comment, string Author, DateTimeOffset Time, string? Message)
    : CommentEvent(Id, Author, Time, Message);

internal sealed record CommentAnswered(
    string Id,
    string Comment,
    string Text,
    string Author,
    DateTimeOffset Time,
    string? Message = null
) : CommentSequel(Id, Comment, Author, Time, Message);

/// <param name="IsResolved">False opens it again.</param>
internal sealed record CommentResolved(
    string Id,
    string Comment,
    bool IsResolved,
    string Author,
    DateTimeOffset Time,
    string? Message = null
) : CommentSequel(Id, Comment, Author, Time, Message);
