using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>Deletes a branch, renames it, or brings back the one that was last deleted under a name.</summary>
/// <param name="NewName">Null deletes it, unless it is to be brought back.</param>
internal sealed record NameBranch(DesignName Design, Attribution By, string? NewName = null, bool Restores = false)
    : IRequest<BranchNamed>;

internal sealed class NameBranchRules : AbstractValidator<NameBranch>
{
    public NameBranchRules()
    {
        RuleFor(request => request.By).SetValidator(new AttributionRules());
        RuleFor(request => request.Design).SetValidator(new DesignNameRules());
        RuleFor(request => request.Design.Branch)
            .NotEqual(DesignName.Main)
            .WithMessage(
                $"the branch '{DesignName.Main}' stays as it is; fh archive and fh rename take a whole design"
            );
        RuleFor(request => request.NewName!).IsName("the new name", "@/").When(request => request.NewName is not null);
    }
}

internal sealed class NameBranchHandler(Database database, TimeProvider clock)
    : IRequestHandler<NameBranch, BranchNamed>
{
    public async Task<BranchNamed> Handle(NameBranch request, CancellationToken cancellationToken)
    {
        var (design, label) = request.Design;
        await using var transaction = await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnDesign(design),
            cancellationToken
        );
        var history = await TagHistory.ReadAsync(transaction, design, cancellationToken);
        var naming = new Naming(design, history.Events);
        var stored = request.Restores
            ? naming.Deleted(label) ?? throw new NotFoundException($"design '{design}' has no deleted branch '{label}'")
            : naming.Stored(label);
        await Streams.OpenAsync(
            database,
            new DesignName(design, stored) { Labels = naming.LabelOf },
            cancellationToken
        );

        var name = request.NewName ?? label;
        var deletes = request is { NewName: null, Restores: false };
        var rival = EventStream.KeyOf(new DesignName(design, naming.Stored(name)));
        if (!deletes && await Streams.VersionAsync(database, rival, cancellationToken) > 0)
            throw new ConflictException(
                $"design '{design}' has a branch '{name}' already; rename or delete that first"
            );

        var change = new BranchNamed(stored, name, deletes, request.By.Author, clock.GetUtcNow(), request.By.Message);
        await history.AppendAsync(transaction, [change], cancellationToken);
        await transaction.CommitAsync(cancellationToken);
        return change;
    }
}
