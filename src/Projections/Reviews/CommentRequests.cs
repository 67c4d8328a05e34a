using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Topology.Geometry;
using MediatR;

namespace FeatureHistory.Projections.Reviews;

/// <summary>It is answered with the comment as it was made, and all that has followed.</summary>
internal abstract record CommentRequest(DesignName Design, Attribution By) : BranchRequest(Design), IRequest<Remark>;

/// <param name="On">A feature's id, or <c>feature/face</c>.</param>
/// <param name="Near">Pins it to the nearest face: of those that <paramref name="On"/> names, or else of all.</param>
internal sealed record AddComment(
    DesignName Design,
    Attribution By,
    string Text,
    string? On = null,
    Point? Near = null,
    string? At = null
) : CommentRequest(Design, By);

internal sealed record AnswerComment(DesignName Design, Attribution By, string Comment, string Text)
    : CommentRequest(Design, By);

internal sealed record ResolveComment(DesignName Design, Attribution By, string Comment, bool IsResolved = true)
    : CommentRequest(Design, By);

internal sealed class CommentHandler(Database database, TimeTravel travel, TimeProvider clock)
    : IRequestHandler<AddComment, Remark>,
        IRequestHandler<AnswerComment, Remark>,
        IRequestHandler<ResolveComment, Remark>
{
    private DateTimeOffset Now => DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());

    public async Task<Remark> Handle(AddComment request, CancellationToken cancellationToken)
    {
        var (point, state) = await travel.VisitAsync(request.Design, request.At, cancellationToken);
        if (point.Step is not null)
            throw new InvalidInputException("a comment is made on a whole revision, not on a point inside one");
        var (entry, by) = (point.Entry, request.By);
        var pin = PinOf(request, state.Part);
        var made = new CommentMade(IdFor(by), entry.ToSource(), request.Text, by.Author, Now, pin, by.Message);
        return await ChangeAsync(request, made.Id, DecideAsync, cancellationToken);

        async Task<CommentEvent?> DecideAsync(LogTransaction transaction, List<Discussion> all)
        {
            await using var session = transaction.OpenSession();
            var stream = point.Timeline.Stream;
            return await stream.StandingOfAsync(session, entry.Version, entry.Link, cancellationToken) == Standing.Lost
                ? throw new ConflictException($"the log no longer has the revision {entry.Revision} of the comment")
                : made;
        }
    }

    public Task<Remark> Handle(AnswerComment request, CancellationToken cancellationToken)
    {
        var by = request.By;
        return FollowAsync(request, request.Comment, Decide, cancellationToken);

        CommentAnswered Decide(Discussion discussion) =>
            new(IdFor(by), request.Comment, request.Text, by.Author, discussion.TimeOfNext(Now), by.Message);
    }

    public Task<Remark> Handle(ResolveComment request, CancellationToken cancellationToken)
    {
        var by = request.By;
        return FollowAsync(request, request.Comment, Decide, cancellationToken);

        CommentResolved? Decide(Discussion discussion)
        {
            var isResolved = discussion.Resolution is not null;
            return isResolved == request.IsResolved
                ? null
                : new(
                    IdFor(by),
                    request.Comment,
                    request.IsResolved,
                    by.Author,
                    discussion.TimeOfNext(Now),
                    by.Message
                );
        }
    }

    // A request that is repeated under its idempotency key gets the same id, and so is stored once.
    private static string IdFor(Attribution by)
    {
        string[] seed = by.Request is { } stamp ? [by.Author, stamp.Key, stamp.Hash] : [$"{Guid.NewGuid()}"];
        return Chain.OfLines(seed)[..CommentRules.IdDigits];
    }

    private static CommentPin? PinOf(AddComment request, Part part)
    {
        var (on, near) = (request.On, request.Near);
        var feature = on is null ? null : part.Design.Named(on.Split('/')[0]);
        if (near is null && feature?.Id == on)
            return feature is null ? null : new CommentPin(feature.Id, feature.Identity);

        var faces = new FaceIndex(part);
        var pattern = feature?.Id == on ? $"{on}/*" : on!;
        var names = faces.Names.Where(name => on is null || FaceNames.Matches(pattern, name)).ToList();
        if (names.Count == 0)
        {
            throw new NotFoundException(
                on is null
                    ? "the result has no face"
                    : $"the result has no face '{pattern}'{Suggestion.For(pattern, faces.Names)}"
            );
        }

        var chosen = near is null ? names[0] : names.MinBy(name => faces[name].Min(face => face.DistanceTo(near)))!;
        var words = chosen.Split('/', 2);
        var spot = near is null ? null : new FaceSpot(faces[chosen]).Of(near);
        return new CommentPin(words[0], part.Design.Named(words[0]).Identity, words[1], spot);
    }

    private static Discussion Find(List<Discussion> all, string id) =>
        all.Find(discussion => discussion.Opening.Id == id)
        ?? throw new NotFoundException(
            $"there is no comment '{id}'{Suggestion.For(id, all.Select(discussion => discussion.Opening.Id))}"
        );

    private async Task<Remark> FollowAsync(
        CommentRequest request,
        string comment,
        Func<Discussion, CommentEvent?> decide,
        CancellationToken cancellation
    )
    {
        await travel.TimelineAsync(request.Design, cancellation);
        return await ChangeAsync(
            request,
            comment,
            (_, all) => Task.FromResult(decide(Find(all, comment))),
            cancellation
        );
    }

    /// <param name="decide">Gives null if all is as wanted already.</param>
    private async Task<Remark> ChangeAsync(
        CommentRequest request,
        string comment,
        Func<LogTransaction, List<Discussion>, Task<CommentEvent?>> decide,
        CancellationToken cancellation
    )
    {
        var design = request.Design.Design;
        var held = AdvisoryLock.OnStream(design, TagHistory.KeyOf(design));
        await using var transaction = await LogTransaction.BeginAsync(database, held, cancellation);
        var history = await TagHistory.ReadAsync(transaction, design, cancellation);
        var said = await decide(transaction, Discussion.AllIn(history.Events));
        if (said is not null && !history.Events.OfType<CommentEvent>().Any(old => old.Id == said.Id))
        {
            CommentRules.Require(said);
            await history.AppendAsync(transaction, [said], cancellation);
            await transaction.CommitAsync(cancellation);
        }

        return new Remark(request.Design, Find(Discussion.AllIn(history.Events), comment));
    }
}
