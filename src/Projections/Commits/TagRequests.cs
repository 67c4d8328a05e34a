using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FluentValidation;
using Marten;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>Names a point. A tag never moves, but may be set again where it is.</summary>
internal sealed record SetTag(DesignName Design, Attribution By, string Name, string? At = null)
    : BranchRequest(Design),
        IRequest<TagSet>;

internal sealed record RemoveTag(DesignName Design, Attribution By, string Name)
    : BranchRequest(Design),
        IRequest<TagSet>;

/// <summary>Oldest first.</summary>
internal sealed record ListTags(DesignName Design) : BranchRequest(Design), IRequest<IReadOnlyList<TagSet>>;

internal sealed class SetTagRules : AbstractValidator<SetTag>
{
    public SetTagRules()
    {
        RuleFor(request => request.By).SetValidator(new AttributionRules());
        RuleFor(request => request.Name)
            .IsName("the tag", "@/")
            .Must(name => !HistoryPoint.IsLiteral(name))
            .WithMessage("the tag must not look like a revision or a time; try one such as v1.2");
    }
}

internal sealed class RemoveTagRules : AbstractValidator<RemoveTag>
{
    public RemoveTagRules() => RuleFor(request => request.By).SetValidator(new AttributionRules());
}

internal sealed class TagHandler(Database database, TimeTravel travel, TimeProvider clock)
    : IRequestHandler<SetTag, TagSet>,
        IRequestHandler<RemoveTag, TagSet>,
        IRequestHandler<ListTags, IReadOnlyList<TagSet>>
{
    public async Task<TagSet> Handle(SetTag request, CancellationToken cancellationToken)
    {
        var asked = await travel.TimelineAsync(request.Design, cancellationToken);
        var (timeline, entry, step) = await HistoryPoint.FindAsync(asked, request.At, cancellationToken);
        var by = request.By;
        var tag = new TagSet(
            request.Name,
            entry.Branch,
            entry.Revision,
            entry.Link,
            by.Author,
            clock.GetUtcNow(),
            step,
            by.Message
        );
        return await ChangeAsync(request.Design.Design, DecideAsync, cancellationToken);

        async Task<Decision> DecideAsync(IReadOnlyDictionary<string, TagSet> tags, IQuerySession session)
        {
            if (
                await timeline.Stream.StandingOfAsync(session, entry.Version, entry.Link, cancellationToken)
                == Standing.Lost
            )
                throw new ConflictException(
                    $"the log no longer has the revision {entry.Revision} that was to be tagged"
                );
            if (!tags.TryGetValue(tag.Name, out var old))
                return new Decision(tag, tag);
            if (old.Link == tag.Link && old.Step == tag.Step)
                return new Decision(old, null);
            throw new ConflictException(
                $"the tag '{old.Name}' names revision {old.Revision} of {old.Branch}; remove it first"
            );
        }
    }

    public async Task<TagSet> Handle(RemoveTag request, CancellationToken cancellationToken)
    {
        await travel.TimelineAsync(request.Design, cancellationToken);
        return await ChangeAsync(request.Design.Design, (tags, _) => Task.FromResult(Decide(tags)), cancellationToken);

        Decision Decide(IReadOnlyDictionary<string, TagSet> tags)
        {
            if (!tags.TryGetValue(request.Name, out var tag))
                throw new NotFoundException(
                    $"there is no tag '{request.Name}'{Suggestion.For(request.Name, tags.Keys)}"
                );
            return new Decision(
                tag,
                new TagRemoved(tag.Name, request.By.Author, clock.GetUtcNow(), request.By.Message)
            );
        }
    }

    public async Task<IReadOnlyList<TagSet>> Handle(ListTags request, CancellationToken cancellationToken)
    {
        await travel.TimelineAsync(request.Design, cancellationToken);
        var history = await TagHistory.ReadAsync(database, request.Design.Design, cancellationToken);
        return [.. history.Tags.Values.Select(tag => tag with { Branch = request.Design.LabelOf(tag.Branch) })];
    }

    private async Task<TagSet> ChangeAsync(
        string design,
        Func<IReadOnlyDictionary<string, TagSet>, IQuerySession, Task<Decision>> decide,
        CancellationToken cancellation
    )
    {
        var key = TagHistory.KeyOf(design);
        await using var transaction = await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnStream(design, key),
            cancellation
        );
        await using var session = transaction.OpenSession();
        var history = new TagHistory(design);
        await history.ReadAsync(session, cancellation);
        var (tag, change) = await decide(history.Tags, session);
        if (change is null)
            return tag;
        await history.AppendAsync(transaction, [change], cancellation);
        await transaction.CommitAsync(cancellation);
        return tag;
    }

    /// <param name="Change">Null if the tags are as wanted already.</param>
    private sealed record Decision(TagSet Tag, TagEvent? Change);
}
