using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Reviews;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations by which people discuss a design. None of them makes a revision.</summary>
internal static class CommentOperations
{
    private static readonly Parameter Text = new("text", Syntax.Word, "What you have to say.");

    private static readonly Parameter Id = new("id", Syntax.Word, "The comment's id, as the list shows it.");

    private static readonly Parameter On = new("on", Syntax.Option, "Pin it to a feature or a face.", "id[/face]");

    private static readonly Parameter Resolved = new("all", Syntax.Flag, "List the resolved ones too.");

    private static readonly Parameter Near = new("near", Syntax.Option, "Pin it to the face nearest to this.", "x,y,z");

    public static Operation[] All { get; } =
    [
        Change("add", "", "Comment on a revision, a feature or a face.", [Text, On, Near, Common.At], Add) with
        {
            Cost = Cost.Part,
        },
        new(
            "comment list",
            "GET designs/{design}/comments",
            Role.Viewer,
            "Comments",
            "List the open comments, with their replies and where they are now.",
            [Common.Design, Common.At, Resolved],
            call =>
                call.SendAsync(
                    new ListComments(call.Design, call[Common.At], call.Has(Resolved)),
                    found => new CommentsAnswer(found, call.Has(Resolved))
                )
        )
        {
            Cost = Cost.Part,
        },
        Change("reply", "/{id}/replies", "Reply to a comment.", [Id, Text], call => new AnswerComment(
            call.Design,
            call.By,
            call[Id]!,
            call[Text]!
        )),
        Change("resolve", "/{id}/resolve", "Mark a comment as settled.", [Id], call => new ResolveComment(
            call.Design,
            call.By,
            call[Id]!
        )),
        Change("reopen", "/{id}/reopen", "Open a resolved comment again.", [Id], call => new ResolveComment(
            call.Design,
            call.By,
            call[Id]!,
            IsResolved: false
        )),
    ];

    private static AddComment Add(Call call) =>
        new(call.Design, call.By, call[Text]!, call[On], ReadOperations.PointIn(call, Near), call[Common.At]);

    private static Operation Change(
        string command,
        string route,
        string description,
        Parameter[] parameters,
        Func<Call, CommentRequest> request
    ) =>
        new(
            $"comment {command}",
            $"POST designs/{{design}}/comments{route}",
            Role.Editor,
            "Comment",
            description,
            [Common.Design, .. parameters],
            call => call.SendAsync(request(call), remark => new CommentAnswer(remark))
        );
}
