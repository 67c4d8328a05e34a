using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Gives a design another name. No event holds that name, so its streams are filed under other keys, and every event
/// and link stays as it is.
/// </summary>
/// <param name="NewName">Null archives it, under a name such as <c>plate~1</c>.</param>
internal sealed record RenameDesign(string Design, Attribution By, string? NewName) : IRequest<DesignRenamed>;

/// <summary>Gives its name back to the design that was last archived under it.</summary>
internal sealed record RestoreDesign(string Design, Attribution By) : IRequest<DesignRenamed>;

internal sealed class RenameDesignRules : AbstractValidator<RenameDesign>
{
    public RenameDesignRules()
    {
        RuleFor(request => request.By).SetValidator(new AttributionRules());
        RuleFor(request => request.Design).IsName("the design's name", "@/");
        RuleFor(request => request.NewName!).IsName("the new name", "@/").When(request => request.NewName is not null);
    }
}

internal sealed class RestoreDesignRules : AbstractValidator<RestoreDesign>
{
    public RestoreDesignRules() => RuleFor(request => request.By).SetValidator(new AttributionRules());
}

internal sealed class RenameDesignHandler(Database database, TimeProvider clock)
    : IRequestHandler<RenameDesign, DesignRenamed>,
        IRequestHandler<RestoreDesign, DesignRenamed>
{
    // Leaves room for a number within the longest name.
    private const int LongestStem = NameRules.MostCharacters - 10;

    public async Task<DesignRenamed> Handle(RenameDesign request, CancellationToken cancellationToken)
    {
        var from = request.Design;
        await using var transaction = await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnDesign(from),
            cancellationToken
        );
        await Streams.OpenAsync(database, new DesignName(from), cancellationToken);
        var names = await Streams.NamesAsync(database, null, cancellationToken);
        var taken = names.Select(name => name.Design).ToHashSet();
        var stem = string.Concat(from.EnumerateRunes().Take(LongestStem));
        var to = request.NewName ?? Enumerable.Range(1, taken.Count).Select(n => $"{stem}~{n}").First(taken.Add);
        if (names.Exists(name => name.Design == to))
            throw Taken(to);

        var by = request.By;
        var change = new DesignRenamed(from, to, request.NewName is null, by.Author, clock.GetUtcNow(), by.Message);
        var history = await TagHistory.ReadAsync(transaction, from, cancellationToken);
        await history.AppendAsync(transaction, [change], cancellationToken);
        try
        {
            await Refiling.MoveAsync(transaction, TagHistory.KeyOf(from), TagHistory.KeyOf(to), cancellationToken);
            foreach (var name in names.Where(name => name.Design == from))
                await Refiling.MoveAsync(
                    transaction,
                    EventStream.KeyOf(name),
                    EventStream.KeyOf(name with { Design = to }),
                    cancellationToken
                );
        }
        catch (LostRaceException)
        {
            throw Taken(to);
        }

        await transaction.CommitAsync(cancellationToken);
        return change;
    }

    public async Task<DesignRenamed> Handle(RestoreDesign request, CancellationToken cancellationToken)
    {
        var names = await Streams.NamesAsync(database, null, cancellationToken);
        var namings = await Naming.ReadAsync(
            database,
            [.. names.Select(name => name.Design).Distinct()],
            cancellationToken
        );
        var last = namings
            .Values.Select(naming => naming.ArchivedFrom)
            .Where(one => one?.From == request.Design)
            .MaxBy(one => one!.Time)
            ?? throw new NotFoundException($"no design '{request.Design}' is archived");
        return await Handle(new RenameDesign(last.To, request.By, request.Design), cancellationToken);
    }

    private static ConflictException Taken(string name) =>
        new($"there is a design '{name}' already; rename or archive that first");
}
