using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>Names a point. A tag never moves, but may be set again where it is.</summary>
internal sealed record SetTag(DesignName Design, Attribution By, string Name, string? At = null) : IRequest<TagSet>;

internal sealed record RemoveTag(DesignName Design, Attribution By, string Name) : IRequest<TagSet>;

/// <summary>Oldest first.</summary>
internal sealed record ListTags(DesignName Design) : IRequest<IReadOnlyList<TagSet>>;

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
        var timeline = await travel.TimelineAsync(request.Design, cancellationToken);
        var (_, entry, step) = await HistoryPoint.FindAsync(timeline, request.At, cancellationToken);
        var tag = new TagSet(
            request.Name,
            entry.Branch,
            entry.Revision,
            entry.Link,
            request.By.Author,
            clock.GetUtcNow(),
            step,
            request.By.Message
        );
        return await ChangeAsync(
            request.Design,
            tags =>
                tags.GetValueOrDefault(tag.Name) switch
                {
                    null => (tag, tag),
                    var old when (old.Link, old.Step) == (tag.Link, tag.Step) => (old, null),
                    var old => throw new ConflictException(
                        $"the tag '{old.Name}' names revision {old.Revision} of {old.Branch}; remove it first"
                    ),
                },
            cancellationToken
        );
    }

    public async Task<TagSet> Handle(RemoveTag request, CancellationToken cancellationToken)
    {
        await travel.TimelineAsync(request.Design, cancellationToken);
        return await ChangeAsync(
            request.Design,
            tags =>
                tags.TryGetValue(request.Name, out var tag)
                    ? (tag, new TagRemoved(tag.Name, request.By.Author, clock.GetUtcNow(), request.By.Message))
                    : throw new NotFoundException(
                        $"there is no tag '{request.Name}'{Suggestion.For(request.Name, tags.Keys)}"
                    ),
            cancellationToken
        );
    }

    public async Task<IReadOnlyList<TagSet>> Handle(ListTags request, CancellationToken cancellationToken)
    {
        await travel.TimelineAsync(request.Design, cancellationToken);
        return [.. (await TagStream.ReadAsync(database, request.Design.Design, cancellationToken)).Values];
    }

    private async Task<TagSet> ChangeAsync(
        DesignName name,
        Func<OrderedDictionary<string, TagSet>, (TagSet Tag, object? Event)> decide,
        CancellationToken cancellation
    )
    {
        var key = TagStream.KeyOf(name.Design);
        await using var held = await StreamLock.TakeAsync(database, key, cancellation);
        var (tag, recorded) = decide(await TagStream.ReadAsync(database, name.Design, cancellation));
        if (recorded is null)
            return tag;
        await using var session = held.OpenSession();
        await held.AppendAsync(session, key, held.Version, [recorded], cancellation);
        await held.CommitAsync(cancellation);
        return tag;
    }
}
